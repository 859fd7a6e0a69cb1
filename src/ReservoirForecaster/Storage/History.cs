using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Reservoirs;

namespace ReservoirForecaster.Storage;

/// <summary>A reservoir's stored observations and daily readings, each in date order.</summary>
internal sealed record History(DatedValue[] Periods, DatedValue[] Days)
{
    public static async Task<Dictionary<string, History>> LoadAsync(Transaction transaction, string[] ids)
    {
        // One row of arrays for each reservoir reads far faster than one row for each value.
        var rows = await transaction.QueryAsync<Row>(
            """
            select id, o.dates as period_starts, o.inflows as period_inflows, d.dates as days, d.inflows as day_inflows
            from unnest(@ids) as id,
                 lateral (select array_agg(period_start) as dates, array_agg(inflow::float8) as inflows
                          from observations where reservoir_id = id) o,
                 lateral (select array_agg(date) as dates, array_agg(inflow::float8) as inflows from daily_readings
                          where reservoir_id = id) d
            """,
            new { ids }
        );
        return rows.ToDictionary(
            row => row.Id,
            row => new History(Pair(row.PeriodStarts, row.PeriodInflows), Pair(row.Days, row.DayInflows))
        );
    }

    public static async Task<History> LoadAsync(Transaction transaction, string id) =>
        (await LoadAsync(transaction, [id]))[id];

    /// <summary>
    /// What is known today by the reservoir's clock. A value stored for a period that is not over is not part of it.
    /// </summary>
    public KnownInputs KnownAt(Reservoir reservoir, DateTimeOffset now, IEnumerable<Predictor> predictors)
    {
        var currentStart = reservoir.PeriodAt(now).Start;
        var over = Array.FindLastIndex(Periods, observation => observation.Date < currentStart) + 1;
        var inflows = InflowSeries.Of(Periods.AsSpan(0, over), reservoir.Step);
        return new KnownInputs(
            reservoir.DateAt(now),
            inflows,
            new DailyRecord(Days, reservoir.Unit.IsRate),
            predictors
        );
    }

    /// <summary>Two arrays from <c>array_agg</c>, as values in date order.</summary>
    public static DatedValue[] Pair(DateOnly[]? dates, double[]? values)
    {
        if (dates is null || values is null)
        {
            return [];
        }

        Array.Sort(dates, values);
        return [.. dates.Select((date, i) => new DatedValue(date, values[i]))];
    }

    private sealed record Row(
        string Id,
        DateOnly[]? PeriodStarts,
        double[]? PeriodInflows,
        DateOnly[]? Days,
        double[]? DayInflows
    );
}
