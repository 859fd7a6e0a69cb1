using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class StatusCommand : ForecasterCommand
{
    public StatusCommand()
        : base("status", "Show each reservoir's latest forecast and state.") => Add(Define.Format());

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var latest = await invocation.ReadDatabaseAsync(
            (database, _) => new ForecastQueries(database).LatestAsync(invocation.Cancellation)
        );
        invocation.Print(new Report(Full(latest), Draw: terminal => Draw(latest, terminal)));
        return ExitCodes.Success;
    }

    private static ResultTable Full(List<LatestForecast> latest) =>
        ResultTable.Of(
            latest,
            ("reservoir_id", row => row.ReservoirId),
            ("name", row => row.Name),
            ("step", row => row.Step.Name),
            ("unit", row => row.Unit),
            ("state", row => row.State.Name),
            ("reason", row => row.Reason),
            ("warning", row => row.Warning),
            ("period_start", row => row.PeriodStart),
            ("issued_at", row => row.IssuedAt),
            ("model", row => row.Model),
            (ForecastCells.Columns, row => ForecastCells.Of(row.ToForecast())),
            ("percent_of_normal", row => row.PercentOfNormal),
            ("residuals_white", row => row.ResidualsWhite),
            (ForecastCells.UpdateColumns, row => ForecastCells.OfUpdate(row.UpdateAsOf, row.ToUpdate()))
        );

    private static void Draw(List<LatestForecast> latest, Terminal terminal)
    {
        if (latest.Count == 0)
        {
            terminal.Out.WriteLine("There are no reservoirs yet. Add one with: import FILE --reservoir ID --unit UNIT");
            return;
        }

        var table = ResultTable.Of(
            latest,
            ("reservoir", row => row.ReservoirId),
            ("state", row => row.State.Name),
            ("period", row => row.ToForecast()?.Window.ToString()),
            ("as of", row => row.UpdateAsOf),
            ("mean", row => row.ToNewest()?.Mean),
            ("low (90 %)", row => row.ToNewest()?.Levels.Exceed90),
            ("high (10 %)", row => row.ToNewest()?.Levels.Exceed10),
            ("unit", row => row.Unit),
            ("% of normal", row => Cell.Fixed(row.ToNewest()?.PercentOfNormal, 0)),
            ("as issued", row => row.UpdateAsOf is null ? null : row.Mean),
            ("model", row => row.Model),
            ("white", row => row.ResidualsWhite)
        );
        table.Draw(terminal);
        foreach (var reservoir in latest.Where(row => (row.Reason ?? row.Warning) is not null))
        {
            terminal.Out.WriteLine($"{reservoir.ReservoirId}: {reservoir.Reason} {reservoir.Warning}".TrimEnd());
        }
    }
}
