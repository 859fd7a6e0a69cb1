using System.Globalization;
using MathNet.Numerics.Statistics;
using ReservoirForecaster.Cli;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Scores outlooks by lead on a folder of real records, against each season's mean and quantiles over the fitted years.
/// </summary>
internal static class LeadSkill
{
    private static readonly FlowUnit Volume = FlowUnit.Parse("MCM");

    /// <param name="corpus">
    /// Holds series.tsv (step, name, periods, test_from) and a folder of date,inflow files for each step.
    /// </param>
    public static void Measure(string corpus)
    {
        var rows = File.ReadLines(Path.Combine(corpus, "series.tsv")).Skip(1).Select(line => line.Split('\t'));
        var results = rows.AsParallel().SelectMany(row => Score(corpus, row)).ToList();

        Console.WriteLine("step     lead           crps   rmse  in 80 %  worst crps");
        foreach (var lead in results.GroupBy(result => (result.Step, result.Lead)).OrderBy(lead => lead.Key))
        {
            var crps = lead.Select(result => result.Crps).GeometricMean();
            var rmse = lead.Select(result => result.Rmse).GeometricMean();
            var coverage = lead.Average(result => result.Coverage);
            var worst = lead.OrderBy(result => result.Crps).Last();
            Console.WriteLine(
                "{0,-9}{1,-13}{2,6:F3}{3,7:F3}{4,9:P0}  {5:F2} {6}",
                lead.Key.Step,
                lead.Key.Lead,
                crps,
                rmse,
                coverage,
                worst.Crps,
                worst.River
            );
        }
    }

    /// <summary>The record that a row of series.tsv names, with its predictors if it has any.</summary>
    public static KnownInputs Load(string corpus, string[] row)
    {
        var path = Path.Combine(corpus, row[0], $"{row[1]}.csv");
        var now = TimeProvider.System.GetUtcNow();
        var file = InflowReader.Read(File.ReadAllBytes(path), path, new ReadOptions(), now);
        return FileSeries
            .Of(file, new ReadOptions(), now, Predictors(Path.Combine(corpus, "predictors", $"{row[1]}.csv"), now))
            .Known;
    }

    private static IEnumerable<Result> Score(string corpus, string[] row)
    {
        var known = Load(corpus, row);
        var testFrom = Period.Containing(DateOnly.Parse(row[3], CultureInfo.InvariantCulture), known.Inflows.Step);
        foreach (var lead in Trials(known, testFrom).GroupBy(trial => trial.Lead))
        {
            var ours = SkillScores.Of(lead.Select(trial => trial.Ours));
            var usual = SkillScores.Of(lead.Select(trial => trial.Usual));
            if (ours is not null && usual is not null)
            {
                yield return new Result(
                    row[0],
                    lead.Key,
                    row[1],
                    ours.Crps / usual.Crps,
                    ours.Rmse / usual.Rmse,
                    ours.Coverage80
                );
            }
        }
    }

    private static List<Predictor> Predictors(string path, DateTimeOffset now)
    {
        var columns = File.Exists(path)
            ? PredictorReader.Read(File.ReadAllBytes(path), path, new ReadOptions(), now).Columns
            : [];
        return
        [
            .. columns.Select(column =>
                Predictor.Of(column.Key, column.Kind, PredictorDays.Of(column, DateOnly.MaxValue, []))
            ),
        ];
    }

    private static IEnumerable<Trial> Trials(KnownInputs known, Period testFrom)
    {
        var series = known.Inflows;
        var selection = Selector.Select(known.Before(testFrom), new SelectionRules(Preset.Default));
        var model = selection.Value?.Model ?? throw new InvalidDataException(selection.Reason);
        for (var origin = testFrom; origin < series.Next; origin += 1)
        {
            if (double.IsNaN(series[origin - series.Start - 1]))
            {
                continue;
            }

            var outlook = new Outlook(model, known.Before(origin), new OutlookRules(Volume));
            var periods = outlook.Periods.Select((period, step) => (Lead: $"{step + 1:00}", Forecast: period));
            var volumes = outlook.Volumes().Select(volume => (Lead: volume.Span.Name, volume.Forecast));
            foreach (
                var (lead, forecast) in periods
                    .Concat(volumes)
                    .Where(ahead => ahead.Forecast.Window.End <= series.Last.End)
            )
            {
                yield return Verify(lead, forecast, series, fitted: testFrom - series.Start);
            }
        }
    }

    private static Trial Verify(string lead, Forecast forecast, InflowSeries series, int fitted)
    {
        var start = Period.Containing(forecast.Window.Start, series.Step) - series.Start;
        var count = Period.Containing(forecast.Window.End, series.Step) - series.Start - start + 1;
        var earlierYears = Enumerable
            .Range(0, fitted - count + 1)
            .Where(t => (start - t) % series.Step.PerYear == 0)
            .Select(Total)
            .Where(double.IsFinite)
            .ToArray();
        var levels = Exceedance.FromQuantiles(probability =>
            earlierYears.QuantileCustom(probability, QuantileDefinition.R7)
        );
        var usual = forecast with
        {
            Mean = earlierYears.Length > 0 ? earlierYears.Average() : double.NaN,
            Levels = levels,
        };

        var ours = new Hindcast(forecast, Total(start), usual.Mean, Persistence: double.NaN);
        return new Trial(lead, ours, ours with { Forecast = usual });

        double Total(int first) => series.Values.Slice(first, count).ToArray().Sum();
    }

    private sealed record Trial(string Lead, Hindcast Ours, Hindcast Usual);

    private sealed record Result(string Step, string Lead, string River, double Crps, double Rmse, double Coverage);
}
