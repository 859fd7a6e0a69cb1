using System.Globalization;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Lakes;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Checks storage outlooks in hindsight on a folder of real records, for a made-up lake on each river.
/// </summary>
internal static class StorageSkill
{
    private const int Months = 6;

    private static readonly FlowUnit Unit = FlowUnit.Parse("MCM");

    /// <param name="corpus">As for <see cref="LeadSkill"/>.</param>
    public static void Measure(string corpus)
    {
        var rows = File.ReadLines(Path.Combine(corpus, "series.tsv")).Skip(1).Select(line => line.Split('\t'));
        var rivers = rows.AsParallel()
            .Select(row => (Step: row[0], Trials: Trials(corpus, row).ToList()))
            .Where(river => river.Trials.Count > 0)
            .ToList();

        Console.WriteLine("step     in 80 %  safe release failed");
        foreach (var step in rivers.GroupBy(river => river.Step, river => river.Trials).OrderBy(step => step.Key))
        {
            var inside = step.Average(trials => trials.Average(trial => trial.IsInside ? 1 : 0));
            var failed = step.Average(trials => trials.Average(trial => trial.SafeReleaseFailed ? 1 : 0));
            Console.WriteLine("{0,-9}{1,7:P1}{2,9:P1}", step.Key, inside, failed);
        }
    }

    // The lake holds two years' mean inflow, starts half full and releases the mean flow, so that it is seldom at a
    // bound.
    private static IEnumerable<Trial> Trials(string corpus, string[] row)
    {
        var known = LeadSkill.Load(corpus, row);
        var series = known.Inflows;
        var testFrom = Period.Containing(DateOnly.Parse(row[3], CultureInfo.InvariantCulture), series.Step);
        var selection = Selector.Select(known.Before(testFrom), new SelectionRules(Preset.Default));
        var model = selection.Value?.Model ?? throw new InvalidDataException(selection.Reason);
        var meanFlow = model.Normals.Average(normal => normal.Mean);
        var start = series.Step.PerYear * meanFlow;
        var lake = new Lake(2 * start, DeadStorage: 0);
        var periods = Months * series.Step.PerMonth;
        for (var origin = testFrom; origin + periods <= series.Next; origin += 1)
        {
            var came = series.Values.Slice(origin - series.Start, periods).ToArray();
            if (!came.Any(double.IsNaN))
            {
                var outlook = new Outlook(model, known.Before(origin), new OutlookRules(Unit));
                var projection = Projection.Of(
                    outlook,
                    lake,
                    new DatedValue(origin.Start.AddDays(-1), start),
                    Releases.Steady(meanFlow)
                );
                yield return Verify(
                    projection.Value?.Forecasts()[periods - 1] ?? throw new InvalidDataException(projection.Reason),
                    came,
                    lake,
                    start
                );
            }
        }
    }

    private static Trial Verify(StorageForecast forecast, double[] came, Lake lake, double start)
    {
        var storage = came.Aggregate(start, (before, inflow) =>
            lake.Step(before, inflow, forecast.Release.Flow).Storage
        );
        var atSafeRelease = start;
        var shortage = 0.0;
        foreach (var inflow in came)
        {
            (atSafeRelease, _, _, var lacking) = lake.Step(atSafeRelease, inflow, forecast.SafeRelease);
            shortage += lacking;
        }

        return new Trial(
            storage >= forecast.Levels.Exceed90 && storage <= forecast.Levels.Exceed10,
            shortage > 1e-9 * start
        );
    }

    private sealed record Trial(bool IsInside, bool SafeReleaseFailed);
}
