using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>
/// Finds what may be a slipped decimal point or a wrong unit. A record flood looks the same, so nothing is left out for
/// it.
/// </summary>
internal static class SeasonRanges
{
    private const int YearsToCompare = 3;
    private const double TimesTheRecord = 3;

    // Half a decade of suspects in one season is a changed river, not a slip.
    private const int SuspectsThatMakeAChange = 5;

    /// <summary>Periods far outside the same season of earlier years. One suspect does not excuse the next.</summary>
    public static List<Suspect> Outside(InflowSeries series)
    {
        List<Suspect> suspects = [];
        var ranges = new SeasonRange[series.Step.PerYear];
        var suspectsBySeason = new int[ranges.Length];
        var totalSize = 0.0;
        var accepted = 0;
        for (var t = 0; t < series.Length; t++)
        {
            var flow = series[t];
            if (double.IsNaN(flow))
            {
                continue;
            }

            var period = series.Start + t;
            var range = ranges[period.Season];
            if (range.Excludes(flow, meanSize: totalSize / accepted))
            {
                suspects.Add(Suspect.OfPeriod(period, Doubt.OutsideHistory, flow, (range.Least, range.Greatest)));
                suspectsBySeason[period.Season]++;
                if (suspectsBySeason[period.Season] < SuspectsThatMakeAChange)
                {
                    continue;
                }
            }

            ranges[period.Season] = range.With(flow);
            totalSize += Math.Abs(flow);
            accepted++;
        }

        return suspects;
    }

    /// <summary>The flows that one season has had so far.</summary>
    private readonly record struct SeasonRange(double Least, double Greatest, int Years)
    {
        // A few years give a narrow range.
        private double Margin => TimesTheRecord * (Years < 10 ? 1.5 : 1);

        public SeasonRange With(double flow) =>
            Years == 0
                ? new SeasonRange(flow, flow, 1)
                : new SeasonRange(Math.Min(Least, flow), Math.Max(Greatest, flow), Years + 1);

        public bool Excludes(double flow, double meanSize) =>
            Years >= YearsToCompare && (IsFarAbove(flow, meanSize) || IsFarBelow(flow, meanSize));

        // A dry season's trickle may triple and still be nothing beside the river's mean.
        private bool IsFarAbove(double flow, double meanSize) =>
            flow > Margin * Greatest && flow > Greatest + meanSize / 2;

        private bool IsFarBelow(double flow, double meanSize)
        {
            var neverRunsLow = Least > Greatest / 10;
            return neverRunsLow
                ? flow < Least / Margin
                : flow < Math.Min(Least, 0) - Margin * (Greatest - Least) - meanSize;
        }
    }
}
