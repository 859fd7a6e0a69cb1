using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Checks that newer readings of one input make no outlook worse, where the other input ends earlier. Each case is
/// scored against the same outlook without those newer readings, from January to July of the test years.
/// </summary>
internal static class LagSkill
{
    private static readonly OutlookRules Rules = new(FlowUnit.Parse("MCM"), Season: SupplySeason.Find("04-01..07-31"));

    // The days of the month that the flows and the predictors have reached.
    private static readonly (int Flows, int Predictors)[] Cases =
    [
        (0, 5),
        (0, 15),
        (0, 25),
        (10, 25),
        (25, 0),
        (25, 10),
    ];

    public static void Measure(string basins)
    {
        var results = RealRiver
            .In(basins, withDays: true)
            .Where(river => river.Step == Step.Monthly)
            .SelectMany(Score)
            .ToList();

        Console.WriteLine("basins   flows  predictors  span         crps  in 80 %  worst crps");
        foreach (var group in results.GroupBy(result => result.Case).OrderBy(group => group.Key))
        {
            var (basin, (flows, predictors), span) = group.Key;
            var worst = group.OrderBy(result => result.Crps).Last();
            var crps = group.Select(result => result.Crps).GeometricMean();
            var coverage = group.Average(result => result.Coverage);
            Console.WriteLine(
                "{0,-9}{1,5}{2,12}  {3,-11}{4,6:F3}{5,9:P0}  {6:F2} {7}",
                basin,
                flows,
                predictors,
                span,
                crps,
                coverage,
                worst.Crps,
                worst.River
            );
        }
    }

    private static IEnumerable<Result> Score(RealRiver river)
    {
        foreach (var days in Cases.Where(days => days.Flows == 0 || !river.Known.Days.IsEmpty))
        {
            var both = Math.Min(days.Flows, days.Predictors);
            var with = Hindcasts(river, days);
            var without = Hindcasts(river, (both, both));
            foreach (var span in with)
            {
                if (SkillScores.Of(span) is { } ours && SkillScores.Of(without[span.Key]) is { } before)
                {
                    yield return new Result(
                        (river.Group, days, span.Key),
                        river.Name,
                        ours.Crps / before.Crps,
                        ours.Coverage80
                    );
                }
            }
        }
    }

    private static ILookup<ForecastSpan, Hindcast> Hindcasts(RealRiver river, (int Flows, int Predictors) days)
    {
        var updates =
            from month in river.TestPeriods
            where month.Start.Month <= 7 && !double.IsNaN(river.Observed[month - 1])
            let known = river.Known.DaysInto(month, Math.Max(days.Flows, days.Predictors))
            let predictors = known.Predictors.Select(predictor =>
                predictor.Until(month.Start.AddDays(days.Predictors - 1))
            )
            let cut = new KnownInputs(
                known.AsOf,
                known.Inflows,
                known.Days.Until(month.Start.AddDays(days.Flows - 1)),
                predictors
            )
            from update in Update.Of(Outlook.Newest(river.Model, cut, Rules))
            select update;
        return updates.ToLookup(
            update => update.Span,
            update => new Hindcast(
                update.Forecast,
                update.Forecast.Window.Periods(Step.Monthly).Sum(month => river.Observed[month]),
                double.NaN,
                double.NaN
            )
        );
    }

    private sealed record Result(
        (string Basins, (int Flows, int Predictors) Days, ForecastSpan Span) Case,
        string River,
        double Crps,
        double Coverage
    );
}
