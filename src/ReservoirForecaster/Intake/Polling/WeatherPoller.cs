using System.Globalization;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Weather;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Intake.Polling;

/// <summary>
/// Asks the weather service about each reservoir that has a place. Past days become predictors, and the days from today on
/// an issue of forecasts.
/// </summary>
internal sealed class WeatherPoller(Database database, SourcePoller poller, TimeProvider clock)
{
    // The service's own limits.
    private const int MostPastDays = 92;
    private const int ForecastDays = 16;
    private const int DaysTheHistoryLags = 6;

    private const int LeastPastDays = 5;
    private const int YearsOfHistory = 15;

    // A server that fails so many times in a row is down, and need not be asked about every reservoir.
    private const int FailuresInARow = 3;

    // Its free use allows 600 calls a minute, and counts a request for many years as dozens.
    private const int HistoriesARun = 5;
    private static readonly TimeSpan BetweenRequests = TimeSpan.FromMilliseconds(150);

    private const string RainKey = "precipitation-sum";
    private const string Variables = "daily=precipitation_sum,temperature_2m_mean";

    private static readonly ReadOptions OfTheForecast = ReadOption.Parse([("holds", "predictors,forecasts")]);
    private static readonly ReadOptions OfTheHistory = new() { Holds = Holds.Predictors };

    /// <exception cref="OperationFailedException">Any request failed. What the others brought is stored.</exception>
    public async Task<WorkTally> PollAsync(WeatherSettings weather, CancellationToken cancellation)
    {
        var places = await PlacesAsync(cancellation);
        var forecasts = places.Select(place => weather.Forecast.Asking(place.Id, ForecastQuery(place), OfTheForecast));
        var histories = weather.History is { } history
            ? places
                .Where(LacksHistory)
                .Take(HistoriesARun)
                .Select(place => history.Asking(place.Id, HistoryQuery(place), OfTheHistory))
            : [];

        List<string> failures = [];
        var tally =
            await AskAsync(histories, failures, cancellation) + await AskAsync(forecasts, failures, cancellation);
        return failures is [var first, .. var others]
            ? throw new OperationFailedException(
                others is [] ? first : $"{first} {others.Count} more requests failed: see the ingests table."
            )
            : tally;
    }

    private static string Location(Place place) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"latitude={place.Latitude:0.#####}&longitude={place.Longitude:0.#####}&timezone={Uri.EscapeDataString(place.TimeZone)}"
        );

    private async Task<WorkTally> AskAsync(
        IEnumerable<SourceSettings> requests,
        List<string> failures,
        CancellationToken cancellation
    )
    {
        WorkTally tally = default;
        var inARow = 0;
        foreach (var request in requests.TakeWhile(_ => inARow < FailuresInARow))
        {
            try
            {
                tally += await poller.PollAsync(request, cancellation);
                inARow = 0;
            }
            catch (OperationFailedException failure)
            {
                failures.Add($"Reservoir {request.ReservoirId}: {failure.Message}");
                inARow++;
            }

            await Task.Delay(BetweenRequests, cancellation);
        }

        return tally;
    }

    private DateOnly TodayAt(Place place) => (Zone.Find(place.TimeZone) ?? Zone.Utc).DateAt(clock.GetUtcNow());

    private bool LacksHistory(Place place) =>
        !(place.FirstRain < TodayAt(place).AddYears(-ObservedWeather.YearsNeeded));

    // Back to the last day that is stored, and a few more, since the service revises those.
    private string ForecastQuery(Place place)
    {
        var missing = TodayAt(place).DayNumber - place.LastRain?.DayNumber ?? MostPastDays;
        var pastDays = Math.Min(Math.Max(missing, 0) + LeastPastDays, MostPastDays);
        return $"{Location(place)}&{Variables}&past_days={pastDays}&forecast_days={ForecastDays}";
    }

    private string HistoryQuery(Place place)
    {
        var today = TodayAt(place);
        return $"{Location(place)}&{Variables}&start_date={today.AddYears(-YearsOfHistory):O}&end_date={today.AddDays(-DaysTheHistoryLags):O}";
    }

    // In no order, so that a few that always fail cannot keep the rest from their turn.
    private Task<List<Place>> PlacesAsync(CancellationToken cancellation) =>
        database.QueryAsync<Place>(
            """
            select id, latitude, longitude, time_zone, rain.*
            from reservoirs r,
                 lateral (select min(date) as first_rain, max(date) as last_rain from predictor_readings
                          where predictor_id = r.id || '/' || @RainKey) rain
            where active and latitude is not null
            order by random()
            """,
            new { RainKey },
            cancellation
        );

    private sealed record Place(
        string Id,
        double Latitude,
        double Longitude,
        string TimeZone,
        DateOnly? FirstRain,
        DateOnly? LastRain
    );
}
