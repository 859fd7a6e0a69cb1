using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Stages;
using static ReservoirForecaster.Forecasting.Tests.Basins;

namespace ReservoirForecaster.Forecasting.Tests.Stages;

/// <summary>The ensemble that a stage was given, and the one that it returned.</summary>
internal sealed record StageRun(Ensemble Before, Ensemble After)
{
    public static SnowBasin Basin { get; } = new(years: 40, seed: 3);

    public static Model Model { get; } = Basin.Known(Basin.Snow()).Before(Month(2005, 1)).Select(Default).Model;

    public static StageRun Of(
        Func<Ensemble, OutlookInputs, Ensemble> apply,
        KnownInputs known,
        OutlookRules? rules = null
    )
    {
        var inputs = new OutlookInputs(Model, known, rules ?? AprilToJuly);
        var before = Stage
            .InOrder.TakeWhile(stage => stage.Apply != apply)
            .Aggregate(inputs.Draw(12), (ensemble, stage) => stage.Run(ensemble, inputs));
        return new StageRun(before, apply(before, inputs));
    }

    /// <summary>The stage's mean absolute error in a month of 2005 to 2019, over that of the ensemble that it was given.</summary>
    public static double ErrorRatio(
        Func<Ensemble, OutlookInputs, Ensemble> apply,
        int month,
        Func<int, KnownInputs> knownIn
    )
    {
        var observed = Basin.Known().Inflows;
        var years = Enumerable
            .Range(2005, 15)
            .Select(year => (Period: Month(year, month), Run: Of(apply, knownIn(year))))
            .ToList();
        return ErrorOf(run => run.After) / ErrorOf(run => run.Before);

        double ErrorOf(Func<StageRun, Ensemble> pick) =>
            years.Average(year => Math.Abs(pick(year.Run)[year.Period].Mean - observed[year.Period]));
    }

    public void SaidNothing() => Assert.Same(Before, After);
}
