using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>Plain files of simulated flows.</summary>
internal static class Samples
{
    /// <summary>Whole years that end with December 2019.</summary>
    public static string Periods(int years = 20, int seed = 1, Step step = Step.Monthly)
    {
        var start = Period.Containing(new DateOnly(2020 - years, 1, 1), step);
        return Csv(
            Simulate.River(years, seed, step.PerYear).Select((flow, t) => new DatedValue((start + t).Start, flow))
        );
    }

    /// <summary>Reservoirs r0, r1 and so on in one file, for <c>--reservoir-column reservoir</c>.</summary>
    public static string Fleet(int reservoirs, int years = 8) =>
        "reservoir,date,inflow (cfs)\n"
        + string.Concat(
            from id in Enumerable.Range(0, reservoirs)
            from line in Periods(years, seed: id + 1).Split('\n')[1..^1]
            select $"r{id},{line}\n"
        );

    public static string Days(DateOnly first, int count, Func<int, double> flow) =>
        Csv(Enumerable.Range(0, count).Select(day => new DatedValue(first.AddDays(day), flow(day))));

    public static string Csv(IEnumerable<DatedValue> readings)
    {
        var rows = readings.Select(reading => FormattableString.Invariant($"{reading.Date:O},{reading.Value}\n"));
        return string.Concat(rows.Prepend("date,inflow\n"));
    }
}
