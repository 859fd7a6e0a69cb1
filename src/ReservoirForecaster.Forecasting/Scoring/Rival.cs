using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Scoring;

/// <summary>A simple rule, and the skill of some forecasts over it: 1 − their MSE over its own.</summary>
internal readonly record struct Rival(string Name, double Skill)
{
    private const int RecentYears = 5;

    /// <summary>
    /// Whichever of the seasonal mean, recent normals and persistence does best. Null where none has an error to beat.
    /// </summary>
    /// <param name="forecasts">Of single periods.</param>
    /// <param name="series">The record that they lie in.</param>
    public static Rival? Best(IReadOnlyList<Hindcast> forecasts, InflowSeries series)
    {
        Rival[] rivals =
        [
            Against("the seasonal mean", past => past.ClimatologyMean),
            Against($"the last {RecentYears} years' normals", past =>
                Enumerable
                    .Range(1, RecentYears)
                    .Select(years => Earlier(past, years * series.Step.PerYear))
                    .Where(double.IsFinite)
                    .DefaultIfEmpty(double.NaN)
                    .Average()
            ),
            Against("the last flow", past => Earlier(past, periods: 1)),
        ];
        return rivals
            .Where(rival => double.IsFinite(rival.Skill))
            .OrderBy(rival => rival.Skill)
            .Cast<Rival?>()
            .FirstOrDefault();

        double Earlier(Hindcast past, int periods) =>
            series[Period.Containing(past.Forecast.Window.Start, series.Step) - periods];

        Rival Against(string name, Func<Hindcast, double> rule)
        {
            var errors = forecasts
                .Select(past => (Ours: past.Observed - past.Forecast.Mean, Its: past.Observed - rule(past)))
                .Where(error => double.IsFinite(error.Its))
                .ToList();
            return new Rival(
                name,
                1 - errors.Sum(error => error.Ours * error.Ours) / errors.Sum(error => error.Its * error.Its)
            );
        }
    }
}
