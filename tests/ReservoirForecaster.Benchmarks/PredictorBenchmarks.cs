using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Benchmarks;

/// <summary>A default refit of 45 monthly years with 15 daily predictors, on one core.</summary>
public class PredictorBenchmarks
{
    private readonly SelectionRules _rules = new(Preset.Default);
    private readonly InflowSeries _months;
    private readonly (PredictorKind Kind, DatedValue[] Readings)[] _stations;
    private readonly Predictor[] _screened;

    public PredictorBenchmarks()
    {
        var basin = new SnowBasin(years: 45, seed: 1);
        var random = new Random(1);
        _months = InflowSeries.Of(
            [.. basin.Months.Select(month => new DatedValue(month.Start, month.Flow))],
            Step.Monthly
        );
        _stations =
        [
            .. Stations(6, PredictorKind.Snow, day => day.Snow),
            .. Stations(6, PredictorKind.Precipitation, day => day.Precipitation),
            .. Stations(3, PredictorKind.Temperature, day => day.Temperature),
        ];
        _screened = Screen();

        IEnumerable<(PredictorKind, DatedValue[])> Stations(
            int count,
            PredictorKind kind,
            Func<SnowBasin.Day, double> read
        ) =>
            Enumerable
                .Range(0, count)
                .Select(_ =>
                    (
                        kind,
                        basin
                            .Days.Select(day => new DatedValue(day.Date, read(day) * (0.8 + 0.4 * random.NextDouble())))
                            .ToArray()
                    )
                );
    }

    [Benchmark]
    public double Refit() => Refit(_screened);

    /// <summary>From the stored readings, which are first dated and screened.</summary>
    [Benchmark]
    public double ScreenAndRefit() => Refit(Screen());

    private Predictor[] Screen() =>
        [.. _stations.Select((station, index) => Predictor.Of($"{index}", station.Kind, station.Readings))];

    private double Refit(Predictor[] predictors)
    {
        var known = new KnownInputs(_months.Last.End, _months, DailyRecord.Empty, predictors);
        return Selector.Select(known, _rules).Value?.Model.ForecastNext(known).Mean ?? 0;
    }
}
