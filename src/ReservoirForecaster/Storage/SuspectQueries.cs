using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reservoirs;

namespace ReservoirForecaster.Storage;

/// <summary>A row of <c>suspects</c>.</summary>
internal sealed record StoredSuspect(Subject What, DateOnly FirstDate, DateOnly LastDate, string Reason);

/// <summary>
/// Keeps the <c>suspects</c> table. A row stays until its value changes, whether or not it is found again.
/// </summary>
internal static class SuspectQueries
{
    /// <summary>
    /// Drops those that have been corrected or are before <c>fit_from</c>, spikes that proved to be floods, and changes of
    /// regime, storages and predictors' readings that are no longer doubted.
    /// </summary>
    public static async Task KeepAsync(
        Transaction transaction,
        List<(Reservoir Reservoir, IReadOnlyList<Suspect> Found, DateOnly[] Floods)> screened,
        DateTimeOffset now
    )
    {
        var floods = screened.SelectMany(each => each.Floods, (each, day) => (each.Reservoir.Id, Day: day)).ToList();
        var ofOtherSeries = screened
            .SelectMany(each => each.Found, (each, suspect) => (each.Reservoir.Id, Suspect: suspect))
            .Where(found => found.Suspect.What is Subject.Storage or Subject.Predictor)
            .ToList();
        await transaction.ExecuteAsync(
            """
            delete from suspects s
            using unnest(@ids, @fitFroms, @changes) as r (id, fit_from, change)
            where s.reservoir_id = any(@ids) and s.reservoir_id = r.id
              and ((first_date < r.fit_from and what in ('period', 'day', 'regime'))
                   or (what = 'regime' and accepted_at is null and first_date is distinct from r.change)
                   or (cause = 'spike' and accepted_at is null
                       and (r.id, first_date) in (select * from unnest(@floodOwners, @floodDays)))
                   or (what in ('storage', 'predictor') and accepted_at is null and cause <> 'flagged'
                       and (r.id, coalesce(predictor_id, ''), first_date)
                           not in (select * from unnest(@owners, @predictorIds, @firstDays)))
                   or value is distinct from case what
                       when 'day' then (select inflow::float8 from daily_readings where reservoir_id = r.id and date = s.first_date)
                       when 'storage' then (select storage from storage_readings where reservoir_id = r.id and date = s.first_date)
                       when 'predictor' then (select p.value from predictor_readings p
                                              where p.predictor_id = s.predictor_id and date = s.first_date)
                       else (select inflow::float8 from observations where reservoir_id = r.id and period_start = s.first_date) end)
            """,
            new
            {
                ids = screened.Select(each => each.Reservoir.Id).ToArray(),
                fitFroms = screened.Select(each => each.Reservoir.FitFrom).ToArray(),
                owners = ofOtherSeries.Select(found => found.Id).ToArray(),
                predictorIds = ofOtherSeries.Select(found => found.Suspect.PredictorId ?? "").ToArray(),
                firstDays = ofOtherSeries.Select(found => found.Suspect.First).ToArray(),
                floodOwners = floods.Select(flood => flood.Id).ToArray(),
                floodDays = floods.Select(flood => flood.Day).ToArray(),
                changes = screened
                    .Select(each => each.Found.FirstOrDefault(suspect => suspect.What == Subject.Regime)?.First)
                    .ToArray(),
            }
        );
        foreach (var (reservoir, found, _) in screened)
        {
            await AddAsync(transaction, reservoir, found, now);
        }
    }

    /// <summary>One that is there already is brought up to date, unless it has been accepted.</summary>
    public static async Task AddAsync(
        Transaction transaction,
        Reservoir reservoir,
        IReadOnlyList<Suspect> found,
        DateTimeOffset now
    )
    {
        if (found.Count == 0)
        {
            return;
        }

        var rows = ResultTable.Of(
            found.DistinctBy(suspect => (suspect.What, suspect.First, suspect.PredictorId)),
            ("what", suspect => suspect.What.Name),
            ("first_date", suspect => suspect.First),
            ("last_date", suspect => suspect.Last),
            ("value", suspect => suspect.Value),
            ("cause", suspect => suspect.Doubt.Name),
            ("predictor_id", suspect => suspect.PredictorId),
            ("reason", suspect => SuspectWarning.Of(suspect, reservoir.Step))
        );

        // Another reservoir's inflow has its suspects there.
        // The date of a change may move a little as data come, and is then still the one that was accepted.
        await transaction.ExecuteAsync(
            """
            insert into suspects as s (reservoir_id, found_at, what, first_date, last_date, value, cause, reason, predictor_id)
            select @Id, @now, what, first_date, last_date, value, cause, reason, predictor_id
            from json_populate_recordset(null::suspects, @rows::json) incoming
            where (what <> 'predictor' or exists (select from predictors where id = predictor_id and source_reservoir_id is null))
              and (what <> 'regime' or not exists (
                select from suspects where reservoir_id = @Id and what = 'regime' and accepted_at is not null
                  and abs(first_date - incoming.first_date) < 730))
            on conflict (reservoir_id, what, first_date, coalesce(predictor_id, '')) do update
            set last_date = excluded.last_date, value = excluded.value, cause = excluded.cause, reason = excluded.reason
            where s.accepted_at is null and (s.last_date, s.reason) <> (excluded.last_date, excluded.reason)
            """,
            new
            {
                reservoir.Id,
                now,
                rows = rows.ToJson(),
            }
        );
    }

    /// <summary>Those that are not accepted, the newest first.</summary>
    public static Task<List<StoredSuspect>> OpenAsync(Transaction transaction, string id) =>
        transaction.QueryAsync<StoredSuspect>(
            """
            select what, first_date, last_date, reason from suspects
            where reservoir_id = @id and accepted_at is null order by first_date desc
            """,
            new { id }
        );

    /// <summary>Accepts those that cover a day, or with no day all of them. Returns those that it accepted.</summary>
    public static Task<List<StoredSuspect>> AcceptAsync(
        Transaction transaction,
        Reservoir reservoir,
        DateOnly? day,
        DateTimeOffset now
    ) =>
        transaction.QueryAsync<StoredSuspect>(
            """
            update suspects set accepted_at = @now
            where reservoir_id = @Id and accepted_at is null
              and (@day::date is null
                   or (what in ('day', 'storage', 'predictor') and @day::date between first_date and last_date)
                   or (what in ('period', 'regime') and first_date = @period::date))
            returning what, first_date, last_date, reason
            """,
            new
            {
                reservoir.Id,
                now,
                day,
                period = day is { } date ? Period.Containing(date, reservoir.Step).Start : (DateOnly?)null,
            }
        );
}
