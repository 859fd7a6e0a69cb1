using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>
/// The snowpack at the end of each dekad of one water year, and of earlier ones, as a percentage of its usual peak.
/// </summary>
/// <param name="First">The water year's first dekad.</param>
/// <param name="ThisYear">NaN where no station had a fresh reading.</param>
/// <param name="EarlierYears">For each dekad, in order of size.</param>
internal sealed record SnowYear(Period First, double[] ThisYear, double[][] EarlierYears)
{
    /// <summary>The water year of the coming period. Null where no snow station has enough years before it.</summary>
    public static SnowYear? Of(KnownInputs known, int waterYearStart)
    {
        var perYear = Step.Dekad.PerYear;
        var first = Period.Containing(known.Inflows.Next.Start, Step.Dekad).StartOfWaterYear(waterYearStart);
        if (known.FirstDayOf(PredictorKind.Snow) is not { } firstDay || firstDay >= first.Start)
        {
            return null;
        }

        var start = Period.Containing(firstDay, Step.Dekad).StartOfWaterYear(waterYearStart);
        var past = first - start;

        // The dekad under way shows its newest reading.
        var ends = Enumerable
            .Range(0, past + perYear)
            .Select(dekad => start + dekad)
            .TakeWhile(dekad => dekad.Start <= known.AsOf);
        int[] days = [.. ends.Select(dekad => Math.Min(dekad.End.DayNumber, known.AsOf.DayNumber))];
        var stations = known
            .Predictors.Where(predictor => predictor.Kind == PredictorKind.Snow)
            .Select(predictor =>
                AgainstUsualPeak(new Station(predictor, days).Of(Signal.Leading(PredictorKind.Snow)), past)
            )
            .OfType<double[]>()
            .ToList();
        if (stations.Count == 0)
        {
            return null;
        }

        double[] pack = [.. Enumerable.Range(0, past + perYear).Select(Pack)];
        return new SnowYear(
            first,
            pack[past..],
            [.. Enumerable.Range(0, perYear).Select(dekad => Sorted(pack, dekad, past))]
        );

        double Pack(int t) =>
            stations.Select(station => t < station.Length ? station[t] : double.NaN).Where(double.IsFinite).Median();
    }

    private static double[]? AgainstUsualPeak(double[] readings, int past)
    {
        var usualPeak = Enumerable
            .Range(0, Step.Dekad.PerYear)
            .Select(dekad => Sorted(readings, dekad, Math.Min(past, readings.Length)))
            .Where(years => years.Length >= StationAnomalies.YearsNeeded)
            .Max(years => (double?)years.Median());
        return usualPeak is { } peak and > 0
            ? Array.ConvertAll(readings, reading => 100 * Math.Max(reading, 0) / peak)
            : null;
    }

    private static double[] Sorted(double[] values, int dekad, int count) =>
        [.. values.Take(count).Where((value, t) => t % Step.Dekad.PerYear == dekad && double.IsFinite(value)).Order()];
}
