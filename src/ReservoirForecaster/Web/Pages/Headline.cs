using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using static ReservoirForecaster.Web.Pages.Parts;

namespace ReservoirForecaster.Web.Pages;

/// <summary>
/// The four figures at the top of a reservoir's page: its newest estimate, with the issued forecast beside it.
/// </summary>
internal static class Headline
{
    public static Html Render(ReservoirView view, TrackRecord? track)
    {
        if (view.Outlook is not [var issued, ..])
        {
            return default;
        }

        var update = view.UpdateOf(UpdateSpan.Period);
        var newest = update?.Forecast ?? issued;
        var asOf = update is null ? "" : $", as\u00A0of\u00A0{update.AsOf:%d}\u00A0{update.AsOf:MMM}";
        Html before =
            $"""<span class="detail">Issued before it began: {Flow(issued.Mean)} ({Range(issued.Levels)})</span>""";
        return $"""
            <dl class="cards">
            <div><dt>Expected, {newest.Window.ToString()}{asOf}</dt><dd>
            <b>{Flow(newest.Mean)} <small>{view.Unit}</small></b>
            <span class="detail">80 % range {Range(newest.Levels)}</span>
            {Html.If(update is not null, before)}
            </dd></div>
            <div><dt>Against normal</dt><dd>
            <b>{(newest.PercentOfNormal is null ? "Usually dry" : Percent(newest.PercentOfNormal))}</b>
            <span class="detail">Median {Flow(newest.Levels.Exceed50)}; normal is {Flow(newest.Normal)}</span>
            </dd></div>
            <div><dt>Chances</dt><dd><b>{Leaning(newest.Chances)}</b>{ChanceBar(newest.Chances)}</dd></div>
            <div><dt>{(track is { IsBacktest: true } ? "Skill in a backtest" : "Skill so far")}</dt><dd>
            <b>{track?.Grade ?? "Not known yet"}</b>
            <span class="detail">{track?.Summary
                ?? (view.Backtest is null ? TrackRecord.Pending : "No forecast has been scored.")}</span>
            </dd></div>
            </dl>
            """;
    }

    private static string Leaning(Chances? chances) =>
        chances switch
        {
            null => "Too few years",
            { Dry: >= 0.6 } => "Likely dry",
            { Wet: >= 0.6 } => "Likely wet",
            { Dry: >= 0.45 } => "Leaning dry",
            { Wet: >= 0.45 } => "Leaning wet",
            { Normal: >= 0.45 } => "Near normal",
            _ => "No clear lean",
        };
}
