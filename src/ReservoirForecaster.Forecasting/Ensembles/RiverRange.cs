using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Ensembles;

/// <summary>What a river can do, judged by its record. In an extreme year, a fitted line can ask for much more or less.</summary>
internal sealed class RiverRange
{
    private const double ShareOfTheLowest = 0.5;
    private const int YearsToKnowTheLowest = 10;

    private readonly double[][] _bySeason;
    private readonly double _floor;
    private readonly double _ceiling;
    private readonly double _newLow;

    public RiverRange(InflowSeries series)
    {
        var transform = FlowTransform.Fit(series.Values, isCubeRoot: true);
        _bySeason = series.Take(series.Length - 1).SortedBySeason();
        _floor = transform.Floor;
        _ceiling = transform.CeilingOver(Gaps.Present(series.Values).Max());
        var last = series[series.Last];
        _newLow = last < ShareOfTheLowest * LowestIn(series.Last) ? last : double.PositiveInfinity;
    }

    /// <summary>
    /// From half its season's lowest flow to the one-step forecast's ceiling. A river that has just fallen out of that
    /// range may fall to half its last flow in any season.
    /// </summary>
    public (double Least, double Greatest) In(Period period) =>
        (
            LowestIn(period) is { } lowest ? Math.Max(ShareOfTheLowest * Math.Min(lowest, _newLow), _floor) : _floor,
            _ceiling
        );

    // Null for a season that has run dry, or has too few years to show that it does not.
    private double? LowestIn(Period period) =>
        _bySeason[period.Season] is [> 0 and var lowest, ..] and { Length: >= YearsToKnowTheLowest } ? lowest : null;
}
