using System.Globalization;
using MathNet.Numerics.Distributions;

namespace ReservoirForecaster.Testing;

/// <summary>
/// A seeded degree-day model of a snow-fed river, day by day to the end of 2019, made without the code under test.
/// </summary>
internal sealed class SnowBasin
{
    private const double MeltADegree = 2.5;
    private const double DrainedADay = 0.04;

    public SnowBasin(int years, int seed)
    {
        var random = new Random(seed);
        var snow = 0.0;
        var ground = 30.0;
        var wetness = 1.0;
        for (var date = new DateOnly(2020 - years, 1, 1); date.Year < 2020; date = date.AddDays(1))
        {
            wetness = date.Day == 1 ? LogNormal.Sample(random, 0, 0.5) : wetness;
            var season = Math.Cos(2 * Math.PI * (date.DayOfYear - 15) / 365);
            var temperature = 1 - 13 * season + Normal.Sample(random, 0, 3);
            var precipitation =
                random.NextDouble() < 0.4 ? wetness * (5 + 3 * season) * Exponential.Sample(random, 1) : 0;
            var snowfall = temperature < 0 ? precipitation : 0;
            var melt = Math.Min(snow, MeltADegree * Math.Max(temperature, 0));
            snow += snowfall - melt;
            ground += precipitation - snowfall + melt;
            var flow = DrainedADay * ground;
            ground -= flow;
            Days.Add(
                new Day(
                    date,
                    Math.Round(100 * flow + 20, 2),
                    Math.Round(snow, 1),
                    Math.Round(precipitation, 1),
                    Math.Round(temperature, 1)
                )
            );
        }
    }

    public List<Day> Days { get; } = [];

    public IEnumerable<(DateOnly Start, double Flow)> Months =>
        Days.GroupBy(
            day => day.Date.AddDays(1 - day.Date.Day),
            (start, days) => (start, days.Average(day => day.Flow))
        );

    /// <summary>The monthly flows before a date.</summary>
    public string InflowCsv(string until = "2020-01-01") =>
        Csv("date,inflow (m3/s)", until, Months.Select(month => (month.Start, (FormattableString)$"{month.Flow}")));

    /// <summary>The daily flows before a date.</summary>
    public string DailyCsv(string until = "2020-01-01") =>
        Csv("date,inflow (m3/s)", until, Days.Select(day => (day.Date, (FormattableString)$"{day.Flow}")));

    /// <summary>The daily snow and precipitation before a date.</summary>
    public string PredictorCsv(string until = "2020-01-01") =>
        Csv(
            "date,SWE (mm),Precipitation (mm)",
            until,
            Days.Select(day => (day.Date, (FormattableString)$"{day.Snow},{day.Precipitation}"))
        );

    private static string Csv(string header, string until, IEnumerable<(DateOnly Date, FormattableString Cells)> rows)
    {
        var end = DateOnly.Parse(until, CultureInfo.InvariantCulture);
        var lines = rows.Where(row => row.Date < end)
            .Select(row => $"{row.Date:O},{FormattableString.Invariant(row.Cells)}\n");
        return $"{header}\n{string.Concat(lines)}";
    }

    internal sealed record Day(DateOnly Date, double Flow, double Snow, double Precipitation, double Temperature);
}
