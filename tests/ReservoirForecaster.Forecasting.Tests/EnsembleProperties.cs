using CsCheck;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class EnsembleProperties
{
    private static readonly SnowBasin Basin = new(years: 30, seed: 5);
    private static readonly Model Model = Basin
        .Known(Basin.Snow(), Basin.Rain())
        .Before(Month(2008, 1))
        .Select(Default)
        .Model;

    // Each input ends from two months before the running month begins to nearly two months after.
    private static readonly Gen<Case> Cases =
        from year in Gen.Int[2008, 2018]
        from month in Gen.Int[1, 12]
        from ends in Gen.Int[-60, 55].Array[4]
        select new Case(Month(year, month), FlowsEnd: ends[0], SnowEnds: ends[1], RainEnds: ends[2], HeatEnds: ends[3]);

    [Fact]
    public void Inputs_that_end_on_different_days_give_no_number_outside_what_the_river_can_do() =>
        Seeded.Check(Cases, 60, sample => Assert.All(sample.Outlook().Periods, forecast =>
            {
                var ofItsMonth = Basin
                    .Months.Where(month => month.Start.Month == forecast.Window.Start.Month)
                    .Select(month => month.Flow)
                    .ToList();
                Assert.InRange(forecast.Levels.Exceed50, ofItsMonth.Min() / 2, 1.5 * ofItsMonth.Max());
                Assert.All(forecast.Numbers(), flow => Assert.InRange(flow, 0, 3 * ofItsMonth.Max()));
                Assert.Equal(forecast.Levels.ToArray().Order(), forecast.Levels.ToArray());
            }));

    [Fact]
    public void Periods_volumes_and_traces_are_of_the_same_members_and_none_is_below_what_has_come() =>
        Seeded.Check(Cases, 20, sample =>
        {
            var outlook = sample.Outlook();
            var traces = Traces.Of(outlook.Ensemble, Ensemble.Size, periods: 3).Flows;
            var volumes = traces
                .Select(trace => trace.Select((flow, step) => 0.0864 * (sample.Running + step).Days * flow).Sum())
                .ToList();
            var threeMonths = outlook.Volumes()[0].Forecast;

            Close.Relative(volumes.Average(), threeMonths.Mean, 0.01);
            Assert.Equal(0.1, volumes.Average(volume => volume > threeMonths.Levels.Exceed10 ? 1 : 0), 0.005);
            Close.Relative(traces.Average(trace => trace[2]), outlook.Periods[2].Mean, 1e-9);
            Assert.All(Update.Of(outlook), update =>
                Assert.True(update.Forecast.Levels.Exceed90 >= (1 - 1e-9) * update.ToDate)
            );
        });

    private sealed record Case(Period Running, int FlowsEnd, int SnowEnds, int RainEnds, int HeatEnds)
    {
        public Outlook Outlook()
        {
            var whole = Basin.Known().WithDaysOf(Basin);
            Predictor[] predictors =
            [
                Basin.Snow().Until(Running.Start.AddDays(SnowEnds)),
                Basin.Rain().Until(Running.Start.AddDays(RainEnds)),
                Basin.Station(PredictorKind.Temperature, day => day.Temperature).Until(Running.Start.AddDays(HeatEnds)),
            ];
            var known = new KnownInputs(
                (Running + 1).End,
                whole.Before(Running).Inflows,
                whole.Days.Until(Running.Start.AddDays(FlowsEnd)),
                predictors
            );
            return Outlooks.Outlook.Newest(Model, known, AprilToJuly);
        }
    }
}
