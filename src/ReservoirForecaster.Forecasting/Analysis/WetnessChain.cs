using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Analysis;

/// <summary>How dry, normal and wet periods follow one another, and how the record ended.</summary>
internal sealed record WetnessChain(MarkovChain Chain, Wetness Last)
{
    public static WetnessChain Of(InflowSeries series)
    {
        var terciles = Array.ConvertAll(series.SortedBySeason(), Terciles.Of);
        int[] states =
        [
            .. series
                .Seasons(extra: 0)
                .Select((season, t) => double.IsNaN(series[t]) ? -1 : (int)terciles[season].Classify(series[t])),
        ];
        return new WetnessChain(MarkovChain.Fit(states, stateCount: 3), (Wetness)states.Last(state => state >= 0));
    }
}
