using ReservoirForecaster.Configuration;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reservoirs;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Publishing;

/// <summary>Brings one reservoir's model and forecast up to date with its data.</summary>
internal sealed class ReservoirPublisher(Settings settings)
{
    public async Task<(WorkResult Result, WorkTally Tally)> PublishAsync(
        Transaction transaction,
        Claim claim,
        Reservoir reservoir,
        History history,
        IEnumerable<Predictor> predictors,
        DateTimeOffset now
    )
    {
        var screen = history.Screened(reservoir, now);
        await SuspectQueries.KeepAsync(transaction, reservoir, screen.Suspects, now);
        var known = screen.KnownOn(reservoir.DateAt(now), predictors);
        var writer = new ForecastWriter(transaction, reservoir, now);
        var result = new WorkResult
        {
            DaysLacking = DayWords.Shortfall(known),
            RecheckAt = WhenAnEarlyValueCounts(reservoir, history, now),
        };
        if (Selector.Shortfall(known.Inflows) is { } shortfall)
        {
            await writer.WithdrawAllAsync();
            return (result with { Shortfall = shortfall }, default);
        }

        var rules = settings.Rules.For(reservoir.Candidates);
        var isStale = claim.InputDigest != Fingerprint.Of(known, rules);
        var reused = Reusable(claim, known, isStale);
        var fit = reused ?? await FitAsync(transaction, reservoir, known, rules, now);

        var outlook = new Outlook(fit.Model, known, reservoir.OutlookRules);
        var forecast = await writer.IssueAsync(outlook, fit.Model, fit.Id);
        var updated = Outlook.Updated(fit.Model, known, reservoir.OutlookRules);
        var storage = (await LakeQueries.LoadAsync(transaction, reservoir, now))?.Project(updated ?? outlook);
        await new UpdateWriter(transaction, reservoir, now).IssueAsync(
            forecast.Id,
            known.Inflows.Next,
            Update.Of(updated),
            storage
        );

        string[] doubts =
        [
            .. new[] { PredictorWords.Warning(outlook), DayWords.OutOfReach(known), storage?.Warning }.OfType<string>(),
        ];
        var tally = new WorkTally(Fitted: reused is null ? 1 : 0, Published: forecast.IsNew ? 1 : 0);
        return (
            result with
            {
                ModelFitId = fit.Id,
                FitIsStale = isStale && reused is not null,
                ForecastId = forecast.Id,
                OutlookWarning = doubts.Length == 0 ? null : string.Join(' ', doubts),
                StalePredictors = outlook.Indices.StaleKinds,
            },
            tally
        );
    }

    // Null calls for a fit.
    private static StoredModel? Reusable(Claim claim, KnownInputs known, bool isStale)
    {
        // After a failure the stored model may be the fault.
        if (claim is not { ModelFitId: { } id, Parameters: { } parameters, Failures: 0 })
        {
            return null;
        }

        // Whoever adds or removes a station, or sets fit_from, expects the next forecast to show it.
        var hasOtherInputs =
            !Fingerprint.HasSameStations(claim.InputDigest ?? "", known)
            || claim.FirstPeriod < known.Inflows.Start.Start;
        if (isStale && (claim.Refit || hasOtherInputs))
        {
            return null;
        }

        var model = Model.FromJson(parameters);
        return isStale && CannotWaitForRefit(model, known) ? null : new StoredModel(id, model);
    }

    // A climatology is only a stand-in for a model.
    private static bool CannotWaitForRefit(Model model, KnownInputs known) =>
        model is Climatology || IsOfAnotherScale(model, known.Inflows);

    // As when a whole record is sent again in the right unit. One wild value does not move the medians.
    private static bool IsOfAnotherScale(Model model, InflowSeries series)
    {
        return Size(SeasonNormal.Of(series)) / Size(model.Normals) is < 0.7 or > 1.4;

        static double Size(SeasonNormal[] normals) => normals.Sum(normal => Math.Abs(normal.Median));
    }

    private static async Task<StoredModel> FitAsync(
        Transaction transaction,
        Reservoir reservoir,
        KnownInputs known,
        SelectionRules rules,
        DateTimeOffset now
    )
    {
        var selection = Selector.Select(known, rules);
        var selected = selection.Value ?? throw new InvalidOperationException(selection.Reason);
        var id = await FitWriter.InsertAsync(transaction, reservoir.Id, known, rules, selected, now);
        return new StoredModel(id, selected.Model);
    }

    // Plain SQL can store a value for a period that is not over. And days that are too few are a fault only once it is.
    private static DateTimeOffset? WhenAnEarlyValueCounts(Reservoir reservoir, History history, DateTimeOffset now)
    {
        var current = reservoir.PeriodAt(now);
        var awaitsItsEnd =
            (history.Periods is [.., var last] && last.Date >= current.Start)
            || (history.Days is [.., var day] && day.Date >= current.Start);
        return awaitsItsEnd ? current.OverAt(reservoir.TimeZone) : null;
    }

    private sealed record StoredModel(long Id, Model Model);
}
