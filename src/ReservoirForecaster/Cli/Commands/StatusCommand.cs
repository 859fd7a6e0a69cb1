using System.CommandLine;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class StatusCommand : ForecasterCommand
{
    private readonly Option<OutputFormat?> _format;

    public StatusCommand()
        : base("status", "Show each reservoir's latest forecast and state.") => _format = With(Define.Format());

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var latest = await invocation.ReadDatabaseAsync(
            (database, _) => new ForecastQueries(database).LatestAsync(invocation.Cancellation)
        );
        if (invocation.Get(_format) is { } format and not OutputFormat.Table)
        {
            Full(latest).Write(invocation.Terminal, format);
        }
        else
        {
            Draw(latest, invocation.Terminal);
        }

        return ExitCodes.Success;
    }

    private static ResultTable Full(List<LatestForecast> latest) =>
        new(
            [
                "reservoir_id",
                "name",
                "step",
                "unit",
                "state",
                "reason",
                "warning",
                "period_start",
                "issued_at",
                "model",
                .. ForecastCells.Columns,
                "percent_of_normal",
                "residuals_white",
                .. ForecastCells.UpdateColumns,
            ],
            latest.Select(
                Cell[] (reservoir) =>
                    [
                        reservoir.ReservoirId,
                        reservoir.Name,
                        reservoir.Step.Name,
                        reservoir.Unit,
                        reservoir.State.Name,
                        reservoir.Reason,
                        reservoir.Warning,
                        reservoir.PeriodStart,
                        reservoir.IssuedAt,
                        reservoir.Model,
                        .. ForecastCells.Of(reservoir.ToForecast()),
                        reservoir.PercentOfNormal,
                        reservoir.ResidualsWhite,
                        .. ForecastCells.OfUpdate(reservoir.UpdateAsOf, reservoir.ToUpdate()),
                    ]
            )
        );

    private static void Draw(List<LatestForecast> latest, Terminal terminal)
    {
        if (latest.Count == 0)
        {
            terminal.Out.WriteLine("There are no reservoirs yet. Add one with: import FILE --reservoir ID --unit UNIT");
            return;
        }

        new ResultTable(
            [
                "reservoir",
                "state",
                "period",
                "as of",
                "mean",
                "low (90 %)",
                "high (10 %)",
                "unit",
                "% of normal",
                "as issued",
                "model",
                "white",
            ],
            latest.Select(
                Cell[] (reservoir) =>
                    [
                        reservoir.ReservoirId,
                        reservoir.State.Name,
                        reservoir.ToForecast()?.Window.ToString(),
                        reservoir.UpdateAsOf,
                        reservoir.ToNewest()?.Mean,
                        reservoir.ToNewest()?.Levels.Exceed90,
                        reservoir.ToNewest()?.Levels.Exceed10,
                        reservoir.Unit,
                        Cell.Fixed(reservoir.ToNewest()?.PercentOfNormal, 0),
                        reservoir.UpdateAsOf is null ? null : reservoir.Mean,
                        reservoir.Model,
                        reservoir.ResidualsWhite,
                    ]
            )
        ).Draw(terminal);
        foreach (var reservoir in latest.Where(row => (row.Reason ?? row.Warning) is not null))
        {
            terminal.Out.WriteLine($"{reservoir.ReservoirId}: {reservoir.Reason} {reservoir.Warning}".TrimEnd());
        }
    }
}
