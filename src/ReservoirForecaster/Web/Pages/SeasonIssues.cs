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
    private const int TrackYears = 15;

    // A backtest from fewer years would say more of its short record than of the method.
    private const int YearsToBacktestFrom = 10;

    /// <summary>Those of the coming season from the start of its water year, and the latest.</summary>
    public List<SeasonIssue> LeadingUpTo(Period latest)
    {
        var (first, last) = season.NextFrom(latest);
        var afterTheLastSeason = last - (latest.Step.PerYear - 1);
        var waterYear = first.StartOfWaterYear(view.Reservoir.WaterYearStart);
        var from =
            waterYear > afterTheLastSeason && waterYear < first && waterYear <= latest ? waterYear : afterTheLastSeason;
        return At(Enumerable.Range(0, latest - from + 1).Select(step => from + step));
    }

    /// <summary>Those of earlier seasons that were made at the same time of year, with what came.</summary>
    public List<SeasonIssue> YearsBefore(Period latest)
    {
        var periods = Enumerable.Range(1, TrackYears).Reverse().Select(years => latest - years * latest.Step.PerYear);
        return At(periods).FindAll(issue => double.IsFinite(issue.Hindcast.Observed));
    }

    private List<SeasonIssue> At(IEnumerable<Period> periods) =>
        [.. periods.Select(period => Issued(period) ?? Recomputed(period)).OfType<SeasonIssue>()];

    private SeasonIssue? Issued(Period period)
    {
        var (first, last) = season.NextFrom(period);
        var window = new Window(first.Start, last.End);
        var stored = view.Seasons.FirstOrDefault(issue =>
            issue.Issued == period && issue.Hindcast.Forecast.Window == window
        );
        return stored is null ? null : new SeasonIssue(period, stored.Hindcast, IsRecomputed: false);
    }

    private SeasonIssue? Recomputed(Period period)
    {
        var series = view.Series;
        if (
            !view.Rules.AreValid
            || period - series.Start < YearsToBacktestFrom * series.Step.PerYear
            || period > series.Next
        )
        {
            return null;
        }

        var past = Backtest.RunSeason(view.Known, view.Rules, view.Reservoir.OutlookRules, period);
        return past is null ? null : new SeasonIssue(period, past.Hindcast, IsRecomputed: true);
    }
}
