using MathNet.Numerics.Statistics;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Distributions;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scoring;
using ReservoirForecaster.Forecasting.Stages;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Scores outlooks by lead on a folder of real records, against each season's mean and quantiles over the fitted years.
/// </summary>
internal static class LeadSkill
{
    private static readonly FlowUnit Volume = FlowUnit.Parse("MCM");

    public static void Measure(string corpus)
    {
        var results = RealRiver.In(corpus).SelectMany(Score).ToList();

        Console.WriteLine("records          lead           crps   rmse  in 80 %  worst crps");
        foreach (var lead in results.GroupBy(result => (result.Step, result.Lead)).OrderBy(lead => lead.Key))
        {
            var crps = lead.Select(result => result.Crps).GeometricMean();
            var rmse = lead.Select(result => result.Rmse).GeometricMean();
            var coverage = lead.Average(result => result.Coverage);
            var worst = lead.OrderBy(result => result.Crps).Last();
            Console.WriteLine(
                "{0,-17}{1,-13}{2,6:F3}{3,7:F3}{4,9:P0}  {5:F2} {6}",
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

    private static IEnumerable<Result> Score(RealRiver river)
    {
        foreach (var lead in Trials(river).GroupBy(trial => trial.Lead))
        {
            var ours = SkillScores.Of(lead.Select(trial => trial.Ours));
            var usual = SkillScores.Of(lead.Select(trial => trial.Usual));
            if (ours is not null && usual is not null)
            {
                yield return new Result(
                    $"{river.Group} {river.Step.Name}".Trim(),
                    lead.Key,
                    river.Name,
                    ours.Crps / usual.Crps,
                    ours.Rmse / usual.Rmse,
                    ours.Coverage80
                );
            }
        }
    }

    private static IEnumerable<Trial> Trials(RealRiver river)
    {
        var series = river.Observed;
        foreach (var origin in river.TestPeriods)
        {
            if (double.IsNaN(series[origin - series.Start - 1]))
            {
                continue;
            }

            var outlook = Outlook.Issued(river.Model, river.Known.Before(origin), new OutlookRules(Volume));
            var periods = outlook.Periods.Select((period, step) => (Lead: $"{step + 1:00}", Forecast: period));
            var volumes = outlook.Volumes().Select(volume => (Lead: volume.Span.Name, volume.Forecast));
            foreach (
                var (lead, forecast) in periods
                    .Concat(volumes)
                    .Where(ahead => ahead.Forecast.Window.End <= series.Last.End)
            )
            {
                yield return Verify(lead, forecast, series, fitted: river.TestFrom - series.Start);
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
