using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records.Predictors;

namespace ReservoirForecaster.Forecasting.Indices;

/// <summary>Which years count as covered, where inputs began at different times.</summary>
internal static class Coverage
{
    /// <summary>Half of these give the stations their normals, and the other half judges the fit.</summary>
    public const int YearsToBeUsed = 2 * StationAnomalies.YearsNeeded;

    /// <summary>Giving up the earlier years for a newer input is worth it only if this many are left.</summary>
    public const int YearsWorthWaitingFor = 12;

    /// <summary>
    /// The latest start that leaves enough years; else the earliest. Null where there is none.
    /// </summary>
    /// <param name="starts">The first period of each input.</param>
    /// <param name="length">The periods in all.</param>
    /// <param name="perYear">The periods in a year.</param>
    public static int? Start(IEnumerable<int?> starts, int length, int perYear)
    {
        var known = starts.Where(start => start < length).ToList();
        return known.Where(start => length - start >= YearsWorthWaitingFor * perYear).Max() ?? known.Min();
    }

    /// <summary>The same for kinds of predictor.</summary>
    public static int? Start(PredictorIndices indices, IEnumerable<PredictorKind> kinds)
    {
        var deciding = Deciding([.. kinds.Where(kind => indices.AvailabilityOf(kind).First is not null)]);
        var starts = deciding.Select(kind => indices.AvailabilityOf(kind).First);
        return Start(starts, indices.Length, indices.Known.Inflows.Step.PerYear);
    }

    /// <summary>
    /// The kinds whose start counts. A late thermometer does not cut short the years of snow and rain.
    /// </summary>
    public static PredictorKind[] Deciding(PredictorKind[] kinds)
    {
        var waterSupply = Array.FindAll(kinds, kind => kind.IsWaterSupply);
        return waterSupply.Length > 0 ? waterSupply : kinds;
    }
}
