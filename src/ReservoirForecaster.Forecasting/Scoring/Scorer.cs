using ReservoirForecaster.Forecasting.Distributions;

namespace ReservoirForecaster.Forecasting.Scoring;

/// <summary>
/// Scores forecasts against what came, one at a time. Backtests, the page and the metrics all use it.
/// </summary>
internal sealed class Scorer
{
    private readonly List<double> _observed = [];
    private double _errors;
    private double _absoluteErrors;
    private double _squaredErrors;
    private double _climatologySquaredErrors;
    private double _persistenceSquaredErrors;
    private double _crps;
    private int _inside80;
    private int _inside40;

    /// <summary>
    /// The continuous ranked probability score, as twice the mean pinball loss of the levels (Gneiting and Raftery,
    /// 2007).
    /// </summary>
    public static double Crps(Exceedance levels, double observed)
    {
        var quantiles = levels.ToArray();
        var loss = 0.0;
        for (var i = 0; i < quantiles.Length; i++)
        {
            var miss = observed - quantiles[i];
            var probability = Exceedance.Probabilities[i];
            loss += miss * (miss < 0 ? probability - 1 : probability);
        }

        return 2 * loss / quantiles.Length;
    }

    /// <summary>A forecast whose window was not observed, which NaN marks, counts for nothing.</summary>
    public void Add(
        double mean,
        Exceedance levels,
        double observed,
        double climatologyMean,
        double persistence = double.NaN
    )
    {
        if (double.IsNaN(observed))
        {
            return;
        }

        _observed.Add(observed);
        _errors += observed - mean;
        _absoluteErrors += Math.Abs(observed - mean);
        _squaredErrors += Square(observed - mean);
        _climatologySquaredErrors += Square(observed - climatologyMean);
        _persistenceSquaredErrors += Square(observed - persistence);
        _crps += Crps(levels, observed);
        if (levels.Exceed90 <= observed && observed <= levels.Exceed10)
        {
            _inside80++;
        }

        if (levels.Exceed70 <= observed && observed <= levels.Exceed30)
        {
            _inside40++;
        }
    }

    /// <summary>Null where nothing was observed.</summary>
    public SkillScores? Scores()
    {
        var count = _observed.Count;
        if (count == 0)
        {
            return null;
        }

        var meanObserved = _observed.Average();
        return new SkillScores(
            count,
            Bias: _errors / count,
            Mae: _absoluteErrors / count,
            Rmse: Math.Sqrt(_squaredErrors / count),
            NashSutcliffe: SkillOver(_observed.Sum(observed => Square(observed - meanObserved))),
            Crps: _crps / count,
            SkillOverClimatology: SkillOver(_climatologySquaredErrors),
            SkillOverPersistence: SkillOver(_persistenceSquaredErrors),
            Coverage80: (double)_inside80 / count,
            Coverage40: (double)_inside40 / count
        );
    }

    private static double Square(double value) => value * value;

    private double? SkillOver(double referenceSquaredErrors) =>
        referenceSquaredErrors > 0 ? 1 - _squaredErrors / referenceSquaredErrors : null;
}
