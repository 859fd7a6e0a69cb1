using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>A run of periods whose flows add up to a volume.</summary>
internal sealed class Stretch
{
    private readonly InflowSeries _series;

    /// <param name="series">The record that the run lies in, or follows.</param>
    /// <param name="first">Its first period.</param>
    /// <param name="last">Its last period.</param>
    /// <param name="unit">Of the flows. Volumes are in the unit that goes with it.</param>
    public Stretch(InflowSeries series, Period first, Period last, FlowUnit unit)
    {
        _series = series;
        var volumeUnit = unit.VolumeUnit;
        FirstStep = first - series.Next;
        Window = Window.Over(first, last);
        Factors = [.. Enumerable.Range(0, last - first + 1).Select(i => unit.Convert(1, volumeUnit, (first + i).Days))];
    }

    public Window Window { get; }

    /// <summary>Zero where it starts with the coming period, and below that where it has begun.</summary>
    public int FirstStep { get; }

    /// <summary>The volume of a unit of flow in each period.</summary>
    public double[] Factors { get; }

    public int Count => Factors.Length;

    /// <summary>
    /// Its volume in each year up to this one, oldest first. NaN where a period is missing or to come. Earlier years
    /// are counted with this year's days, so that a leap day is no difference between them.
    /// </summary>
    public double[] YearlyVolumes() => Yearly.Of(_series, eve =>
        {
            var start = eve + FirstStep;
            return start >= 0 && start + Count <= _series.Length
                ? Vectors.ShortDot(Factors, _series.Values[start..])
                : double.NaN;
        });
}
