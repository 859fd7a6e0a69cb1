using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;
using static ReservoirForecaster.Forecasting.Tests.Rivers;

namespace ReservoirForecaster.Forecasting.Tests;

public sealed class SelectionTests
{
    [Fact]
    public void The_split_counts_observed_values_and_not_periods()
    {
        var known = Known(Simulate.River(20, seed: 1).Select((flow, t) => t is >= 12 and < 53 ? double.NaN : flow));

        // 199 values: the first 99 end at period 140.
        Assert.Equal(known.Inflows.Start + 140, known.Select(Rules("classic")).ValidationStart);
    }

    [Fact]
    public void The_textbook_mse_and_forecast_match_a_direct_calculation()
    {
        var flows = Simulate.River(30, seed: 2);
        var firstHalf = Textbook(flows[..180]);
        var whole = Textbook(flows);
        var mse = Enumerable.Range(180, 180).Average(t => Math.Pow(flows[t] - firstHalf(t, flows[t - 1]), 2));

        var selected = Known(flows).Select(Rules("classic", "AR(1)"));

        Close.Relative(mse, selected.Scores[0].Mse, 1e-5);
        Close.Relative(whole(360, flows[^1]), selected.Model.ForecastNext(Known(flows)).Mean, 1e-5);

        static Func<int, double, double> Textbook(double[] fitted)
        {
            var months = fitted
                .Index()
                .GroupBy(flow => flow.Index % 12, flow => flow.Item)
                .Select(MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation)
                .ToArray();
            double Z(int t, double flow) => (flow - months[t % 12].Mean) / months[t % 12].StandardDeviation;
            double[] z = [.. fitted.Select((flow, t) => Z(t, flow))];
            var phi = z.Zip(z[1..], (a, b) => a * b).Sum() / z[..^1].Sum(a => a * a);
            return (t, previous) =>
                Math.Max(0, months[t % 12].Mean + months[t % 12].StandardDeviation * phi * Z(t - 1, previous));
        }
    }

    [Theory]
    [MemberData(nameof(Presets), MemberType = typeof(Rivers))]
    public void The_least_mse_wins(string preset)
    {
        var selected = Known(Simulate.River(40, seed: 3)).Select(Rules(preset));

        Assert.Equal(
            selected.Scores.Where(score => score.Mse is not null).MinBy(score => score.Mse)?.Model,
            selected.Model.Name
        );
    }

    [Theory]
    [InlineData("AR(1)", "AR(3)")]
    [InlineData("AR(3)", "AR(1)")]
    public void A_tie_goes_to_the_simpler_candidate(string first, string second)
    {
        // Only Januaries, which are always dry, are observed in the second half: every candidate is exactly right.
        var flows = Simulate
            .River(6, seed: 4)
            .Concat(Enumerable.Repeat(double.NaN, 72 * 12))
            .Select((flow, t) => t % 12 == 0 ? 0 : flow);

        var selected = Known(flows).Select(Rules("classic", first, second));

        Assert.Equal(selected.Scores[0].Mse, selected.Scores[1].Mse);
        Assert.Equal("AR(1)", selected.Model.Name);
    }

    [Theory]
    [InlineData(24, "climatology")]
    [InlineData(71, "climatology")]
    [InlineData(72, "AR(1)")]
    public void Selection_needs_six_years_and_climatology_two(int months, string model) =>
        Assert.Equal(model, Known(Simulate.River(6, seed: 5)[..months]).ForecastNext(Rules("classic", "AR(1)")).Model);

    [Fact]
    public void Climatology_forecasts_the_seasons_mean()
    {
        var flows = Simulate.River(3, seed: 6);

        Assert.Equal((flows[0] + flows[12] + flows[24]) / 3, Known(flows).ForecastNext(Rules("classic")).Mean, 9);
    }

    [Fact]
    public void Under_two_years_the_reason_says_how_much_is_lacking() =>
        Assert.Equal(
            "A forecast needs 24 months of inflow and there are 3: add 21 more.",
            Selector.Select(Known([1, 2, 3]), Rules("classic")).Reason
        );

    [Theory]
    [MemberData(nameof(Presets), MemberType = typeof(Rivers))]
    public void The_verdict_flags_few_right_models(string preset) =>
        Assert.InRange(
            Simulate.Rate(400, seed =>
                Gaussian(30, seed, [0.6]).Select(Rules(preset, "AR(1)")).Residuals.IsWhite != true
            ),
            0.01,
            0.1
        );

    [Theory]
    [MemberData(nameof(Presets), MemberType = typeof(Rivers))]
    public void The_verdict_flags_most_wrong_models(string preset) =>
        Assert.InRange(
            Simulate.Rate(400, seed =>
                Gaussian(20, seed, [0.4, 0, 0.4]).Select(Rules(preset, "AR(1)")).Residuals.IsWhite == false
            ),
            0.9,
            1
        );

    [Fact]
    public void Requiring_white_residuals_passes_over_a_better_candidate_that_fails()
    {
        var rules = Rules("classic", "AR(1)", "AR(3)");
        var known = Enumerable
            .Range(1, 2000)
            .Select(seed => Gaussian(20, seed, [0.4, 0, 0.25]))
            .First(record =>
                record.Select(rules) is { Model.Name: "AR(1)", Residuals.IsWhite: false }
                && record.Select(Rules("classic", "AR(3)")).Residuals.IsWhite == true
            );

        Assert.Equal("AR(3)", known.Select(rules with { RequireWhiteResiduals = true }).Model.Name);
    }

    [Fact]
    public void Where_no_candidate_is_white_the_best_is_published_flagged()
    {
        var selected = Gaussian(50, seed: 1, [0.4, 0, 0.4])
            .Select(Rules("classic", "AR(1)") with { RequireWhiteResiduals = true });

        Assert.Equal("AR(1)", selected.Model.Name);
        Assert.False(selected.Residuals.IsWhite);
        Assert.Contains("whittle", selected.Residuals.FailedTests);
    }

    [Theory]
    [MemberData(nameof(Presets), MemberType = typeof(Rivers))]
    public void A_stored_model_forecasts_exactly_as_the_fitted_one(string preset)
    {
        foreach (
            var known in new[]
            {
                Known(Simulate.River(20, seed: 7, perYear: 36), Step.Dekad),
                Known(Simulate.River(3, seed: 7)),
            }
        )
        {
            var model = known.Select(Rules(preset)).Model;

            Assert.Equal(model.ForecastNext(known), Model.FromJson(model.ToJson()).ForecastNext(known));
        }
    }

    [Fact]
    public void Candidate_lists_split_outside_brackets_only() =>
        Assert.Equal(
            ["AR(2)", "ARMA(1,1)", "ARIMA(1,0,0) (0,1,1)", "AR([1,12])"],
            SelectionRules.SplitNames(["AR(2); ARMA(1", "1)", "ARIMA(1,0,0) (0,1,1) AR([1,12])"])
        );

    private static KnownInputs Gaussian(int years, int seed, double[] ar) =>
        Known(Simulate.Arma(years * 12, seed, ar).Select((z, t) => 1000 + 300 * Math.Sin(t * Math.PI / 6) + 40 * z));
}
