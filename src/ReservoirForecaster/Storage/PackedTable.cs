namespace ReservoirForecaster.Storage;

/// <summary>
/// A table of readings with a packed copy for each owner, so that a new day reads the last weeks as rows, and not the
/// whole record. A change moves the copy's <c>valid_before</c> back to its date.
/// </summary>
internal sealed record PackedTable(string Readings, string Packs, string Owner, string Value)
{
    public static PackedTable Days { get; } = new("daily_readings", "daily_packs", "reservoir_id", "inflow");

    public static PackedTable Predictors { get; } =
        new("predictor_readings", "predictor_packs", "predictor_id", "value");

    /// <summary>A lateral query of what <see cref="PackedValues"/> unpacks: <c>copy</c>, <c>valid_before</c> and <c>later</c>.</summary>
    /// <param name="id">The owner, in SQL.</param>
    public string Of(string id) =>
        $"""
            select pack.readings as copy, pack.valid_before,
                   (select string_agg(packed(date, {Value}), '') from {Readings}
                    where {Owner} = {id} and date >= coalesce(pack.valid_before, '-infinity')) as later
            from (select) always left join {Packs} pack on pack.{Owner} = {id}
            """;
}
