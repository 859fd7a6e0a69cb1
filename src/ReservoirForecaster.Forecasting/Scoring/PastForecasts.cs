using ReservoirForecaster.Forecasting.Calendar;

namespace ReservoirForecaster.Forecasting.Scoring;

/// <summary>What the method would have said of a record's last years, to stand in for forecasts that were never issued.</summary>
/// <param name="Periods">One step ahead.</param>
/// <param name="Seasons">Of the supply season.</param>
internal sealed record PastForecasts(IReadOnlyList<Hindcast> Periods, IReadOnlyList<Hindcast> Seasons)
{
    private const int YearsOfPeriods = 10;
    private const int YearsOfSeasons = 15;

    // A backtest from fewer years would say more of its short record than of the method.
    private const int YearsBeforeASeason = 10;

    public static PastForecasts None { get; } = new([], []);

    /// <summary>The last third of the record, up to ten years.</summary>
    public static List<Hindcast> OfPeriods(Backtest backtest)
    {
        var series = backtest.Observed;
        var periods = Math.Min(series.Length / 3, YearsOfPeriods * series.Step.PerYear);
        return periods < series.Step.PerYear ? [] : backtest.Periods(series.Next - periods).Value ?? [];
    }

    /// <summary>The season as of each period that leads up to the next, and of that period in earlier years.</summary>
    public static List<Hindcast> OfSeasons(Backtest backtest, Predicate<Period> wasIssued)
    {
        if (backtest.Rules.Season is not { } season)
        {
            return [];
        }

        var series = backtest.Observed;
        var periods = LeadingUpTo(series.Next, season, backtest.Rules.WaterYearStart)
            .Concat(InEarlierYears(series.Next))
            .Where(period => period - series.Start >= YearsBeforeASeason * series.Step.PerYear && !wasIssued(period));
        return [.. periods.SelectMany(period => backtest.Seasons(period, count: 1).Value ?? [])];
    }

    /// <summary>The forecast of this season that was made at a period's start, and not of one that the reservoir had before.</summary>
    public static Hindcast? Find(IEnumerable<Hindcast> seasons, Period issued, SupplySeason? season) =>
        season?.NextFrom(issued) is var (first, last)
            ? seasons.FirstOrDefault(past =>
                past.IssueDate == issued.Start && past.Forecast.Window == Window.Over(first, last)
            )
            : null;

    /// <summary>The periods in which the coming season has been forecast: from the start of its water year.</summary>
    public static IEnumerable<Period> LeadingUpTo(Period latest, SupplySeason season, int waterYearStart)
    {
        var (first, last) = season.NextFrom(latest);
        var afterTheLastSeason = last - (latest.Step.PerYear - 1);
        var waterYear = first.StartOfWaterYear(waterYearStart);
        var from =
            waterYear > afterTheLastSeason && waterYear < first && waterYear <= latest ? waterYear : afterTheLastSeason;
        return Enumerable.Range(0, latest - from + 1).Select(step => from + step);
    }

    public static IEnumerable<Period> InEarlierYears(Period latest) =>
        Enumerable.Range(1, YearsOfSeasons).Reverse().Select(years => latest - years * latest.Step.PerYear);
}
