namespace ReservoirForecaster.Forecasting.Scoring;

/// <summary>
/// How good a set of forecasts was. A skill is 1 − MSE over that of its reference, and null where the reference was
/// perfect.
/// </summary>
internal sealed record SkillScores(
    int Count,
    double Bias,
    double Mae,
    double Rmse,
    double? NashSutcliffe,
    double Crps,
    double? SkillOverClimatology,
    double? SkillOverPersistence,
    double Coverage80,
    double Coverage40
)
{
    /// <summary>Null where none of the periods was observed.</summary>
    public static SkillScores? Of(IEnumerable<Hindcast> hindcasts)
    {
        var scorer = new Scorer();
        foreach (var (forecast, observed, climatologyMean, persistence) in hindcasts)
        {
            scorer.Add(forecast.Mean, forecast.Levels, observed, climatologyMean, persistence);
        }

        return scorer.Scores();
    }
}
