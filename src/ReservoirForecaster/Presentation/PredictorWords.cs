using System.Globalization;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Presentation;

/// <summary>What the predictors do to a forecast, and what is wrong with them, in an operator's words.</summary>
internal static class PredictorWords
{
    public static string Noun(PredictorKind kind) =>
        kind switch
        {
            PredictorKind.Snow => "Snowpack",
            PredictorKind.Temperature => "Temperature",
            PredictorKind.Flow => "Upstream flow",
            PredictorKind.Index => "The index",
            _ => "Precipitation",
        };

    /// <summary>"Snowpack is 132 % of normal, and adds 18 %."</summary>
    public static string Of(Driver driver) =>
        driver.Standing.EarlierDay is { } day
            ? $"{Subject(driver)} was {Level(driver.Standing)} on {day:d MMM}, and {Effect(driver.EffectPercent)}."
            : $"{Subject(driver)} is {Level(driver.Standing)}, and {Effect(driver.EffectPercent)}.";

    public static ResultTable Table(IEnumerable<Driver> drivers) =>
        ResultTable.Of(
            drivers,
            ("span", driver => driver.Span.Name),
            ("kind", driver => driver.Standing.Kind.Name),
            ("percent_of_normal", driver => driver.Standing.PercentOfNormal),
            ("anomaly", driver => driver.Standing.Anomaly),
            ("effect_percent", driver => driver.EffectPercent),
            ("summary", driver => Of(driver))
        );

    /// <summary>What an outlook had to do without. Null where it lacked nothing.</summary>
    public static string? Warning(Outlook outlook)
    {
        List<string> warnings = [];
        if (outlook.Indices.StaleKinds is [_, ..] stale)
        {
            var kinds = string.Join(" or ", stale.Select(kind => kind.Name));
            var eve = outlook.Next.Window.Start.AddDays(-1).ToString("d MMM yyyy", CultureInfo.InvariantCulture);
            warnings.Add(
                $"No {kinds} reading was fresh and believable on {eve}, so {outlook.Next.Model} forecasts without it. "
                    + $"Check the stations and their feeds."
            );
        }

        if (outlook.SeasonGaps is [_, ..] gaps)
        {
            warnings.Add(
                $"The season's volume counts an estimate for {string.Join(", ", gaps)}, "
                    + "and its range does not allow for that. Send the missing inflow."
            );
        }

        return warnings.Count == 0 ? null : string.Join(' ', warnings);
    }

    /// <summary>Why predictors that are there have no effect yet. Null where all may.</summary>
    public static string? NotUsedYet(PredictorIndices indices)
    {
        var kinds = string.Join(" or ", indices.YoungKinds.Select(kind => kind.Name));
        return kinds.Length == 0
            ? null
            : $"No {kinds} station has {Coverage.YearsToBeUsed} years of readings beside the inflows, "
                + "so that counts for little or nothing yet. Load its history.";
    }

    /// <summary>Null unless the rules leave the predictors out of the one-step forecast.</summary>
    public static string? Unread(SelectionRules rules, KnownInputs known) =>
        rules.IgnorePredictorsOf(known)
            ? "No candidate reads the predictors, so they count only in later leads and the season. "
                + "Use the default preset, or name PAR+predictors among the candidates."
            : null;

    /// <summary>One predictor's readings that screening left out. Null where there are none.</summary>
    public static string? Refusal(IReadOnlyList<Suspect> suspects)
    {
        if (suspects is not [var first, ..])
        {
            return null;
        }

        var newest = SuspectWarning.Of(suspects[^1], Step.Monthly);
        return suspects.Count == 1
            ? newest
            : $"{newest} Forecasts also ignore its earlier suspects: {suspects.Count - 1} since {first.First:O}.";
    }

    private static string Subject(Driver driver) =>
        (driver.Standing.Kind, driver.Span) switch
        {
            (PredictorKind.Precipitation, ForecastSpan.Season) => "Precipitation this water year",
            (PredictorKind.Precipitation, _) => "Recent precipitation",
            var (kind, _) => Noun(kind),
        };

    private static string Level(Standing standing) =>
        standing switch
        {
            { PercentOfNormal: { } percent } => string.Create(
                CultureInfo.InvariantCulture,
                $"{percent:N0} % of normal"
            ),
            { Anomaly: >= 1.5 } => "far above normal",
            { Anomaly: >= 0.5 } => "above normal",
            { Anomaly: <= -1.5 } => "far below normal",
            { Anomaly: <= -0.5 } => "below normal",
            _ => "near normal",
        };

    private static string Effect(double percent) =>
        Math.Round(percent) switch
        {
            0 => "changes little",
            > 0 => string.Create(CultureInfo.InvariantCulture, $"adds {percent:N0} %"),
            _ => string.Create(CultureInfo.InvariantCulture, $"takes off {-percent:N0} %"),
        };
}
