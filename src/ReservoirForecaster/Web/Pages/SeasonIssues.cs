using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Scoring;

namespace ReservoirForecaster.Web.Pages;

/// <summary>A past forecast of the season: as it was issued or, where none was, as it would have been.</summary>
internal sealed record SeasonIssue(Period Period, Hindcast Hindcast, bool IsRecomputed)
{
    public Forecast Forecast => Hindcast.Forecast;

    public string Origin => IsRecomputed ? "Backtest" : "Issued";
}

/// <summary>The past forecasts of a reservoir's season that its page sets beside the latest.</summary>
internal sealed class SeasonIssues(ReservoirView view, SupplySeason season)
{
    /// <summary>Those of the coming season from the start of its water year, and the latest.</summary>
    public List<SeasonIssue> LeadingUpTo(Period latest) =>
        At(PastForecasts.LeadingUpTo(latest, season, view.Reservoir.WaterYearStart));

    /// <summary>Those of earlier seasons that were made at the same time of year, with what came.</summary>
    public List<SeasonIssue> YearsBefore(Period latest) =>
        At(PastForecasts.InEarlierYears(latest)).FindAll(issue => double.IsFinite(issue.Hindcast.Observed));

    private List<SeasonIssue> At(IEnumerable<Period> periods) =>
        [
            .. periods
                .Select(period => Find(period, isRecomputed: false) ?? Find(period, isRecomputed: true))
                .OfType<SeasonIssue>(),
        ];

    private SeasonIssue? Find(Period period, bool isRecomputed)
    {
        var issues = isRecomputed ? view.Backtest?.Seasons ?? [] : view.Seasons;
        var found = issues.FirstOrDefault(issue => issue.Issued == period && issue.IsOf(season));
        return found is null ? null : new SeasonIssue(period, found.Hindcast, isRecomputed);
    }
}
