using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Inflows;

/// <summary>
/// Those of a file's values that have one cadence. A record may begin with periods and go on with days.
/// </summary>
internal sealed record Portion(Cadence Cadence, FileValue[] Values)
{
    /// <summary>Its periods first, if it has both.</summary>
    /// <exception cref="InputException">Its cadence cannot be told.</exception>
    public static List<Portion> Of(
        InflowFile file,
        FileValue[] values,
        ReadOptions options,
        FeedHistory? history = null
    )
    {
        if (file.Cadence is null && options.Readings is null && MayEndWithDays(values))
        {
            foreach (var step in (Step[])[Step.Monthly, Step.Dekad])
            {
                var periods = LeadingPeriods(values, step);
                if (periods >= Spacing.RowsToBeSure && Spacing.Of(values[periods..]).Suggestion == Cadence.Daily)
                {
                    return
                    [
                        new Portion(step.ToCadence(), values[..periods]),
                        new Portion(Cadence.Daily, values[periods..]),
                    ];
                }
            }
        }

        return [new Portion(new CadenceChoice(file, values, options, history).Decide(), values)];
    }

    // Most files of periods are told by their last rows alone.
    private static bool MayEndWithDays(FileValue[] values)
    {
        for (var i = Math.Max(values.Length - 2 * Spacing.RowsToBeSure, 0) + 1; i < values.Length; i++)
        {
            if ((values[i].Time - values[i - 1].Time).TotalDays < 4)
            {
                return true;
            }
        }

        return false;
    }

    // Each is on the first or the last day of a period that has no other value.
    private static int LeadingPeriods(FileValue[] values, Step step)
    {
        var count = 0;
        while (
            count + 1 < values.Length
            && Spacing.AreAtEdges([values[count]], step)
            && Period.Containing(values[count + 1].Date, step) > Period.Containing(values[count].Date, step)
        )
        {
            count++;
        }

        return Spacing.Of(values[..count]).Suggestion == step.ToCadence() ? count : 0;
    }
}
