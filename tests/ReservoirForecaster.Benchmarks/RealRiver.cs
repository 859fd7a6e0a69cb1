using System.Globalization;
using ReservoirForecaster.Cli;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Models;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;

namespace ReservoirForecaster.Benchmarks;

/// <summary>A real record with its predictors, if it has any, and the first period of its test years.</summary>
internal sealed record RealRiver(string Name, string Group, KnownInputs Known, InflowSeries Observed, Period TestFrom)
{
    public Step Step => Observed.Step;

    /// <summary>Fitted on the years before the test.</summary>
    public Model Model =>
        field ??= Selector.Select(Known.Before(TestFrom), new SelectionRules(Preset.Default)).Value?.Model
            ?? throw new InvalidDataException($"{Name} has too few years to fit.");

    public IEnumerable<Period> TestPeriods =>
        Enumerable.Range(0, Observed.Next - TestFrom).Select(step => TestFrom + step);

    /// <param name="folder">Holds series.tsv (step, name, test_from), and a folder of date,inflow files for each step.</param>
    /// <param name="withDays">Whether to read those of daily/, where series.tsv says that there is one.</param>
    public static ParallelQuery<RealRiver> In(string folder, bool withDays = false)
    {
        var rows = File.ReadAllLines(Path.Combine(folder, "series.tsv")).Select(line => line.Split('\t')).ToList();
        return rows.Skip(1).AsParallel().Select(row => Load(folder, rows[0].Zip(row).ToDictionary(), withDays));
    }

    private static RealRiver Load(string folder, Dictionary<string, string> row, bool withDays)
    {
        var name = row["name"];
        var options = new ReadOptions { Step = EnumNames.Parse<Step>(row["step"]) };
        var path = Path.Combine(folder, withDays && row["daily"] == "yes" ? "daily" : row["step"], $"{name}.csv");
        var now = TimeProvider.System.GetUtcNow();
        var file = InflowReader.Read(File.ReadAllBytes(path), path, options, now);
        var series = NamedRecord.Of(
            file,
            options,
            now,
            Predictors(Path.Combine(folder, "predictors", $"{name}.csv"), now)
        );
        var testFrom = Period.Containing(
            DateOnly.Parse(row["test_from"], CultureInfo.InvariantCulture),
            series.Observed.Step
        );
        return new RealRiver(name, row.GetValueOrDefault("group", ""), series.Known, series.Observed, testFrom);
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
}
