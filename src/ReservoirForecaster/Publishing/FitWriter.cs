using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>Stores selections with their scores and tests.</summary>
internal static class FitWriter
{
    // The parameters go beside the rows, since as text within them they would be parsed twice.
    private const string Insert = """
        with fit as (
            insert into model_fits (reservoir_id, fitted_at, node, preset, model, first_period, validation_start,
                                    last_period, observations, parameters, residuals_white, failed_tests,
                                    untested_reason, input_digest, pattern_share)
            select reservoir_id, @now, @node, preset, model, first_period, validation_start,
                   last_period, observations, models.parameters::jsonb, residuals_white, failed_tests,
                   untested_reason, input_digest, pattern_share
            from json_populate_recordset(null::model_fits, @fits::json)
            join unnest(@ids, @parameters) as models (reservoir_id, parameters) using (reservoir_id)
            returning reservoir_id, id
        ), scores as (
            insert into candidate_scores (model_fit_id, model, mse, skipped)
            select fit.id, model, mse, skipped
            from json_to_recordset(@scores::json) as (reservoir_id text, model text, mse float8, skipped text)
            join fit using (reservoir_id)
        ), tests as (
            insert into residual_tests (model_fit_id, sample, test, statistic, degrees_of_freedom,
                                        denominator_degrees_of_freedom, p_value, not_run_reason)
            select fit.id, sample, test, statistic, freedom, denominator, p_value, not_run
            from json_to_recordset(@tests::json) as (reservoir_id text, sample text, test text, statistic float8,
                                                     freedom integer, denominator integer, p_value float8, not_run text)
            join fit using (reservoir_id)
        )
        select reservoir_id, id from fit
        """;

    /// <summary>Returns the id of each reservoir's fit, whether it is new or not.</summary>
    public static async Task<Dictionary<string, long>> StoreAsync(
        Transaction transaction,
        List<Issue> issues,
        DateTimeOffset now
    )
    {
        Dictionary<string, long> ids = [];
        Dictionary<string, NewFit> fits = [];
        foreach (var issue in issues)
        {
            switch (issue.Fit)
            {
                case ReusedFit reused:
                    ids.Add(issue.Reservoir.Id, reused.Id);
                    break;
                case NewFit fit:
                    fits.Add(issue.Reservoir.Id, fit);
                    break;
            }
        }

        var inserted = fits.Count == 0 ? [] : await InsertAsync(transaction, fits, now);
        inserted.ForEach(fit => ids.Add(fit.ReservoirId, fit.Id));
        return ids;
    }

    private static Task<List<(string ReservoirId, long Id)>> InsertAsync(
        Transaction transaction,
        Dictionary<string, NewFit> fits,
        DateTimeOffset now
    )
    {
        return transaction.QueryAsync<(string, long)>(
            Insert,
            new
            {
                now,
                node = Node.Name,
                ids = fits.Keys.ToArray(),
                parameters = fits.Values.Select(fit => fit.Model.ToJson()).ToArray(),
                fits = Rows(Summary),
                scores = Rows(Scores),
                tests = Rows(Tests),
            }
        );

        string Rows(Func<NewFit, ResultTable> tableOf) =>
            ResultTable.ToJson(fits.Select(fit => tableOf(fit.Value).With(("reservoir_id", fit.Key))));
    }

    private static ResultTable Summary(NewFit only) =>
        ResultTable.Of(
            [only],
            ("preset", fit => fit.Rules.Preset.Name),
            ("model", fit => fit.Model.Name),
            ("first_period", fit => fit.Series.Start.Start),
            ("validation_start", fit => fit.Selected.ValidationStart?.Start),
            ("last_period", fit => fit.Series.Last.Start),
            ("observations", fit => fit.Series.ObservedCount),
            ("residuals_white", fit => fit.Selected.Residuals.IsWhite),
            ("failed_tests", fit => Figures.ArrayOf(fit.Selected.Residuals.FailedTests)),
            ("untested_reason", fit => fit.Selected.Residuals.UntestedBecause),
            ("input_digest", fit => fit.Digest),
            ("pattern_share", fit => fit.Selected.Residuals.PatternShare)
        );

    private static ResultTable Scores(NewFit fit) => ForecastCells.Candidates(fit.Selected);

    private static ResultTable Tests(NewFit fit) =>
        ResultTable.Of(
            fit.Selected.Residuals.AllTests(),
            ("sample", run => run.Sample.Name),
            ("test", run => run.Test.Name),
            ("statistic", run => run.Test.Statistic),
            ("freedom", run => run.Test.DegreesOfFreedom),
            ("denominator", run => run.Test.DenominatorDegreesOfFreedom),
            ("p_value", run => run.Test.PValue),
            ("not_run", run => run.Test.NotRunBecause)
        );
}
