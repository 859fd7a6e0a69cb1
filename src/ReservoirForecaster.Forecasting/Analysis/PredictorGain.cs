using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Forecasting.Analysis;

/// <summary>How much one kind of predictor, on its own, would have cut the error of the periodic model.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="ByMonth">
/// From January: the share of the squared error that it removes. NaN where that cannot be told.
/// </param>
internal sealed record PredictorGain(PredictorKind Kind, double[] ByMonth)
{
    // Over thirty years, chance alone seldom gives a month more than this.
    private const double ClearGain = 0.1;

    /// <summary>From 1 to 12.</summary>
    public IEnumerable<int> MonthsHelped => Enumerable.Range(1, 12).Where(month => ByMonth[month - 1] >= ClearGain);

    /// <summary>
    /// Each period's error is that of a fit without it, so a kind gains nothing from mere overfitting.
    /// </summary>
    public static List<PredictorGain> Of(KnownInputs known)
    {
        var series = known.Inflows;
        var kinds = PredictorScope.All.KindsIn(known);
        if (kinds.Length == 0 || Selector.Shortfall(series) is not null)
        {
            return [];
        }

        var record = new StandardisedRecord(known, Preset.Default.FitScale(series));
        var readsDays = Errors(record, readsDays: true, PredictorScope.None) is not null;
        var without = Errors(record, readsDays, PredictorScope.None);
        return
        [
            .. kinds.Select(kind => new PredictorGain(
                kind,
                Gains(series, without, Errors(record, readsDays, PredictorScope.Of([kind])))
            )),
        ];
    }

    private static double[]? Errors(StandardisedRecord record, bool readsDays, PredictorScope scope)
    {
        var candidate = new PeriodicCandidate(readsDays, scope);
        var fit = candidate.Fit(record, record.Length).Value;
        return fit is null ? null : Array.ConvertAll(fit.Errors, error => error / candidate.ErrorAllowance);
    }

    private static double[] Gains(InflowSeries series, double[]? without, double[]? with)
    {
        var squaresWithout = new double[12];
        var squaresWith = new double[12];
        for (var t = 0; t < series.Length; t++)
        {
            if (without is not null && with is not null && double.IsFinite(without[t] + with[t]))
            {
                var month = (series.Start + t).Start.Month - 1;
                squaresWithout[month] += without[t] * without[t];
                squaresWith[month] += with[t] * with[t];
            }
        }

        return [.. squaresWith.Zip(squaresWithout, (after, before) => before > 0 ? 1 - after / before : double.NaN)];
    }
}
