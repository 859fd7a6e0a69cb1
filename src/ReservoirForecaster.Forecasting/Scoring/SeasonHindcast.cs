using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Scoring;

/// <summary>A past forecast of a supply season's volume, and the period at whose start it was made.</summary>
internal sealed record SeasonHindcast(Period Issued, Hindcast Hindcast)
{
    /// <summary>The days of that period that it knew.</summary>
    public int DaysIn { get; init; }

    public DateOnly IssueDate => Issued.Start.AddDays(DaysIn);

    /// <summary>Whether it is of this season, and not of one that the reservoir had before.</summary>
    public bool IsOf(SupplySeason? season) =>
        season?.NextFrom(Issued) is var (first, last) && Hindcast.Forecast.Window == Window.Over(first, last);

    /// <summary>
    /// What a model says from what was known when a period began, or some days later. The rules must have a season.
    /// </summary>
    public static SeasonHindcast Of(Model model, KnownInputs known, OutlookRules rules, Period issued, int daysIn = 0)
    {
        var season = rules.Season ?? throw new ArgumentException("There is no season to forecast.", nameof(rules));
        var (first, last) = season.NextFrom(issued);
        var then = known.DaysInto(issued, daysIn);
        var forecast = Outlook
            .Newest(model, then, rules)
            .Volumes()
            .Single(volume => volume.Span == VolumeSpan.Season)
            .Forecast;

        var earlierYears = Array.FindAll(
            new Stretch(then.Inflows, first, last, rules.Unit).YearlyVolumes(),
            double.IsFinite
        );
        var observed =
            last < known.Inflows.Next
                ? new Stretch(known.Inflows, first, last, rules.Unit).YearlyVolumes()[^1]
                : double.NaN;
        var usual = earlierYears.Length > 0 ? earlierYears.Average() : double.NaN;
        return new SeasonHindcast(issued, new Hindcast(forecast, observed, usual, Persistence: double.NaN))
        {
            DaysIn = Math.Min(daysIn, issued.Days),
        };
    }
}
