namespace ReservoirForecaster.Benchmarks.Scale;

/// <summary>The lines of files of many simulated reservoirs.</summary>
internal static class Fleets
{
    /// <summary>Adds the day after those of <see cref="Daily"/>, in the middle of a month and of a dekad.</summary>
    public const string NewDay = """
        insert into daily_readings
        select reservoir_id, date + 1, inflow from daily_readings where date = '2020-01-14'
        """;

    private const string Header = "reservoir,date,inflow (m3/s)";
    private static readonly DateOnly LastDay = new(2020, 1, 14);

    /// <summary>Fifty years, up to December 2019.</summary>
    public static IEnumerable<string> Monthly(int reservoirs) =>
        Lines(reservoirs, seed => Simulate.River(50, seed), new DateOnly(1970, 1, 1).AddMonths);

    public static IEnumerable<string> Daily(int reservoirs, int years)
    {
        var first = new DateOnly(LastDay.Year - years, 1, 1);
        return Lines(reservoirs, Flows, first.AddDays);

        double[] Flows(int seed) =>
            [
                .. Simulate
                    .Arma(LastDay.DayNumber - first.DayNumber + 1, seed, [0.97])
                    .Select(
                        (z, day) =>
                            Math.Round((120 + 90 * Math.Sin(2 * Math.PI * day / 365.25)) * Math.Exp(0.08 * z), 2)
                    ),
            ];
    }

    private static IEnumerable<string> Lines(int reservoirs, Func<int, double[]> flowsOf, Func<int, DateOnly> dateOf) =>
        Enumerable
            .Range(0, reservoirs)
            .SelectMany(id =>
                flowsOf(id + 1).Select((flow, t) => FormattableString.Invariant($"r{id},{dateOf(t):O},{flow}"))
            )
            .Prepend(Header);
}
