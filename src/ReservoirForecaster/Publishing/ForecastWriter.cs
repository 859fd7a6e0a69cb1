using ReservoirForecaster.Presentation;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>A period's current row of <c>forecasts</c>.</summary>
internal sealed record CurrentForecast(string ReservoirId, long Id, bool IsNew);

/// <summary>
/// Stores a batch's forecasts, with their outlooks. Rows go to PostgreSQL as JSON, under the columns that
/// <see cref="ForecastCells"/> also prints, and take their types from the table. Unchanged numbers are not issued again.
/// </summary>
internal sealed class ForecastWriter(Transaction transaction, DateTimeOffset now)
{
    private static readonly string Distribution = string.Join(", ", ForecastCells.Columns);
    private static readonly string AgainstNormal = Figures.AgainstNormal;
    private static readonly string Differs = Figures.Differ("stored", "incoming");

    // A later period's forecast rested on data that are gone.
    private static readonly string IssueForecasts = $"""
        update forecasts stored set superseded_at = @now
        from json_populate_recordset(null::forecasts, @rows::json) incoming
        where stored.reservoir_id = any(@ids) and stored.reservoir_id = incoming.reservoir_id
          and stored.period_start >= incoming.period_start and stored.superseded_at is null and stored.observed is null
          and (stored.period_start > incoming.period_start or stored.model <> incoming.model
               or {Figures.Differ("stored", "incoming", "normal", "climatology_mean")});

        with incoming as materialized (
            select sent.*, (select id from forecasts f
                            where (f.reservoir_id, f.period_start) = (sent.reservoir_id, sent.period_start)
                              and superseded_at is null) as kept
            from json_populate_recordset(null::forecasts, @rows::json) sent
        ), issued as (
            insert into forecasts (reservoir_id, issued_at, model_fit_id, residuals_white, failed_tests,
                                   period_start, period_end, model, unit, {Distribution},
                                   normal, percent_of_normal, climatology_mean, issued_late)
            select reservoir_id, @now, model_fit_id, fit.residuals_white, fit.failed_tests,
                   period_start, period_end, model, unit, {Distribution},
                   normal, percent_of_normal, climatology_mean, issued_late
            from incoming,
                 lateral (select residuals_white, failed_tests from model_fits where id = model_fit_id limit 1) fit
            where kept is null
            returning reservoir_id, id
        )
        select reservoir_id, kept as id, false as is_new from incoming where kept is not null
        union all
        select reservoir_id, id, true from issued
        """;

    // An outlook is replaced whole, so that its leads are always of one issue.
    private static readonly string IssueOutlooks = $"""
        delete from outlooks
        where reservoir_id = any(array(
            select reservoir_id
            from outlooks stored
            join json_populate_recordset(null::outlooks, @periods::json) incoming using (reservoir_id, lead)
            where stored.reservoir_id = any(@ids) and (stored.forecast_id <> incoming.forecast_id or {Differs})));

        insert into outlooks (reservoir_id, issued_at, forecast_id, lead, period_start, period_end, unit, {AgainstNormal})
        select reservoir_id, @now, forecast_id, lead, period_start, period_end, unit, {AgainstNormal}
        from json_populate_recordset(null::outlooks, @periods::json)
        on conflict do nothing
        """;

    // A season that is not over also loses its row when the reservoir is given another season, or none.
    private static readonly string IssueVolumes = $"""
        update volume_outlooks stored set superseded_at = @now
        from json_populate_recordset(null::volume_outlooks, @volumes::json) incoming
        where stored.reservoir_id = any(@ids) and stored.reservoir_id = incoming.reservoir_id
          and stored.span = incoming.span and stored.window_start >= incoming.window_start and stored.superseded_at is null
          and (stored.forecast_id <> incoming.forecast_id or stored.window_end <> incoming.window_end
               or stored.model <> incoming.model or {Differs});

        update volume_outlooks stored set superseded_at = @now
        from unnest(@ids, @starts, @seasonStarts) as running (reservoir_id, start, season_start)
        where stored.reservoir_id = any(@ids) and stored.reservoir_id = running.reservoir_id
          and span = 'season' and superseded_at is null
          and window_end >= running.start and window_start is distinct from running.season_start;

        insert into volume_outlooks (reservoir_id, issued_at, forecast_id, span, window_start, window_end, unit,
                                     {AgainstNormal}, to_date, model)
        select reservoir_id, @now, forecast_id, span, window_start, window_end, unit, {AgainstNormal}, to_date, model
        from json_populate_recordset(null::volume_outlooks, @volumes::json)
        on conflict do nothing
        """;

