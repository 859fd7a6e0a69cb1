using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>
/// Finds a lasting change, such as a new dam or another unit: since a date, most periods, or some seasons in every
/// year, lie outside all that came before, or the years repeat one another, or they show <see cref="Regulation"/>.
/// </summary>
internal static class RegimeChange
{
    private const int YearsBefore = 8;
    private const int YearsSince = 2;
    private const double Margin = 1.1;
    private const double ShareOutside = 0.55;

    // A period outside the range speaks for a change having begun, and one inside it against, by these weights.
    private const double ShareThatIsNeutral = 0.2;

    // A dam may leave most of the year within its old range, and take away the flood season.
    private const int MonthsAlwaysOutside = 3;
    private const int YearsToBeAlways = 4;

    public static Suspect? In(InflowSeries series) =>
        (RepeatingAYear(series) ?? LeavingTheRange(series) ?? Regulation.StartIn(series)) is { } start
            ? Describe(series, start)
            : null;

    private static int? RepeatingAYear(InflowSeries series)
    {
        var perYear = series.Step.PerYear;
        var start = series.Length;
        while (start > perYear && series[start - 1] == series[start - 1 - perYear])
        {
            start--;
        }

        // Dry years repeat each other too.
        var repeated = series.Values[start..];
        var isFilledIn = repeated.Length >= YearsSince * perYear && repeated.ContainsAnyExcept(repeated[0]);
        return isFilledIn && start >= YearsBefore * perYear ? start : null;
    }

    private static int? LeavingTheRange(InflowSeries series)
    {
        var perYear = series.Step.PerYear;
        var ranges = new Bounds[perYear];
        Array.Fill(ranges, Bounds.OfNothing);
        (int Start, double Evidence) best = (-1, 0);
        for (var t = 0; t <= series.Length - YearsSince * perYear; t++)
        {
            if (t >= YearsBefore * perYear && t % series.Step.PerMonth == 0)
            {
                // Ranges only widen, so once the last years are inside them no later date can be the one.
                var lately = Count(series, ranges, series.Length - YearsSince * perYear);
                if (lately.Outside < ShareThatIsNeutral * lately.Judged)
                {
                    break;
                }

                var (outside, judged) = Count(series, ranges, t);
                var evidence = outside - ShareThatIsNeutral * judged;
                if (
                    evidence > best.Evidence
                    && judged >= perYear
                    && !double.IsNaN(series[t])
                    && (outside >= ShareOutside * judged || HasLostASeason(series, ranges, t))
                )
                {
                    best = (t, evidence);
                }
            }

            if (!double.IsNaN(series[t]))
            {
                ranges[t % perYear] = ranges[t % perYear].With(series[t]);
            }
        }

        return best.Start < 0 ? null : best.Start;
    }

    private static (int Outside, int Judged) Count(InflowSeries series, Bounds[] ranges, int from, int stride = 1)
    {
        var flows = series.Values;
        var outside = 0;
        var judged = 0;
        var season = from % ranges.Length;
        for (var t = from; t < flows.Length; t += stride)
        {
            var range = ranges[season];
            var flow = flows[t];
            if (!double.IsNaN(flow) && !range.IsEmpty)
            {
                judged++;
                outside += range.Excludes(flow) ? 1 : 0;
            }

            season += stride;
            if (season >= ranges.Length)
            {
                season -= ranges.Length;
            }
        }

        return (outside, judged);
    }

    private static bool HasLostASeason(InflowSeries series, Bounds[] ranges, int from)
    {
        var seasons = Enumerable
            .Range(from, ranges.Length)
            .Select(first => Count(series, ranges, first, stride: ranges.Length));
        return seasons.Count(years => years.Judged >= YearsToBeAlways && years.Outside >= 0.8 * years.Judged)
            >= MonthsAlwaysOutside * series.Step.PerMonth;
    }

    private static Suspect Describe(InflowSeries series, int start)
    {
        var (measure, values) = Contrast.Between(series, start);
        return new Suspect(
            Subject.Regime,
            (series.Start + start).Start,
            series.Last.Start,
            Doubt.Change,
            series[start],
            values
        )
        {
            Measure = measure,
        };
    }

    /// <summary>A season's range so far, with the margin on both sides.</summary>
    private readonly record struct Bounds(double Lower, double Upper)
    {
        public static Bounds OfNothing => new(double.PositiveInfinity, double.NegativeInfinity);

        public bool IsEmpty => double.IsNegativeInfinity(Upper);

        // Nothing is too low for a season that has run dry.
        public Bounds With(double flow) =>
            new(Math.Min(Lower, flow > 0 ? flow / Margin : double.NegativeInfinity), Math.Max(Upper, Margin * flow));

        public bool Excludes(double flow) => flow > Upper || flow < Lower;
    }
}
