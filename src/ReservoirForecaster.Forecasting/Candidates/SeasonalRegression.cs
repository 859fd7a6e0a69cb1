using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>
/// Ridge regressions for each season, fitted on it and its neighbours and shrunk toward the all-season fit.
/// </summary>
internal static class SeasonalRegression
{
    private const double ClearlyLess = 0.95;

    /// <param name="record">The flows to predict.</param>
    /// <param name="regressors">What is known before each.</param>
    /// <param name="weights">Of each of the first periods. Zero leaves one out.</param>
    /// <param name="signals">The last of the regressors.</param>
    public static Regression[] Solve(
        StandardisedRecord record,
        PeriodicRegressors regressors,
        double[] weights,
        Signal[] signals
    )
    {
        var own = EachSeasonAlone(record, regressors, weights);
        var (usual, other) = Pooling.For(signals);
        var asUsual = Solve(own, usual, regressors.FirstSignal, signals);
        if (other is null)
        {
            return asUsual;
        }

        var otherwise = Solve(own, other, regressors.FirstSignal, signals);
        return SquaredError(otherwise) < ClearlyLess * SquaredError(asUsual) ? otherwise : asUsual;

        // Of fits that each leave their period out (Allen, 1974).
        double SquaredError(Regression[] bySeason)
        {
            var squares = 0.0;
            for (var t = 0; t < weights.Length; t++)
            {
                if (weights[t] > 0)
                {
                    var fit = bySeason[record.Seasons[t]];
                    var error = record.Values[t] - Vectors.ShortDot(regressors[t], fit.Coefficients);
                    squares += weights[t] * Math.Pow(error / (1 - weights[t] * fit.Leverage(regressors[t])), 2);
                }
            }

            return squares;
        }
    }

    private static Regression[] Solve(NormalEquations[] own, Pooling pooling, int flowCount, Signal[] signals)
    {
        Shrinkage[] shrinkages = [.. Enumerable.Repeat(pooling.OfAFlow, flowCount), .. signals.Select(pooling.Of)];
        var seasons = own.Length;
        var all = new NormalEquations(shrinkages.Length);
        Array.ForEach(own, season => all.Add(season, 1));
        all.Penalise(
            Array.ConvertAll(shrinkages, shrinkage => shrinkage.TowardPrior),
            Array.ConvertAll(shrinkages, shrinkage => shrinkage.Prior)
        );
        var allSeason = all.Solve().Coefficients;

        var penalties = Array.ConvertAll(shrinkages, shrinkage => shrinkage.TowardAllSeasons * seasons / 12);
        var nearness = Neighbours.Weights(seasons, pooling.Bandwidth);
        var bySeason = new Regression[seasons];
        for (var season = 0; season < seasons; season++)
        {
            var local = new NormalEquations(shrinkages.Length);
            local.Add(all, pooling.ShareFromAllSeasons);
            for (var apart = 0; apart < seasons; apart++)
            {
                local.Add(own[(season + apart) % seasons], nearness[apart]);
            }

            local.Penalise(penalties, allSeason);
            bySeason[season] = local.Solve();
        }

        return bySeason;
    }

    private static NormalEquations[] EachSeasonAlone(
        StandardisedRecord record,
        PeriodicRegressors regressors,
        double[] weights
    )
    {
        NormalEquations[] own =
        [
            .. Enumerable.Range(0, record.SeasonCount).Select(_ => new NormalEquations(regressors.Count)),
        ];
        for (var t = 0; t < weights.Length; t++)
        {
            if (weights[t] > 0)
            {
                own[record.Seasons[t]].Add(regressors[t], record.Values[t], weights[t]);
            }
        }

        return own;
    }
}