    private const string KeepDrivers = """
        delete from forecast_drivers where forecast_id = any(@forecastIds);

        insert into forecast_drivers (forecast_id, reservoir_id, span, kind, percent_of_normal, anomaly, effect_percent, summary)
        select forecast_id, reservoir_id, span, kind, percent_of_normal, anomaly, effect_percent, summary
        from json_populate_recordset(null::forecast_drivers, @drivers::json)
        """;

    /// <summary>The rows of each issue's table, each with its reservoir and its forecast, as JSON.</summary>
    public static string Rows(
        List<Issue> issues,
        Dictionary<string, CurrentForecast> forecasts,
        Func<Issue, ResultTable> tableOf
    ) =>
        ResultTable.ToJson(
            issues.Select(issue =>
                tableOf(issue)
                    .With(("reservoir_id", issue.Reservoir.Id), ("forecast_id", forecasts[issue.Reservoir.Id].Id))
            )
        );

    /// <summary>
    /// Issues each next period's forecast with its outlook, volumes and drivers, and returns them by reservoir. An observed
    /// period keeps the row that it has.
    /// </summary>
    public async Task<Dictionary<string, CurrentForecast>> IssueAsync(
        List<Issue> issues,
        Dictionary<string, long> fitIds
    )
    {
        string[] ids = [.. issues.Select(issue => issue.Reservoir.Id)];
        var rows = ResultTable.ToJson(issues.Select(issue => RowOf(issue, fitIds[issue.Reservoir.Id])));
        var current = await transaction.QueryAsync<CurrentForecast>(
            IssueForecasts,
            new
            {
                ids,
                now,
                rows,
            }
        );
        var forecasts = current.ToDictionary(forecast => forecast.ReservoirId);
        await transaction.ExecuteAsync(
            $"{IssueOutlooks}; {IssueVolumes}; {KeepDrivers}",
            new
            {
                ids,
                now,
                forecastIds = current.Select(forecast => forecast.Id).ToArray(),
                starts = issues.Select(issue => issue.Outlook.Running.Start).ToArray(),
                seasonStarts = issues.Select(issue => issue.Outlook.SeasonStart).ToArray(),
                periods = Rows(issues, forecasts, issue =>
                    ForecastCells.Outlook(issue.Outlook.Periods).With(("unit", issue.Reservoir.Unit.Name))
                ),
                volumes = Rows(issues, forecasts, issue =>
                    ForecastCells.Volumes(issue.Outlook.Volumes, issue.Reservoir.Unit.VolumeUnit.Name)
                ),
                drivers = Rows(issues, forecasts, issue => PredictorWords.Table(issue.Outlook.Drivers)),
            }
        );
        return forecasts;
    }

    /// <summary>Withdraws all that is not scored yet, from reservoirs that have too few data for a forecast.</summary>
    public Task WithdrawAllAsync(string[] ids) =>
        ids.Length == 0
            ? Task.CompletedTask
            : transaction.ExecuteAsync(
                """
                update forecasts set superseded_at = @now
                where reservoir_id = any(@ids) and superseded_at is null and observed is null;

                delete from outlooks where reservoir_id = any(@ids);
                delete from storage_outlooks where reservoir_id = any(@ids);

                update forecast_updates set superseded_at = @now
                where superseded_at is null
                  and forecast_id = any(array(select forecast_id from reservoir_work where reservoir_id = any(@ids)));

                update volume_outlooks v set superseded_at = @now
                where reservoir_id = any(@ids) and superseded_at is null
                  and (select superseded_at from forecasts where id = v.forecast_id) is not null
                """,
                new { ids, now }
            );

    private ResultTable RowOf(Issue issue, long fitId)
    {
        var forecast = issue.Outlook.Periods[0];
        var period = issue.Outlook.Running;
        return new ResultTable(ForecastCells.ColumnsAgainstNormal, [ForecastCells.AgainstNormal(forecast)]).With(
            ("reservoir_id", issue.Reservoir.Id),
            ("model_fit_id", fitId),
            ("period_start", period.Start),
            ("period_end", period.End),
            ("model", forecast.Model),
            ("unit", issue.Reservoir.Unit.Name),
            ("climatology_mean", issue.Fit.Model.Normals[period.Season].Mean),
            ("issued_late", now >= period.OverAt(issue.Reservoir.TimeZone))
        );
    }
}
