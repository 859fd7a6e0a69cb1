using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Presentation;
using static ReservoirForecaster.Web.Pages.Parts;

namespace ReservoirForecaster.Web.Pages;

/// <summary>Storage ahead between its bounds, and a form to try another release. A trial stores nothing.</summary>
internal static class StorageSection
{
    private static readonly string[] Headings =
    [
        "End of",
        "Release#",
        "Expected#",
        "80 % range#",
        "Spill by then#",
        "Shortage by then#",
        "Safe release#",
    ];

    /// <param name="view">The reservoir.</param>
    /// <param name="typed">The release that the form sent, if it did.</param>
    public static Html Render(ReservoirView view, string? typed)
    {
        if (view is not { Lake: { } record, Latest.ForecastId: not null })
        {
            return default;
        }

        var (trial, refusal) = Try(view, record, typed);
        var shown = trial ?? view.Storage;
        return Section(
            $"Storage, in {view.VolumeUnit}",
            $"""
            {Html.If(refusal is not null, $"""<p class="notice bad">{refusal}</p>""")}
            {(
                shown is null
                    ? Html.Of($"<p>There is no storage outlook yet.</p>")
                    : Outlook(view, record, shown, isTrial: trial is not null)
            )}
            <form id="storage" action="{Address(view.Reservoir.Id)}#storage">
            <input name="release" value="{typed}" inputmode="decimal" required
            aria-label="A steady release to try, in {view.Unit}" placeholder="Release, in {view.Unit}">
            <button>Try it</button>
            </form>
            """
        );
    }

    private static (StorageOutlook? Trial, string? Refusal) Try(ReservoirView view, LakeRecord record, string? typed)
    {
        if (string.IsNullOrWhiteSpace(typed))
        {
            return default;
        }

        if (Numbers.ParseAmount(typed) is not { } release)
        {
            return (null, $"A release is a number from zero up, such as 1250.5, in {view.Unit}.");
        }

        if (view.Remade is not { } newest)
        {
            return (null, "New readings have arrived. Try again once the next ingest run has published them.");
        }

        var trial = record.Project(newest.Ensemble, release);
        return trial.Periods.Count > 0 ? (trial, null) : (null, trial.Warning);
    }

    private static Html Outlook(ReservoirView view, LakeRecord record, StorageOutlook storage, bool isTrial)
    {
        var last = storage.Periods[^1];
        return $"""
            <dl class="facts">
            {Fact(
                $"On {storage.Start.Date:d MMM yyyy}",
                $"{Flow(storage.Start.Value)} ({Percent(100 * storage.Start.Value / record.Lake.Capacity)} full)"
            )}
            {Fact($"Spill by {last.Period.End:d MMM yyyy}", Risk(last.ChanceOfSpill))}
            {Fact("Shortage by then", Risk(last.ChanceOfShortage))}
            {Fact("Safe release, at 10 % risk", $"{Flow(last.SafeRelease)} {view.Unit}")}
            </dl>
            <p>{(isTrial ? Trial(view, last) : Basis(storage.Periods))}</p>
            {Plot(storage, record.Lake)}
            <details><summary>Show the numbers</summary>{Table(
                "Storage outlook",
                Headings,
                storage.Periods.Select(Row)
            )}</details>
            """;
    }

    private static Html Trial(ReservoirView view, StorageForecast last) =>
        $"""
            {Badge("warn", "Trial")} With a steady release of {Flow(last.Release.Flow)} {view.Unit}. Nothing is stored.
            <a href="{Address(view.Reservoir.Id)}#storage">Back to the published outlook</a>.
            """;

    private static Html Basis(IReadOnlyList<StorageForecast> periods)
    {
        const string Usual = "each season's usual outflow, worked out from past storages and inflows";
        return periods.Count(period => period.Release.Source == ReleaseSource.Plan) switch
        {
            0 => $"There is no release plan, so this assumes {Usual}.",
            var planned when planned == periods.Count =>
                $"This follows the release plan, to {periods[^1].Period.ToString()}.",
            var planned =>
                $"This follows the release plan in {planned} of its {periods.Count} periods, and elsewhere {Usual}.",
        };
    }

    private static Html Row(StorageForecast storage)
    {
        var release =
            $"{Flow(storage.Release.Flow)}{(storage.Release.Source == ReleaseSource.Usual ? " (usual)" : "")}";
        var cells = NumberCells(
            release,
            Flow(storage.Mean),
            Range(storage.Levels),
            Risk(storage.ChanceOfSpill),
            Risk(storage.ChanceOfShortage),
            Flow(storage.SafeRelease)
        );
        return $"""<tr><th scope="row">{storage.Period.ToString()}</th>{cells}</tr>""";
    }

    // The fan opens from the reading.
    private static Html Plot(StorageOutlook storage, Lake lake)
    {
        var periods = storage.Periods;
        var start = storage.Start.Value;
        List<Exceedance> levels = [Exceedance.FromQuantiles(_ => start), .. periods.Select(period => period.Levels)];
        var everyNth = Math.Max(periods.Count / 4, 1);
        return new Chart(levels.Count, [start, 1.02 * lake.Capacity])
            .Band("outer", 0, levels.Select(level => (level.Exceed90, level.Exceed10)))
            .Band("inner", 0, levels.Select(level => (level.Exceed70, level.Exceed30)))
            .Line("expected", 0, periods.Select(period => period.Mean).Prepend(start))
            .Dot("expected", 0, start)
            .Limit(lake.Capacity, "Capacity")
            .Limit(lake.DeadStorage, "Dead storage")
            .Axis(
                Enumerable
                    .Range(0, levels.Count)
                    .Where(step => step % everyNth == 0)
                    .Select(step => (step, $"{DayOf(step):d MMM}", step / everyNth % 2 == 1))
            )
            .Tips(Tip)
            .Render(
                "Storage at each period's end, between dead storage and capacity.",
                ("expected", "Expected"),
                ("inner", "40 % range"),
                ("outer", "80 % range")
            );

        DateOnly DayOf(int step) => step == 0 ? storage.Start.Date : periods[step - 1].Period.End;

        string[] Tip(int step) =>
            step == 0
                ? [$"{DayOf(0):d MMM yyyy}", $"Observed {Flow(start)}"]
                :
                [
                    $"{DayOf(step):d MMM yyyy}",
                    $"Expected {Flow(periods[step - 1].Mean)}",
                    $"80 % range {Range(levels[step])}",
                ];
    }
}
