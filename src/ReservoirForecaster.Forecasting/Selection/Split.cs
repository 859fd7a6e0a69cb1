using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>Where a record is cut in two.</summary>
internal static class Split
{
    /// <summary>
    /// The number of periods to fit on. Where daily readings or predictors cover only the later years, those years are
    /// halved. Every candidate is scored on the same periods, and fits on whatever it can use before them.
    /// </summary>
    public static int Of(KnownInputs known, IReadOnlyList<ICandidate> candidates)
    {
        var series = known.Inflows;
        var perYear = series.Step.PerYear;
        var starts = candidates
            .SelectMany(candidate => candidate.InputStarts(known))
            .Select(day => Math.Clamp(Period.Containing(day, series.Step) - series.Start, 0, series.Length))
            .Where(start => series.ObservedCount - series.ObservedIn(start) >= Coverage.YearsToBeUsed * perYear)
            .Select(start => (int?)start);
        return series.HalfwayFrom(Coverage.Start(starts, series.Length, perYear) ?? 0);
    }
}
