using ReservoirForecaster.Configuration;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Web.Pages;

internal sealed class ReservoirQuery(Database database, Settings settings, TimeProvider clock)
{
    public async Task<ReservoirView?> LoadAsync(string id, CancellationToken cancellation)
    {
        // One snapshot, so that the page never mixes two forecasts.
        await using var transaction = await database.BeginAsync(cancellation);
        await transaction.ExecuteAsync("set transaction isolation level repeatable read, read only");
        if (await ReservoirQueries.FindAsync(transaction, id) is not { } reservoir)
        {
            return null;
        }

        var history = await History.LoadAsync(transaction, id);
        var latest = await transaction.FindAsync<LatestForecast>(
            $"select {LatestForecast.Columns} from latest_forecasts where reservoir_id = @id",
            new { id }
        );
        var keys = new { id, fitId = latest?.ModelFitId };
        return new ReservoirView
        {
            Reservoir = reservoir,
            Rules = settings.Rules.For(reservoir.Candidates),
            Backtest = await BacktestQueries.FindAsync(transaction, id, reservoir.Step),
            Known = history.KnownAt(reservoir, clock.GetUtcNow(), await PredictorQueries.LoadAsync(transaction, id)),
            Observations = Array.FindAll(history.Periods, period =>
                period.Date < reservoir.PeriodAt(clock.GetUtcNow()).Start
            ),
            Suspects = await SuspectQueries.OpenAsync(transaction, id),
            Latest = latest,
            Issued = await transaction.QueryAsync<IssuedForecast>(
                $"""
                select {IssuedForecast.Columns}
                from forecasts where reservoir_id = @id and superseded_at is null order by period_start
                """,
                keys
            ),
            Outlook = await OutlookQueries.PeriodsAsync(transaction, id, latest?.ForecastId),
            Volumes = await OutlookQueries.VolumesAsync(transaction, id, latest?.ForecastId),
            Seasons = await OutlookQueries.SeasonsAsync(transaction, id, reservoir.Step),
            Drivers = await OutlookQueries.DriversAsync(transaction, latest?.ForecastId),
            Updates = await NewestUpdatesAsync(transaction, id, latest?.UpdateAsOf),
            Lake = await LakeQueries.LoadAsync(transaction, reservoir, clock.GetUtcNow()),
            Storage = await LakeQueries.OutlookAsync(transaction, reservoir),
            Fit = await transaction.FindAsync<StoredFit>(
                """
                select model, fitted_at, first_period, validation_start, last_period, parameters::text, untested_reason
                from model_fits where id = @fitId
                """,
                keys
            ),
            Scores = await transaction.QueryAsync<CandidateScore>(
                "select model, mse, skipped from candidate_scores where model_fit_id = @fitId order by mse, model",
                keys
            ),
            Tests = await transaction.QueryAsync<StoredTest>(
                "select sample, test, p_value from residual_tests where model_fit_id = @fitId",
                keys
            ),
        };
    }

    private static async Task<List<Update>> NewestUpdatesAsync(Transaction transaction, string id, DateOnly? asOf)
    {
        var rows = asOf is null
            ? []
            : await transaction.QueryAsync<UpdateRow>(UpdateRow.Query, new { id, from = asOf.Value });
        return rows.ConvertAll(row => row.ToUpdate());
    }
}
