using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Reservoirs;
using static ReservoirForecaster.Web.Pages.Parts;

namespace ReservoirForecaster.Web.Pages;

/// <summary>One reservoir: how much is coming, how sure that is, and whether its model can be trusted.</summary>
internal static class ReservoirPage
{
    public static IResult Render(ReservoirView view)
    {
        var reservoir = view.Reservoir;
        var latest = view.Latest;
        var track = TrackRecord.Of(view);
        var issued = latest?.IssuedAt is { } at ? $" · issued {at:d MMM yyyy, HH:mm} UTC" : "";
        var step = reservoir.Step == Step.Monthly ? "monthly" : "10-day";
        var reason = latest is null
            ? "This reservoir is retired. Set active = true in the reservoirs table to forecast it again."
            : latest.Reason;
        var downloads = Downloads.Names.Select(name =>
            Html.Of($"""<a href="{Address(reservoir.Id)}/{name}.csv" download>{name}</a> """)
        );
        return Page(
            reservoir.Name,
            $"""
            <div class="title">
              <div><h1>{reservoir.Name}</h1>
                <p class="detail">{reservoir.Id} · {step} inflow in {view.Unit}{issued}</p></div>
              <p>{(latest is null ? Badge("plain", "Retired") : StateBadges(latest))}</p>
            </div>
            {Notice(reason, latest?.State == ReservoirState.Failed)}
            {Notice(latest?.Warning, isFailure: false)}
            {Html.If(latest is { State: not ReservoirState.Current }, HowToSend(view))}
            {(view.Outlook is [var next, ..] ? Headline(view, next, track) : default)}
            {SeasonSection.Render(view)}
            {DriverSection.Render(view)}
            {OutlookSection.Render(view)}
            {Volumes(view)}
            {track?.Render(view) ?? default}
            {ModelSection.Render(view)}
            <nav class="downloads" aria-label="Downloads">Download as CSV: {downloads}</nav>
            """
        );
    }

    private static Html Notice(string? text, bool isFailure) =>
        Html.If(text is not null, $"""<p class="notice {(isFailure ? "bad" : "warn")}">{text}</p>""");

    private static Html HowToSend(ReservoirView view)
    {
        if (view.Latest?.State == ReservoirState.Failed)
        {
            return Html.Of(
                $"""<p class="detail how">It is tried again by itself, and at once when its data or settings change.</p>"""
            );
        }

        return $"""
            <p class="detail how">Drop a file in the inbox folder <code>{view.Reservoir.Id}</code>,
            or run <code>reservoir-forecaster import FILE --reservoir {view.Reservoir.Id}</code>.</p>
            """;
    }

    private static Html Headline(ReservoirView view, Forecast next, TrackRecord? track) =>
        $"""
            <dl class="cards">
              <div><dt>Expected, {next.Window.ToString()}</dt><dd>
                <b>{Flow(next.Mean)} <small>{view.Unit}</small></b>
                <span class="detail">80 % range {Range(next.Levels)}</span>
              </dd></div>
              <div><dt>Against normal</dt><dd>
                <b>{(next.PercentOfNormal is null ? "Usually dry" : Percent(next.PercentOfNormal))}</b>
                <span class="detail">Median {Flow(next.Levels.Exceed50)}; normal is {Flow(next.Normal)}</span>
              </dd></div>
              <div><dt>Chances</dt><dd><b>{Leaning(next.Chances)}</b>{ChanceBar(next.Chances)}</dd></div>
              <div><dt>{(track is { IsBacktest: true } ? "Skill in a backtest" : "Skill so far")}</dt><dd>
                <b>{track?.Grade ?? "Not known yet"}</b>
                <span class="detail">{track?.Summary ?? "No forecast has been scored."}</span>
              </dd></div>
            </dl>
            """;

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

    private static Html Volumes(ReservoirView view)
    {
        var table = Table("Seasonal volumes", ["Window", .. OutlookSection.Headings], view.Volumes.Select(VolumeRow));
        var title = $"Seasonal volumes, in {view.VolumeUnit}";
        return Html.If(view.Volumes.Count > 0, Section(title, table, "stacked"));
    }

    private static Html VolumeRow(VolumeForecast volume)
    {
        var name = volume.Span switch
        {
            VolumeSpan.ThreeMonths => "Next three months",
            VolumeSpan.WaterYear => "Rest of the water year",
            _ => "Supply season",
        };
        var (start, end) = volume.Forecast.Window;
        return $"""
            <tr><th scope="row">{name}
              <span class="detail">{start:d MMM yyyy} to {end:d MMM yyyy}</span></th>
              {OutlookSection.Cells(volume.Forecast)}</tr>
            """;
    }
}
