using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Predictors;

/// <summary>
/// Agencies give amounts and running totals under the same words, so the values must bear the kind out.
/// </summary>
internal static class RunningTotals
{
    private const int MovesToJudge = 20;

    // Amounts fall about as often as they rise. A total falls only when it restarts or flutters.
    private const double MostFallsOfATotal = 0.2;
    private const double LeastFallsOfAmounts = 0.4;

    /// <summary>Null unless amounts are called a total, or a total is called amounts.</summary>
    public static string? Doubt(string label, PredictorKind kind, FileValue[] values)
    {
        if (kind is not (PredictorKind.Precipitation or PredictorKind.PrecipitationToDate))
        {
            return null;
        }

        double[] readings = [.. values.Where(value => !value.IsGap).Select(value => value.Value)];
        var moves = readings.Zip(readings.Skip(1)).Where(pair => pair.First != pair.Second).ToList();
        if (moves.Count < MovesToJudge)
        {
            return null;
        }

        var falls = (double)moves.Count(pair => pair.Second < 0.9 * pair.First) / moves.Count;
        if (kind == PredictorKind.Precipitation && falls < MostFallsOfATotal)
        {
            return $"'{label}' hardly ever falls, so it looks like a running total. "
                + "Choose it with --column, and give --kind precipitation_to_date.";
        }

        if (kind == PredictorKind.PrecipitationToDate && falls > LeastFallsOfAmounts)
        {
            return $"'{label}' falls as often as it rises, so it is no running total. "
                + "Choose it with --column, and give --kind precipitation.";
        }

        return null;
    }
}
