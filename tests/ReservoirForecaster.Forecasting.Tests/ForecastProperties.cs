using CsCheck;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class ForecastProperties
{
    private static readonly Gen<Func<double, double>> Damage = Gen.OneOf<Func<double, double>>(
        _ => double.NaN,
        _ => 0,
        _ => 17.3,
        flow => flow * 1000,
        flow => flow * 3,
        flow => flow / 100,
        flow => flow - 150
    );

    private static readonly Gen<KnownInputs> AnyRecord =
        from step in Gen.Enum<Step>()
        from years in Gen.Int[1, 25]
        from seed in Gen.Int[1, 1_000_000]
        from stretches in Gen.Select(Gen.Double[0, 1], Gen.OneOf(1, 3, 40, 400), Gen.OneOf(1, 1, 2, 12), Damage).Array[
            0,
            5
        ]
        select Damaged(Simulate.River(years, seed, step.PerYear), step, stretches);

    private static readonly Gen<SelectionRules> AnyRules = Gen.OneOf(
        Rules("default"),
        Rules("default"),
        Rules("classic"),
        Rules("classic", "PAR"),
        Rules("default", "ARIMA(0,1,1)", "AR([1,12])")
    );

    [Fact]
    public void Any_record_gets_a_finite_ordered_plausible_forecast_or_a_reason() =>
        Seeded.Check(Gen.Select(AnyRecord, AnyRules), 1000, sample =>
        {
            var (known, rules) = sample;
            var selection = Selector.Select(known, rules);
            Assert.Equal(known.Inflows.ObservedCount >= 2 * known.Inflows.Step.PerYear, selection.Succeeded);
            if (selection.Succeeded)
            {
                double[] observed = [0, .. known.Inflows.Values.ToArray().Where(double.IsFinite)];
                var least = observed.Min();
                var range = observed.Max() - observed.Min();
                var forecast = Model.FromJson(selection.Value.Model.ToJson()).ForecastNext(known);

                // Nothing caps the textbook's bands.
                var reach = rules.Preset == Preset.Default && forecast.Model != "climatology" ? 1.5 : 50;
                Assert.All(forecast.Numbers(), number =>
                    Assert.InRange(number, least - 1e-9 * range, least + (reach + 1e-9) * range)
                );
                Assert.Equal(forecast.Levels.ToArray().Order(), forecast.Levels.ToArray());

                var outlook = Outlook.Issued(selection.Value.Model, known, new OutlookRules(FlowUnit.Parse("cfs")));
                Assert.Equal(forecast.Mean, outlook.Periods[0].Mean);
                Assert.Equal(forecast.Levels, outlook.Periods[0].Levels);
                Assert.All(outlook.Periods.Concat(outlook.Volumes().Select(window => window.Forecast)), ahead =>
                {
                    Assert.True(double.IsFinite(ahead.Mean + ahead.Levels.ToArray().Sum()));
                    Assert.Equal(ahead.Levels.ToArray().Order(), ahead.Levels.ToArray());
                });
            }
        });

    [Fact]
    public void Changing_later_data_never_changes_an_earlier_forecast() =>
        Seeded.Check(
            Gen.Select(
                AnyRecord.Where(known => known.Inflows.ObservedCount > 10 * known.Inflows.Step.PerYear),
                AnyRules,
                Damage,
                Gen.Int[1, 24],
                Gen.Enum<RefitPolicy>()
            ),
            120,
            sample =>
            {
                var (known, rules, damage, fromEnd, refit) = sample;
                var from = known.Inflows.Next - 30;
                var cut = known.Inflows.Length - fromEnd;
                var changed = Known(
                    known.Inflows.Values.ToArray().Select((flow, t) => t >= cut ? damage(flow) : flow),
                    known.Inflows.Step
                );

                Assert.Equal(UpToCut(known), UpToCut(changed));

                IEnumerable<Forecast> UpToCut(KnownInputs record) =>
                    (record.Backtest(rules) with { Refit = refit })
                        .Periods(from)
                        .Value?.Select(hindcast => hindcast.Forecast)
                        .Take(31 - fromEnd)
                    ?? throw new InvalidOperationException();
            }
        );

    private static KnownInputs Damaged(
        double[] flows,
        Step step,
        (double Start, int Count, int Stride, Func<double, double> Damage)[] stretches
    )
    {
        foreach (var (start, count, stride, damage) in stretches)
        {
            for (int t = (int)(start * flows.Length), left = count; t < flows.Length && left > 0; t += stride, left--)
            {
                flows[t] = damage(flows[t]);
            }
        }

        return Known(flows, step);
    }
}
