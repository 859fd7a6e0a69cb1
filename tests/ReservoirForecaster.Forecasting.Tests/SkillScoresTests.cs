using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Scoring;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class SkillScoresTests
{
    [Fact]
    public void Scores_match_a_worked_example()
    {
        var forecast = new Forecast(default, "AR(1)", 10, new Exceedance(6, 8, 10, 12, 14));

        var scores = SkillScores.Of([
            new(forecast, 9, 12, 5),
            new(forecast, 17, 12, 9),
            new(forecast, double.NaN, 12, 17),
        ]);

        // Errors −1 and 7, so the MSE is 25. Pinball losses sum to 0.3 + 0.3 + 0.5 + 0.9 + 0.5 and 1.1 + 2.7 + 3.5 +
        // 3.5 + 2.7.
        Assert.NotNull(scores);
        Close.All(
            [2, 3, 4, 5, 1 - 25 / 16.0, 2 * (2.5 + 13.5) / 10, 1 - 25 / 17.0, 1 - 25 / 40.0, 0.5, 0.5],
            [
                scores.Count,
                scores.Bias,
                scores.Mae,
                scores.Rmse,
                scores.NashSutcliffe ?? 0,
                scores.Crps,
                scores.SkillOverClimatology ?? 0,
                scores.SkillOverPersistence ?? 0,
                scores.Coverage80,
                scores.Coverage40,
            ],
            1e-12
        );
    }
}
