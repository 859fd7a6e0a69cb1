using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Publishing;

/// <summary>A period's current row of <c>forecasts</c>.</summary>
internal sealed record CurrentForecast(long Id, bool IsNew);

/// <summary>
/// Stores a reservoir's forecast, with its outlook. Rows go to PostgreSQL as JSON, under the columns that
/// <see cref="ForecastCells"/> also prints, and take their types from the table. Unchanged numbers are not issued
/// again.
/// </summary>
internal sealed class ForecastWriter(Transaction transaction, Reservoir reservoir, DateTimeOffset now)
{
    private static readonly string Distribution = string.Join(", ", ForecastCells.Columns);
    private static readonly string AgainstNormal = Figures.AgainstNormal;

    private static readonly string IssueForecast = $"""
        update forecasts stored set superseded_at = @now
        from json_populate_recordset(null::forecasts, @rows::json) incoming
        where stored.reservoir_id = @Id and stored.period_start = @Start
          and stored.superseded_at is null and stored.observed is null
          and (stored.model <> incoming.model or {Figures.Differ("stored", "incoming", "normal", "climatology_mean")});

        with kept as (
            select id from forecasts where reservoir_id = @Id and period_start = @Start and superseded_at is null
        ), issued as (
            insert into forecasts (reservoir_id, issued_at, model_fit_id, residuals_white, failed_tests,
                                   period_start, period_end, model, unit, {Distribution},
                                   normal, percent_of_normal, climatology_mean, issued_late)
            select @Id, @now, fit.id, fit.residuals_white, fit.failed_tests,
                   period_start, period_end, incoming.model, unit, {Distribution},
                   normal, percent_of_normal, climatology_mean, issued_late
            from json_populate_recordset(null::forecasts, @rows::json) incoming, model_fits fit
            where fit.id = @modelFitId and not exists (select from kept)
            returning id
        )
        select id, false as is_new from kept union all select id, true from issued
        """;

    private static readonly string Differs = Figures.Differ("stored", "incoming");

    // An outlook is replaced whole, so that its leads are always of one issue.
    private static readonly string IssueOutlook = $"""
        delete from outlooks
        where reservoir_id = @Id and exists (
            select from outlooks stored
            join json_populate_recordset(null::outlooks, @periods::json) incoming using (lead)
            where stored.reservoir_id = @Id and (stored.forecast_id <> @forecastId or {Differs}));

        insert into outlooks (reservoir_id, issued_at, forecast_id, lead, period_start, period_end, unit,
                              {AgainstNormal})
        select @Id, @now, @forecastId, lead, period_start, period_end, unit, {AgainstNormal}
        from json_populate_recordset(null::outlooks, @periods::json)
        on conflict do nothing
        """;

    // A season that is not over also loses its row when the reservoir is given another season, or none.
    private static readonly string IssueVolumes = $"""
        update volume_outlooks stored set superseded_at = @now
        from json_populate_recordset(null::volume_outlooks, @volumes::json) incoming
        where stored.reservoir_id = @Id and stored.span = incoming.span
          and stored.window_start >= incoming.window_start and stored.superseded_at is null
          and (stored.forecast_id <> @forecastId or stored.window_end <> incoming.window_end
               or stored.model <> incoming.model or {Differs});

        update volume_outlooks set superseded_at = @now
        where reservoir_id = @Id and span = 'season' and superseded_at is null
          and window_end >= @Start and window_start is distinct from @seasonStart::date;

        insert into volume_outlooks (reservoir_id, issued_at, forecast_id, span, window_start, window_end, unit,
                                     {AgainstNormal}, to_date, model)
        select @Id, @now, @forecastId, span, window_start, window_end, unit, {AgainstNormal}, to_date, model
        from json_populate_recordset(null::volume_outlooks, @volumes::json)
        on conflict do nothing
        """;

    private const string KeepDrivers = """
        delete from forecast_drivers where forecast_id = @forecastId;

        insert into forecast_drivers (forecast_id, reservoir_id, span, kind, percent_of_normal, anomaly, effect_percent,
                                      summary)
        select @forecastId, @Id, span, kind, percent_of_normal, anomaly, effect_percent, summary
        from json_populate_recordset(null::forecast_drivers, @drivers::json)
        """;

    /// <summary>
    /// Issues the next period's forecast with its outlook, volumes and drivers. An observed period keeps the row that
    /// it has.
    /// </summary>
    public async Task<CurrentForecast> IssueAsync(Outlook outlook, Model model, long modelFitId)
    {
        await WithdrawForecastsAsync(from: outlook.Next.Window.End.AddDays(1));
        var current = await IssueForecastAsync(outlook.Next, model, modelFitId);

        var periods = ForecastCells.Outlook(outlook.Periods).With("unit", reservoir.Unit.Name);
        var volumes = ForecastCells.Volumes(outlook.Volumes(), reservoir.Unit.VolumeUnit.Name);
        await transaction.ExecuteAsync(
            $"{IssueOutlook}; {IssueVolumes}; {KeepDrivers}",
            new
            {
                reservoir.Id,
                now,
                forecastId = current.Id,
                periods = periods.ToJson(),
                volumes = volumes.ToJson(),
                outlook.Next.Window.Start,
                seasonStart = outlook.Season?.Forecast.Window.Start,
                drivers = PredictorWords.Table(outlook.Drivers()).ToJson(),
            }
        );
        return current;
    }

    /// <summary>Withdraws all that is not scored yet, once the reservoir has too few data for a forecast.</summary>
    public async Task WithdrawAllAsync()
    {
        await WithdrawForecastsAsync(from: DateOnly.MinValue);
        await transaction.ExecuteAsync(
            """
            delete from outlooks where reservoir_id = @Id;
            delete from storage_outlooks where reservoir_id = @Id;
            update forecast_updates set superseded_at = @now
            where reservoir_id = @Id and superseded_at is null
              and forecast_id = (select forecast_id from reservoir_work where reservoir_id = @Id);

            update volume_outlooks v set superseded_at = @now
            from forecasts f
            where v.reservoir_id = @Id and v.superseded_at is null and f.id = v.forecast_id
              and f.superseded_at is not null
            """,
            new { reservoir.Id, now }
        );
    }

    // The data that they rested on are gone.
    private Task<int> WithdrawForecastsAsync(DateOnly from) =>
        transaction.ExecuteAsync(
            """
            update forecasts set superseded_at = @now
            where reservoir_id = @Id and period_start >= @from and superseded_at is null and observed is null
            """,
            new
            {
                reservoir.Id,
                from,
                now,
            }
        );

    private Task<CurrentForecast> IssueForecastAsync(Forecast forecast, Model model, long modelFitId)
    {
        var period = Period.Containing(forecast.Window.Start, reservoir.Step);
        var rows = new ResultTable(ForecastCells.ColumnsAgainstNormal, [ForecastCells.AgainstNormal(forecast)])
            .With("period_start", period.Start)
            .With("period_end", period.End)
            .With("model", forecast.Model)
            .With("unit", reservoir.Unit.Name)
            .With("climatology_mean", model.Normals[period.Season].Mean)
            .With("issued_late", now >= period.OverAt(reservoir.TimeZone));
        return transaction.QuerySingleAsync<CurrentForecast>(
            IssueForecast,
            new
            {
                reservoir.Id,
                period.Start,
                now,
                modelFitId,
                rows = rows.ToJson(),
            }
        );
    }
}
