using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scoring;

namespace ReservoirForecaster.Storage;

/// <summary>Reads the past issues of a season, and the drivers of a forecast.</summary>
internal static class OutlookQueries
{
    /// <summary>The last forecast of a season that was issued at the start of each period, oldest first.</summary>
    public static async Task<List<Hindcast>> SeasonsAsync(Transaction transaction, string id)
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
        return issues.ConvertAll(issue => issue.ToHindcast());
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
        ForecastSpan Span,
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
        public Hindcast ToHindcast()
        {
            var forecast = new Forecast(new Window(WindowStart, WindowEnd), Model, Mean, Exceedance.Of(Levels))
            {
                Normal = Normal,
            };
            return new Hindcast(forecast, Observed ?? double.NaN, ClimatologyMean: double.NaN, Persistence: double.NaN)
            {
                IssueDate = IssueDate,
            };
        }
    }
}
