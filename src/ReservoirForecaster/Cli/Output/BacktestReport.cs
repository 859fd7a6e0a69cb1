using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints a backtest: its forecasts as CSV, its scores as a table, and both as JSON.</summary>
internal sealed class BacktestReport(List<Hindcast> hindcasts, Step step, int? asOfDay)
{
    public void Write(OutputFormat format, Terminal terminal)
    {
        var forecasts = new ResultTable(
            ["period_start", "observed", .. ForecastCells.Columns, "model"],
            hindcasts.Select(
                Cell[] (hindcast) =>
                    [
                        hindcast.Forecast.Window.Start,
                        hindcast.Observed,
                        .. ForecastCells.Of(hindcast.Forecast),
                        hindcast.Forecast.Model,
                    ]
            )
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
                    json.WriteTable(
                        "scores",
                        new ResultTable(
                            [
                                "season",
                                "scored",
                                "bias",
                                "mae",
                                "rmse",
                                "nash_sutcliffe",
                                "crps",
                                "skill_over_climatology",
                                "skill_over_persistence",
                                "coverage_80",
                                "coverage_40",
                            ],
                            Scores(share => share)
                        )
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

    private void Draw(Terminal terminal)
    {
        var models = hindcasts
            .CountBy(hindcast => hindcast.Forecast.Model)
            .OrderByDescending(model => model.Value)
            .Select(model => $"{model.Key} ({model.Value})");
        var what = asOfDay is null ? "One-step forecasts" : $"Updates at the end of day {asOfDay} of each period,";
        terminal.Out.WriteLine(
            $"{what} from {hindcasts[0].Forecast.Window} to {hindcasts[^1].Forecast.Window}, "
                + $"by {string.Join(", ", models)}."
        );
        new ResultTable(
            ["season", "n", "bias", "MAE", "RMSE", "NSE", "CRPS", "vs clim.", "vs pers.", "in 80 %", "in 40 %"],
            Scores(share => Cell.Fixed(share, 2))
        ).Draw(terminal);
        terminal.Out.WriteLine(
            "Bias is observed less forecast. NSE is the Nash–Sutcliffe efficiency. "
                + "The last two columns are the bands' coverage."
        );
        terminal.Out.WriteLine(
            "Skill against climatology (the season's mean) and persistence (the last flow) is 1 − MSE over theirs: "
                + "above 0 beats them."
        );
    }

    private IEnumerable<Cell[]> Scores(Func<double?, Cell> share)
    {
        var seasons = hindcasts
            .GroupBy(hindcast => PeriodOf(hindcast).Season)
            .OrderBy(season => season.Key)
            .Select(season => (Name: PeriodOf(season.First()).SeasonName, Scores: SkillScores.Of(season)));
        foreach (var (name, scores) in seasons.Prepend(("all", SkillScores.Of(hindcasts))))
        {
            if (scores is not null)
            {
                yield return
                [
                    name,
                    scores.Count,
                    scores.Bias,
                    scores.Mae,
                    scores.Rmse,
                    share(scores.NashSutcliffe),
                    scores.Crps,
                    share(scores.SkillOverClimatology),
                    share(scores.SkillOverPersistence),
                    share(scores.Coverage80),
                    share(scores.Coverage40),
                ];
            }
        }
    }

    private Period PeriodOf(Hindcast hindcast) => Period.Containing(hindcast.Forecast.Window.Start, step);
}
