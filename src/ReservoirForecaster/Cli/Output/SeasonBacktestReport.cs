using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

/// <summary>
/// Prints a backtest of the supply season: its forecasts as CSV, its scores by issue date as a table, and both as JSON.
/// </summary>
internal sealed class SeasonBacktestReport(List<SeasonHindcast> hindcasts, string unit)
{
    public void Write(OutputFormat format, Terminal terminal)
    {
        var forecasts = new ResultTable(
            ["issue_date", "window_start", "window_end", "observed", .. ForecastCells.Columns, "model"],
            hindcasts.Select(Row)
        );
        switch (format)
        {
            case OutputFormat.Csv:
                forecasts.WriteCsv(terminal.Out);
                break;
            case OutputFormat.Json:
                JsonOutput.Write(terminal.Out, json =>
                {
                    json.WriteStartObject();
                    json.WriteCell("unit", unit);
                    json.WriteTable(
                        "scores",
                        Scores([
                            "issued",
                            "scored",
                            "bias",
                            "mae",
                            "rmse",
                            "crps",
                            "skill_over_climatology",
                            "coverage_80",
                            "coverage_40",
                        ])
                    );
                    json.WriteTable("forecasts", forecasts);
                    json.WriteEndObject();
                });
                break;
            default:
                Draw(terminal);
                break;
        }
    }

    private static Cell[] Row(SeasonHindcast past)
    {
        var forecast = past.Hindcast.Forecast;
        return
        [
            past.IssueDate,
            forecast.Window.Start,
            forecast.Window.End,
            past.Hindcast.Observed,
            .. ForecastCells.Of(forecast),
            forecast.Model,
        ];
    }

    private void Draw(Terminal terminal)
    {
        var (start, end) = hindcasts[0].Hindcast.Forecast.Window;
        terminal.Out.WriteLine(
            $"The volume from {start:d MMM} to {end:d MMM} in {unit}, "
                + $"forecast at the start of each period from {hindcasts[0].Issued} to {hindcasts[^1].Issued}."
        );
        var scores = Scores(["issued", "n", "bias", "MAE", "RMSE", "CRPS", "vs clim.", "in 80 %", "in 40 %"]);
        if (!scores.Rows.Any())
        {
            terminal.Out.WriteLine(
                "No season in those years has every period observed, so none can be scored. Give an earlier --from."
            );
            return;
        }

        scores.Draw(terminal);
        terminal.Out.WriteLine("Bias is observed less forecast. The last two columns are the bands' coverage.");
        terminal.Out.WriteLine(
            "Skill against climatology (the mean of earlier seasons) is 1 − MSE over its own: above 0 beats it."
        );
    }

    // The longest lead first.
    private ResultTable Scores(string[] columns)
    {
        var rows =
            from past in hindcasts
            group past.Hindcast by PeriodsToTheEnd(past) into issues
            orderby issues.Key descending
            let issued = hindcasts.First(past => PeriodsToTheEnd(past) == issues.Key).IssueDate
            select Row($"{issued:d MMM}", SkillScores.Of(issues));
        return new ResultTable(columns, rows.OfType<Cell[]>());

        static int PeriodsToTheEnd(SeasonHindcast past) =>
            Period.Containing(past.Hindcast.Forecast.Window.End, past.Issued.Step) - past.Issued;

        static Cell[]? Row(string issued, SkillScores? scores) =>
            scores is null
                ? null
                :
                [
                    issued,
                    scores.Count,
                    scores.Bias,
                    scores.Mae,
                    scores.Rmse,
                    scores.Crps,
                    Cell.Fixed(scores.SkillOverClimatology, 2),
                    Cell.Fixed(scores.Coverage80, 2),
                    Cell.Fixed(scores.Coverage40, 2),
                ];
    }
}
