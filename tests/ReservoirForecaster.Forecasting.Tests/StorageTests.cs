using CsCheck;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class StorageTests
{
    private static readonly OutlookRules InVolumes = new(FlowUnit.Parse("MCM"));

    private static readonly Gen<Case> AnyCase =
        from step in Gen.Enum<Step>()
        from seed in Gen.Int[1, 1000]
        from loss in Gen.OneOf(0, 0, 80)
        from capacity in Gen.Double[50, 3000]
        from deadShare in Gen.Double[0, 0.4]
        from fullness in Gen.Double[0, 1.1]
        from release in Gen.Double[0, 250]
        from daysIn in Gen.Int[0, 8]
        select new Case(
            OutlookOf(Simulate.River(12, seed, step.PerYear).Select(flow => flow - loss), step),
            new Lake(capacity, deadShare * capacity),
            fullness * capacity,
            release,
            daysIn
        );

    [Fact]
    public void Water_balances_on_every_path() => Seeded.Check(AnyCase, 25, sample =>
        {
            var projection = sample.Project(sample.Release);
            for (var path = 0; path < PathDraws.Paths; path++)
            {
                var storage = sample.Storage;
                foreach (var (flows, balance) in projection.Periods.Zip(projection.Along(path)))
                {
                    // Evaporation cannot take more than the lake holds.
                    var inflow = Math.Max(flows.Inflows[path], -storage);
                    var imbalance = storage + inflow - balance.Released - balance.Spilled - balance.Storage;
                    var unaccounted = flows.VolumeOfAFlow * sample.Release - balance.Released - balance.Short;
                    Assert.True(Math.Abs(imbalance) + Math.Abs(unaccounted) < 1e-9);
                    Assert.True(balance.Spilled == 0 || balance.Storage == sample.Lake.Capacity);
                    Assert.True(balance.Short == 0 || balance.Storage <= sample.Lake.DeadStorage + 1e-9);
                    Assert.True(balance.Released == 0 || balance.Storage >= sample.Lake.DeadStorage - 1e-9);
                    storage = balance.Storage;
                }
            }
        });

    [Fact]
    public void The_safe_release_is_within_its_risk_and_a_little_more_is_not() => Seeded.Check(AnyCase, 25, sample =>
        {
            var safe = sample.Project(sample.Release).Forecasts(risk: 0.1)[^1].SafeRelease;

            Assert.InRange(sample.Project(safe).Forecasts()[^1].ChanceOfShortage, 0, 0.1);
            Assert.True(sample.Project(safe + 0.01).Forecasts()[^1].ChanceOfShortage > 0.1);
        });

    [Fact]
    public void A_river_that_never_varies_fills_and_spills_as_worked_by_hand()
    {
        // 100 comes and 70 leaves each month, so 500 becomes 530, 560, 590 and then meets the capacity.
        var periods = new Case(
            OutlookOf(Enumerable.Repeat(100.0, 120), Step.Monthly),
            new Lake(600, 50),
            Storage: 500,
            Release: 70,
            DaysIn: 0
        )
            .Project(70)
            .Forecasts();

        Close.All([530, 560, 590, 600, 600], periods.Take(5).Select(period => period.Mean), 1e-6);
        Assert.Equal([0, 0, 0, 1, 1], periods.Take(5).Select(period => period.ChanceOfSpill));
        Assert.Equal(100 + 450 / 12.0, periods[^1].SafeRelease, 1e-6);
    }

    [Theory]
    [InlineData(10, 500 + 30 * 21 / 31.0)]
    [InlineData(-10, 500 + 30 * 10 / 31.0 + 30)]
    [InlineData(41, 500 + 30 * 19 / 29.0)]
    public void It_runs_from_the_day_of_the_reading(int daysIn, double firstStorage)
    {
        var periods = new Case(
            OutlookOf(Enumerable.Repeat(100.0, 120), Step.Monthly),
            new Lake(900, 0),
            Storage: 500,
            Release: 70,
            daysIn
        )
            .Project(70)
            .Forecasts();

        Assert.Equal(firstStorage, periods[0].Mean, 1e-6);
    }

    [Fact]
    public void Days_that_are_observed_count_as_they_came_and_not_as_a_share_of_their_period()
    {
        var january = Period.Containing(new DateOnly(2020, 1, 1), Step.Monthly);
        DatedValue[] days =
        [
            .. Enumerable.Range(0, 4).Select(day => new DatedValue(january.Start.AddDays(day), 10 * (day + 1))),
        ];

        // Of 370, the first two days brought 10 and 20.
        Assert.Equal(
            340,
            new PeriodDays(new DailyRecord(days, areRates: false), january).PartAfter(new DateOnly(2020, 1, 2), 370),
            1e-9
        );
    }

    [Fact]
    public void The_usual_outflow_is_the_inflow_less_the_gain_in_storage()
    {
        var inflows = Rivers.Series(Enumerable.Repeat(10.0, 36));

        // A million cubic metres a day is 11.574 m3/s. The lake gains half of one a day, and is read on the 15th.
        DatedValue[] storages =
        [
            .. Enumerable
                .Range(-1, 38)
                .Select(month => inflows.Start.Start.AddMonths(month).AddDays(14))
                .Select(day => new DatedValue(day, 0.5 * (day.DayNumber - 700_000))),
        ];

        Assert.All(UsualOutflow.BySeason(inflows, storages, FlowUnit.Parse("m3/s")), outflow =>
            Close.Relative(10 - 5.787, outflow, 1e-4)
        );
    }

    [Fact]
    public void Paths_reach_beyond_the_outer_two_per_cent()
    {
        var flows = OutlookOf(Simulate.River(40, seed: 1), Step.Monthly).Ensemble.Periods[0].Flows.Order().ToArray();

        Assert.True(flows[^1] > flows[^5] && flows[^5] > flows[^20]);
        Assert.True(flows[0] < flows[4] && flows[4] < flows[19]);
    }

    private static Outlook OutlookOf(IEnumerable<double> flows, Step step)
    {
        var known = Rivers.Known(flows, step);
        return Outlook.Issued(known.Select(Basins.Default).Model, known, InVolumes);
    }

    private sealed record Case(Outlook Outlook, Lake Lake, double Storage, double Release, int DaysIn)
    {
        public Projection Project(double release)
        {
            var projection = Projection.Of(
                Outlook.Ensemble,
                Lake,
                new DatedValue(Outlook.Known.LastDayOfInflow.AddDays(DaysIn), Storage),
                Releases.Steady(release)
            );
            return projection.Value ?? throw new InvalidOperationException(projection.Reason);
        }
    }
}
