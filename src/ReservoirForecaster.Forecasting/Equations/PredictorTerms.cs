using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Equations;

/// <summary>
/// The signals that a periodic equation reads. Stations and their normals are not stored: they are worked out again
/// from the readings of the fitted years, so a model outlives a station, and a corrected history counts.
/// </summary>
/// <param name="Signals">In the order of their coefficients.</param>
/// <param name="From">The first day of the first period that they were fitted on.</param>
/// <param name="Until">The first day after the fitted periods.</param>
internal sealed record PredictorTerms(Signal[] Signals, DateOnly From, DateOnly Until)
{
    /// <summary>Null where no station of these kinds has enough years among the first periods.</summary>
    public static PredictorTerms? Fit(StandardisedRecord record, int length, IReadOnlyCollection<PredictorKind> kinds)
    {
        var indices = record.IndicesAgainst(length);
        if (Coverage.Start(indices, kinds) is not { } first)
        {
            return null;
        }

        var signals = Signal.All.Where(signal =>
            kinds.Contains(signal.Kind) && indices.AvailabilityOf(signal.Kind).First is not null
        );
        return new PredictorTerms(
            [.. signals],
            (record.Series.Start + first).Start,
            (record.Series.Start + length).Start
        );
    }

    /// <summary>
    /// Each signal on the eve of each period. Where its kind is stale it is NaN, and a fallback forecasts. Where its
    /// kind is not looked for, as snow in summer, it is zero.
    /// </summary>
    public double[][] Columns(StandardisedRecord record)
    {
        var indices = record.IndicesAgainst(Math.Clamp(IndexOf(Until), 0, record.Length));
        var first = IndexOf(From);
        return Array.ConvertAll(Signals, Column);

        int IndexOf(DateOnly date) => Period.Containing(date, record.Series.Step) - record.Series.Start;

        double[] Column(Signal signal)
        {
            var availability = indices.AvailabilityOf(signal.Kind);
            var index = indices.Of(signal);
            var column = new double[index.Length];
            for (var t = 0; t < column.Length; t++)
            {
                // A kind whose readings are all gone since the fit is as bad as a stale one.
                if (t < first || availability.First is null || availability.IsStale(t))
                {
                    column[t] = double.NaN;
                }
                else if (!double.IsNaN(index[t]))
                {
                    column[t] = index[t];
                }
            }

            return column;
        }
    }
}
