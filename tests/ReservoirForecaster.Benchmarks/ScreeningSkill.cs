using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Screening;

namespace ReservoirForecaster.Benchmarks;

/// <summary>How often screening finds a fault that was put into a real monthly record, and how often it errs.</summary>
internal static class ScreeningSkill
{
    private const int MonthsTried = 120;
    private const int MonthsSinceDam = 72;

    public static void Measure(string corpus)
    {
        var rivers = RealRiver
            .In(corpus)
            .Where(river => river.Step == Step.Monthly)
            .Select(river => river.Known.Inflows)
            .ToList();
        var records = rivers
            .SelectMany(river => Enumerable.Range(0, MonthsTried).Select(back => river.Take(river.Length - back)))
            .Where(record => !double.IsNaN(record.Values[^1]))
            .ToList();
        foreach (var factor in (double[])[10, 0.1, 1])
        {
            Report($"newest value times {factor}", records, record => IsNewestDoubted(record, factor));
        }

        Report("untouched, with any warning", records, record => SuspectsOf(record, record.Values.ToArray()).Count > 0);
        Report("a dam that evens out 70 %", rivers, river => IsDamFound(river, evened: 0.7));
        Report("a dam that evens out 50 %", rivers, river => IsDamFound(river, evened: 0.5));
    }

    private static void Report(string trial, List<InflowSeries> records, Func<InflowSeries, bool> isFlagged) =>
        Console.WriteLine("{0,-30}{1,7:P1}", trial, records.AsParallel().Average(record => isFlagged(record) ? 1 : 0));

    private static bool IsNewestDoubted(InflowSeries record, double factor)
    {
        var flows = record.Values.ToArray();
        flows[^1] *= factor;
        return SuspectsOf(record, flows).Any(suspect => suspect.First == record.Last.Start);
    }

    private static bool IsDamFound(InflowSeries river, double evened)
    {
        var flows = river.Values.ToArray();
        var mean = flows.Where(double.IsFinite).Average();
        foreach (ref var flow in flows.AsSpan(^MonthsSinceDam))
        {
            flow = double.Lerp(flow, mean, evened);
        }

        return SuspectsOf(river, flows).Any(suspect => suspect.What == Subject.Regime);
    }

    private static IReadOnlyList<Suspect> SuspectsOf(InflowSeries record, double[] flows)
    {
        var periods = flows
            .Select((flow, t) => new DatedValue((record.Start + t).Start, flow))
            .Where(period => !double.IsNaN(period.Value));
        return Screen.Of([.. periods], [], new ScreenRules(Step.Monthly, AreRates: true, record.Next.Start)).Suspects;
    }
}
