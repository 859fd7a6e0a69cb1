using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.Reading.Lakes;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints how a file of storages or releases is read: one row, or as CSV a row for each reading.</summary>
internal static class LakeInspection
{
    public static void Print(LakeFile file, Holds holds, Invocation invocation)
    {
        invocation.Terminal.Warn(file.Warnings);
        var listing = ResultTable.Of(
            file.Readings,
            ("date", reading => reading.Stamp),
            ("series", _ => file.Column),
            ("kind", _ => holds.Name),
            ("value", reading => reading.Value)
        );
        var summary = ResultTable.Of(
            [file.Readings],
            ("layout", _ => file.Layout),
            ("series", _ => file.Column),
            ("kind", _ => holds.Name),
            ("unit", _ => file.Unit?.Name),
            ("first", readings => readings[0].Stamp),
            ("last", readings => readings[^1].Stamp),
            ("readings", readings => readings.Length),
            ("least", readings => readings.Min(reading => reading.Value)),
            ("greatest", readings => readings.Max(reading => reading.Value))
        );
        invocation.Print(new Report(invocation.Format == OutputFormat.Csv ? listing : summary));
    }
}
