using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Screening;
using ReservoirForecaster.Reservoirs;

namespace ReservoirForecaster.Storage;

/// <summary>A reservoir's stored observations and daily readings, each in date order.</summary>
internal sealed record History(DatedValue[] Periods, DatedValue[] Days)
{
    // More corrections than this are a record sent again, whose old floods are no news.
    private const int MostCorrections = 12;

    /// <summary>The suspects that have been accepted, and whose values still stand.</summary>
    private HashSet<(Subject, DateOnly)> Accepted { get; init; } = [];

    private HashSet<DateOnly> Flagged { get; init; } = [];

    private HashSet<DateOnly> Corrected { get; init; } = [];

    public static async Task<Dictionary<string, History>> LoadAsync(Transaction transaction, string[] ids)
    {
        // One row of arrays for each reservoir reads far faster than one row for each value.
        var rows = await transaction.QueryAsync<Row>(
            """
            select wanted.id, o.dates as period_starts, o.inflows as period_inflows,
                   d.dates as days, d.inflows as day_inflows, y.years, y.packed,
                   array(select period_start from observation_revisions
                         where reservoir_id = wanted.id and change = 'corrected'
                           and replaced_at > now() - interval '1 day'
                        ) as corrected
            from unnest(@ids) as wanted (id),
                 lateral (select array_agg(period_start) as dates, array_agg(inflow::float8) as inflows
                          from observations where reservoir_id = id) o,
                 lateral (select array_agg(year) as years, string_agg(inflows, '') as packed, max(year) as last
                          from (select * from daily_years where reservoir_id = id order by year) ordered) y,
                 lateral (select array_agg(date) as dates, array_agg(inflow::float8) as inflows from daily_readings
                          where reservoir_id = id and date >= coalesce(make_date(y.last + 1, 1, 1), '-infinity')) d
            """,
            new { ids }
        );
        var judged = await transaction.QueryAsync<Judged>(
            """
            select reservoir_id, what, first_date, value, accepted_at is not null as is_accepted
            from suspects where reservoir_id = any(@ids) and (accepted_at is not null or cause = 'flagged')
            """,
            new { ids }
        );
        var byReservoir = judged.ToLookup(suspect => suspect.ReservoirId);
        return rows.ToDictionary(row => row.Id, row => Of(row, byReservoir[row.Id]));
    }

    public static async Task<History> LoadAsync(Transaction transaction, string id) =>
        (await LoadAsync(transaction, [id]))[id];

    /// <summary>Two arrays from <c>array_agg</c>, as values in date order.</summary>
    public static DatedValue[] Pair(DateOnly[]? dates, double[]? values)
    {
        if (dates is null || values is null)
        {
            return [];
        }

        var paired = new DatedValue[dates.Length];
        var isInOrder = true;
        for (var i = 0; i < paired.Length; i++)
        {
            paired[i] = new DatedValue(dates[i], values[i]);
            isInOrder &= i == 0 || dates[i - 1] < dates[i];
        }

        if (!isInOrder)
        {
            Array.Sort(dates, paired);
        }

        return paired;
    }

    /// <param name="reservoir">Its owner.</param>
    /// <param name="now">A value stored for a period that is not over is left out.</param>
    /// <param name="delivered">More dates that have just been sent.</param>
    public Screen Screened(Reservoir reservoir, DateTimeOffset now, IEnumerable<DateOnly>? delivered = null)
    {
        var rules = new ScreenRules(reservoir.Step, reservoir.Unit.IsRate, reservoir.DateAt(now))
        {
            FitFrom = reservoir.FitFrom,
            Accepted = Accepted,
            Flagged = Flagged,
            Corrected = Corrected.Union(delivered ?? []).ToHashSet(),
        };
        return Screen.Of(Periods, Days, rules);
    }

    /// <summary>What is known today by the reservoir's clock, as screened.</summary>
    public KnownInputs KnownAt(Reservoir reservoir, DateTimeOffset now, IEnumerable<Predictor> predictors) =>
        Screened(reservoir, now).KnownOn(reservoir.DateAt(now), predictors);

    private static History Of(Row row, IEnumerable<Judged> judged)
    {
        var periods = Pair(row.PeriodStarts, row.PeriodInflows);
        var days = DailyYears.Unpack(row.Years ?? [], row.Packed, later: Pair(row.Days, row.DayInflows));
        var standing = judged
            .Where(suspect =>
                (suspect.What == Subject.Day ? days : periods).Contains(
                    new DatedValue(suspect.FirstDate, suspect.Value)
                )
            )
            .ToLookup(suspect => suspect.IsAccepted);
        return new History(periods, days)
        {
            Accepted = [.. standing[true].Select(suspect => (suspect.What, suspect.FirstDate))],
            Flagged = [.. standing[false].Select(suspect => suspect.FirstDate)],
            Corrected = row.Corrected.Length <= MostCorrections ? [.. row.Corrected] : [],
        };
    }

    private sealed record Row(
        string Id,
        DateOnly[]? PeriodStarts,
        double[]? PeriodInflows,
        DateOnly[]? Days,
        double[]? DayInflows,
        int[]? Years,
        byte[]? Packed,
        DateOnly[] Corrected
    );

    private sealed record Judged(string ReservoirId, Subject What, DateOnly FirstDate, double Value, bool IsAccepted);
}
