using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;

namespace ReservoirForecaster.Storage;

/// <summary>Reads the outlook and the volumes that were issued with a forecast.</summary>
internal static class OutlookQueries
{
    private static readonly string Numbers = $"""
        (select model from forecasts where id = forecast_id) as model,
        mean, array[{Figures.Levels}] as levels, normal, chance_dry, chance_normal, chance_wet
        """;

    public static async Task<List<Forecast>> PeriodsAsync(Transaction transaction, string id, long? forecastId)
    {
        var rows = await transaction.QueryAsync<Row>(
            $"""
            select null::text as span, period_start as first_day, period_end as last_day, {Numbers}
            from outlooks
            where reservoir_id = @id and forecast_id = @forecastId
            order by lead
            """,
            new { id, forecastId }
        );
        return rows.ConvertAll(row => row.ToForecast());
    }

    public static async Task<List<VolumeForecast>> VolumesAsync(Transaction transaction, string id, long? forecastId)
    {
        var rows = await transaction.QueryAsync<Row>(
            $"""
            select span, window_start as first_day, window_end as last_day, {Numbers}
            from volume_outlooks
            where reservoir_id = @id and forecast_id = @forecastId and superseded_at is null
            """,
            new { id, forecastId }
        );
        return
        [
            .. rows.Select(row => new VolumeForecast(row.Span.GetValueOrDefault(), row.ToForecast()))
                .OrderBy(volume => volume.Span),
        ];
    }

    private sealed record Row(
        VolumeSpan? Span,
        DateOnly FirstDay,
        DateOnly LastDay,
        string Model,
        double Mean,
        double[] Levels,
        double? Normal,
        double? ChanceDry,
        double? ChanceNormal,
        double? ChanceWet
    )
    {
        public Forecast ToForecast() =>
            new(new Window(FirstDay, LastDay), Model, Mean, Exceedance.Of(Levels))
            {
                Normal = Normal,
                Chances = (ChanceDry, ChanceNormal, ChanceWet) is ({ } dry, { } usual, { } wet)
                    ? new Chances(dry, usual, wet)
                    : null,
            };
    }
}
