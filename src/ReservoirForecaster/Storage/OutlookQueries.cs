using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scoring;

namespace ReservoirForecaster.Storage;

/// <summary>Reads the outlook and the volumes that were issued with a forecast.</summary>
internal static class OutlookQueries
{
    private static readonly string Numbers =
        $"mean, array[{Figures.Levels}] as levels, normal, chance_dry, chance_normal, chance_wet";

    private const string ForecastsModel = "(select f.model from forecasts f where f.id = forecast_id)";

    private static readonly string VolumeColumns = $"""
        span, window_start as first_day, window_end as last_day, coalesce(model, {ForecastsModel}) as model,
        {Numbers}, to_date
        """;

    public static async Task<List<Forecast>> PeriodsAsync(Transaction transaction, string id, long? forecastId)
    {
        var rows = await transaction.QueryAsync<Row>(
            $"""
            select null::text as span, period_start as first_day, period_end as last_day, {ForecastsModel} as model,
                   {Numbers}, null::float8 as to_date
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
            select {VolumeColumns}
            from volume_outlooks
            where reservoir_id = @id and forecast_id = @forecastId and superseded_at is null
            """,
            new { id, forecastId }
        );
        return
        [
            .. rows.Select(row => new VolumeForecast(row.Span.GetValueOrDefault(), row.ToForecast())
                {
                    ToDate = row.ToDate,
                })
                .OrderBy(volume => volume.Span),
        ];
    }

    /// <summary>The last forecast of a season that was issued at the start of each period, oldest first.</summary>
    public static async Task<List<SeasonHindcast>> SeasonsAsync(Transaction transaction, string id, Step step)
    {
        var issues = await transaction.QueryAsync<SeasonRow>(
            $"""
            select distinct on (f.period_start) f.period_start as issue_date, v.window_start, v.window_end, v.model,
                   v.mean, v.levels, v.normal, v.observed
            from (select *, array[{Figures.Levels}] as levels
                  from volume_outlooks where reservoir_id = @id and span = 'season') v
            join forecasts f on f.id = v.forecast_id
            order by f.period_start, v.id desc
            """,
            new { id }
        );
        return issues.ConvertAll(issue => issue.ToHindcast(step));
    }

    /// <summary>The strongest first.</summary>
    public static async Task<List<Driver>> DriversAsync(Transaction transaction, long? forecastId)
    {
        var rows = await transaction.QueryAsync<DriverRow>(
            """
            select span, kind, anomaly, percent_of_normal, effect_percent
            from forecast_drivers where forecast_id = @forecastId
            order by span, abs(effect_percent) desc
            """,
            new { forecastId }
        );
        return rows.ConvertAll(row => new Driver(
            row.Span,
            new Standing(row.Kind, row.Anomaly, row.PercentOfNormal),
            row.EffectPercent
        ));
    }

    private sealed record DriverRow(
        DriverSpan Span,
        PredictorKind Kind,
        double Anomaly,
        double? PercentOfNormal,
        double EffectPercent
    );

    private sealed record SeasonRow(
        DateOnly IssueDate,
        DateOnly WindowStart,
        DateOnly WindowEnd,
        string Model,
        double Mean,
        double[] Levels,
        double? Normal,
        double? Observed
    )
    {
        public SeasonHindcast ToHindcast(Step step)
        {
            var forecast = new Forecast(new Window(WindowStart, WindowEnd), Model, Mean, Exceedance.Of(Levels))
            {
                Normal = Normal,
            };
            var hindcast = new Hindcast(
                forecast,
                Observed ?? double.NaN,
                ClimatologyMean: double.NaN,
                Persistence: double.NaN
            );
            return new SeasonHindcast(Period.Containing(IssueDate, step), hindcast);
        }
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
        double? ChanceWet,
        double? ToDate
    )
    {
        public Forecast ToForecast() =>
            new(new Window(FirstDay, LastDay), Model, Mean, Exceedance.Of(Levels))
            {
                Normal = Normal,
                Chances = Chances.Of(ChanceDry, ChanceNormal, ChanceWet),
            };
    }
}
