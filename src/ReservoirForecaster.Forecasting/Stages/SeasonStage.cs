using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Regressions;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Stages;

/// <summary>
/// Brings the supply season's volume into line with a <see cref="WindowRegression"/> of its own, and spoils none of its
/// periods. Their flows all change by one share, which gives the volume its mean. They are then dealt out again among
/// the members, which gives it its spread: the snow sets the volume better than it sets when that comes.
/// </summary>
internal static class SeasonStage
{
    // The limits of a pull toward the members' volumes. The least is a share of the one that would even them out.
    private const double LeastPull = -0.8;
    private const double GreatestPull = 3;

    public static Ensemble Apply(Ensemble ensemble, OutlookInputs inputs)
    {
        if (inputs.Rules.Season is not { } supply || inputs.Known.Predictors.Count == 0)
        {
            return ensemble;
        }

        var season = new SeasonSoFar(inputs, supply);
        var firstOpen = ensemble.First + ensemble.Settled;
        if (season.Last < firstOpen || season.Last > ensemble.Last)
        {
            return ensemble;
        }

        var soFar = season.YearlyDaysSoFar();
        var volumes = Yearly.Volumes(inputs.Known.Inflows, season.Rest, ensemble.Unit);
        var estimate = WindowRegression.Estimate(
            inputs.Conditions,
            [.. volumes.Zip(soFar, (volume, come) => volume - come)],
            season.Last - ensemble.First + 1,
            isTheMelt: season.Rest == season.Whole
        );
        if (estimate is null)
        {
            return ensemble;
        }

        var toCome = ToCome(ensemble);
        var wanted = estimate.Apply(toCome);
        var share = (wanted.Average() - toCome.Average()) / toCome.Average(Math.Abs);
        var scaled = ensemble.PeriodsIn(season.Rest).Where(period => period >= firstOpen).Aggregate(ensemble, Scaled);
        var result = WithSpread(scaled, season.Rest, wanted.StandardDeviation());
        return result.Explained(ForecastSpan.Season, estimate.Effects(ToCome(result), season.Past + soFar[^1]));

        double[] ToCome(Ensemble members) =>
            Array.ConvertAll(members.Volumes(season.Rest), volume => volume - soFar[^1]);

        Ensemble Scaled(Ensemble members, Period period)
        {
            var flows = members[period]
                .Flows.Select(flow => double.IsFinite(share) ? flow + share * Math.Abs(flow) : flow);
            return members.Moved(period, [.. flows], PredictorStage.ModelOf(members, period));
        }
    }

    // Each period's members are ranked by their own flow, pulled toward or pushed from their volume. The periods keep
    // their distributions, and only how they go together changes (after Iman and Conover, 1982).
    private static Ensemble WithSpread(Ensemble ensemble, Window window, double deviation)
    {
        var volumes = ensemble.Volumes(window);
        var together = Standardised(volumes);
        var periods = ensemble
            .PeriodsIn(window)
            .Select(period => (Period: period, Volumes: ensemble.Volumes(period.Window)))
            .Select(part =>
                (part.Period, Scores: Standardised(part.Volumes), Deviation: part.Volumes.StandardDeviation())
            )
            .ToList();
        var agreement = volumes.StandardDeviation() / periods.Sum(period => period.Deviation);
        if (periods.Count < 2 || !(agreement > 0))
        {
            return ensemble;
        }

        var least = LeastPull * agreement;
        if (!Brent.TryFindRoot(Excess, least, GreatestPull, accuracy: 1e-6, maxIterations: 50, out var found))
        {
            found = Excess(least) > 0 ? least : GreatestPull;
        }

        return periods.Aggregate(ensemble, (members, period) =>
            members.Ranked(period.Period, Pulled(period.Scores, found))
        );

        double[] Pulled(double[] scores, double pull)
        {
            double[] pulled = [.. scores];
            Vectors.AddScaled(pulled, pull, together);
            return Standardised(pulled);
        }

        double Excess(double pull)
        {
            var sums = new double[Ensemble.Size];
            periods.ForEach(period => Vectors.AddScaled(sums, period.Deviation, Pulled(period.Scores, pull)));
            return sums.StandardDeviation() / deviation - 1;
        }
    }

    private static double[] Standardised(double[] values)
    {
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(values);
        return Array.ConvertAll(values, value => deviation > 0 ? (value - mean) / deviation : 0);
    }
}
