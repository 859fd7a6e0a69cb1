using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>
/// Every period up to a year ahead, and volumes over any run of them. Volumes come from simulated paths, since
/// quantiles do not add.
/// </summary>
internal sealed class Outlook
{
    private readonly InflowSeries _series;
    private readonly double[][] _paths;

    public Outlook(Model model, KnownInputs known)
    {
        _series = known.Inflows;
        _paths = model.Simulate(known, _series.Step.PerYear);

        var next = model.ForecastNext(known);
        var earlierYears = _series.SortedBySeason();
        List<Forecast> periods = [];
        foreach (var (step, flows) in _paths.Index())
        {
            var period = _series.Next + step;
            var forecast = step == 0 ? next : Later(model, period, flows);
            periods.Add(forecast with { Model = next.Model, Chances = Chances.Of(flows, earlierYears[period.Season]) });
        }

        Periods = periods;
    }

    public IReadOnlyList<Forecast> Periods { get; }

    /// <summary>The model's one-step forecast itself.</summary>
    public Forecast Next => Periods[0];

    public IReadOnlyList<VolumeForecast> Volumes(int waterYearStart, FlowUnit unit) =>
        [
            new(VolumeSpan.ThreeMonths, Volume(3 * _series.Step.PerMonth, unit)),
            new(VolumeSpan.WaterYear, Volume(PeriodsLeftInWaterYear(waterYearStart), unit)),
        ];

    // A climatology knows every period's distribution exactly, and needs its paths only for volumes.
    private static Forecast Later(Model model, Period period, double[] flows)
    {
        if (model is Climatology climatology)
        {
            return climatology.Of(period);
        }

        return new Forecast(period.Window, model.Name, flows.Average(), Exceedance.Among(flows))
        {
            Normal = model.Normals[period.Season].Median,
        };
    }

    private int PeriodsLeftInWaterYear(int startMonth)
    {
        var perYear = _series.Step.PerYear;
        var firstSeason = (startMonth - 1) * _series.Step.PerMonth;
        var periodsPast = (_series.Next.Season - firstSeason + perYear) % perYear;
        return perYear - periodsPast;
    }

    private Forecast Volume(int periods, FlowUnit unit)
    {
        var volumeUnit = unit.VolumeUnit;
        var factors = new double[periods];
        var totals = new double[PathDraws.Paths];
        var mean = 0.0;
        for (var step = 0; step < periods; step++)
        {
            factors[step] = unit.Convert(1, volumeUnit, (_series.Next + step).Days);
            mean += factors[step] * Periods[step].Mean;
            Vectors.AddScaled(totals, factors[step], _paths[step]);
        }

        var earlierYears = EarlierVolumes(factors);
        var levels = periods == 1 ? Next.Levels.Times(factors[0]) : Exceedance.Among(totals);
        return new Forecast(Window.Over(_series.Next, _series.Last + periods), Next.Model, mean, levels)
        {
            Normal = earlierYears.Length == 0 ? null : earlierYears.Median(),
            Chances = Chances.Of(totals, earlierYears),
        };
    }

    // Earlier years are counted with this year's days, so that a leap day is no difference between them.
    private double[] EarlierVolumes(double[] factors)
    {
        List<double> volumes = [];
        for (var start = _series.Length - _series.Step.PerYear; start >= 0; start -= _series.Step.PerYear)
        {
            volumes.Add(Vectors.ShortDot(factors, _series.Values[start..]));
        }

        return [.. volumes.Where(volume => !double.IsNaN(volume))];
    }
}
