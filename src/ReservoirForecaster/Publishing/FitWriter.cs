using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>Stores a selection with its scores and tests.</summary>
internal static class FitWriter
{
    public static Task<long> InsertAsync(
        Transaction transaction,
        string reservoirId,
        KnownInputs known,
        SelectionRules rules,
        SelectedModel selected,
        DateTimeOffset now
    )
    {
        var report = selected.Residuals;
        var series = known.Inflows;
        var tests = report.AllTests().Select(run => run.Test).ToList();
        return transaction.QuerySingleAsync<long>(
            """
            with fit as (
                insert into model_fits (reservoir_id, fitted_at, node, preset, model, first_period, validation_start,
                                        last_period, observations, parameters, residuals_white, failed_tests,
                                        untested_reason, input_digest, pattern_share)
                values (@reservoirId, @now, @node, @preset, @model, @firstPeriod, @validationStart::date, @lastPeriod,
                        @ObservedCount, @parameters::jsonb, @IsWhite, @failedTests, @UntestedBecause, @digest,
                        @PatternShare)
                returning id
            ), scores as (
                insert into candidate_scores (model_fit_id, model, mse, skipped)
                select id, score.* from fit, unnest(@candidates, @mses, @skips) as score
            ), tests as (
                insert into residual_tests (model_fit_id, sample, test, statistic, degrees_of_freedom,
                                            denominator_degrees_of_freedom, p_value, not_run_reason)
                select id, test.* from fit,
                       unnest(@samples, @names, @statistics, @freedoms, @denominators, @pValues, @notRun) as test
            )
            select id from fit
            """,
            new
            {
                reservoirId,
                now,
                node = Node.Name,
                preset = rules.Preset.Name,
                model = selected.Model.Name,
                firstPeriod = series.Start.Start,
                validationStart = selected.ValidationStart?.Start,
                lastPeriod = series.Last.Start,
                series.ObservedCount,
                parameters = selected.Model.ToJson(),
                report.IsWhite,
                failedTests = report.FailedTests.ToArray(),
                report.UntestedBecause,
                report.PatternShare,
                digest = Fingerprint.Of(known, rules),
                candidates = selected.Scores.Select(score => score.Model).ToArray(),
                mses = selected.Scores.Select(score => score.Mse).ToArray(),
                skips = selected.Scores.Select(score => score.Skipped).ToArray(),
                samples = report.AllTests().Select(run => run.Sample.Name).ToArray(),
                names = tests.Select(test => test.Name).ToArray(),
                statistics = tests.Select(test => test.Statistic).ToArray(),
                freedoms = tests.Select(test => test.DegreesOfFreedom).ToArray(),
                denominators = tests.Select(test => test.DenominatorDegreesOfFreedom).ToArray(),
                pValues = tests.Select(test => test.PValue).ToArray(),
                notRun = tests.Select(test => test.NotRunBecause).ToArray(),
            }
        );
    }
}
