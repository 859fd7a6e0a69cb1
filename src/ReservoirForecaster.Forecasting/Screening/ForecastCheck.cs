using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Forecasting.Screening;

/// <summary>Holds the newest period against what would have been forecast for it.</summary>
internal static class ForecastCheck
{
    private const int YearsNeeded = 6;
    private const double BandsAway = 2;
    private const double TimesTheMedian = 3;

    // A rough guess that is this close spares the fit.
    private const double TimesTheGuess = 2;

    /// <summary>Null where it is near enough, or there are too few years to say.</summary>
    public static Suspect? OfNewest(InflowSeries series)
    {
        if (
            series.ObservedCount <= YearsNeeded * series.Step.PerYear
            || series.Values[^1] is not (var flow and not double.NaN)
            || IsNearARoughGuess(series)
        )
        {
            return null;
        }

        var levels = ForecastAfter(series.Take(series.Length - 1)).Levels;
        var middle = Math.Cbrt(levels.Exceed50);
        var distance = Math.Cbrt(flow) - middle;
        var isFarAbove =
            distance > BandsAway * (Math.Cbrt(levels.Exceed10) - middle) && flow > TimesTheMedian * levels.Exceed50;
        var isFarBelow =
            distance < BandsAway * (Math.Cbrt(levels.Exceed90) - middle) && flow < levels.Exceed50 / TimesTheMedian;
        return isFarAbove || isFarBelow
            ? Suspect.OfPeriod(series.Last, Doubt.FarFromForecast, flow, (levels.Exceed90, levels.Exceed10))
            : null;
    }

    // With one candidate there is nothing to select, so the record is not split.
    private static Forecast ForecastAfter(InflowSeries earlier)
    {
        var known = KnownInputs.Of(earlier);
        var fit = new FittingSample(known, earlier.Length, Preset.Default).Fit(PeriodicCandidate.Plain);
        return fit.Succeeded && double.IsFinite(fit.Value.MeanAt(earlier.Length))
            ? fit.Value.ForecastAt(earlier.Length)
            : Climatology.Fit(earlier).ForecastNext(known);
    }

    // The season's median, moved most of the way toward how the period before stood against its own.
    private static bool IsNearARoughGuess(InflowSeries series)
    {
        var newest = series.Length - 1;
        var guess = MedianBefore(newest) * Math.Pow(series[newest - 1] / MedianBefore(newest - 1), 0.6);
        return series[newest] / guess is > 1 / TimesTheGuess and < TimesTheGuess;

        double MedianBefore(int t) =>
            Enumerable
                .Range(1, t / series.Step.PerYear)
                .Select(years => series[t - years * series.Step.PerYear])
                .Where(double.IsFinite)
                .Median();
    }
}
