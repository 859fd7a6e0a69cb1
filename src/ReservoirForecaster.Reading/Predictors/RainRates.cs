using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Predictors;

/// <summary>Turns precipitation that is given as a rate by the hour into the amount of each row's interval.</summary>
internal static class RainRates
{
    /// <summary>The unit's depth, where it is one such as mm/hr. Else null.</summary>
    public static string? DepthIn(string unit) =>
        unit.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant().Split('/')
            is [var depth, "h" or "hr" or "hour"]
            ? depth
            : null;

    /// <exception cref="UnreadableException">The rows do not show how long each lasts.</exception>
    public static FileValue[] ToAmounts(string label, FileValue[] values)
    {
        var intervals = values
            .Zip(values.Skip(1), (one, next) => Math.Round((next.Time - one.Time).TotalMinutes) / 60)
            .ToList();
        var hours = intervals.CountBy(interval => interval).OrderByDescending(same => same.Value).FirstOrDefault().Key;
        if (hours is <= 0 or > 24 || intervals.Exists(interval => interval > 0 && interval < 0.9 * hours))
        {
            throw new UnreadableException(
                $"'{label}' is a rate by the hour, and its rows are not evenly spaced at a day or less. Send each interval's amount."
            );
        }

        return Array.ConvertAll(values, value => value with { Value = hours * value.Value });
    }
}
