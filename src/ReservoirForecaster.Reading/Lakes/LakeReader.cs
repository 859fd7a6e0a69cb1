using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Columns;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Formats;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Tables;
using ReservoirForecaster.Reading.Values;

namespace ReservoirForecaster.Reading.Lakes;

/// <summary>A file's storages or planned releases, as it gives them.</summary>
/// <param name="Name">The file, as messages name it.</param>
/// <param name="Layout">How it was read, in words.</param>
/// <param name="Column">The series that was taken.</param>
/// <param name="Unit">Null where neither the file nor the user gives one.</param>
/// <param name="Cadence">Its spacing, where the layout states it.</param>
/// <param name="Values">In order of time, with its gaps.</param>
/// <param name="Warnings">What was left out or assumed.</param>
internal sealed record LakeFile(
    string Name,
    string Layout,
    string Column,
    FlowUnit? Unit,
    Cadence? Cadence,
    FileValue[] Values,
    IReadOnlyList<string> Warnings
)
{
    public FileValue[] Readings => Array.FindAll(Values, value => !value.IsGap);
}

/// <summary>Reads the one series of a file that is a storage, or a release.</summary>
internal static class LakeReader
{
    private static readonly string[] StorageWords =
        "storage content contents stored volume volumen vol almacenamiento reserva armazenamento inhalt stock объем".Split(
            ' '
        );
    private static readonly string[] NotAStorage =
        "capacity capacidad capacidade capacite change dead level elevation elev stage height depth area nivel cota niveau".Split(
            ' '
        );
    private static readonly string[] ReleaseWords =
        "release releases released outflow outflows qout discharge flow salida salidas defluencia defluente abgabe попуск".Split(
            ' '
        );

    /// <param name="content">The file, in any format that inflows may have.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">Their <c>Holds</c> says which of the two to look for.</param>
    /// <param name="now">Places two-digit years.</param>
    /// <exception cref="InputException">The file cannot be read without guessing, or has a negative value.</exception>
    public static LakeFile Read(Content content, string name, ReadOptions options, DateTimeOffset now) =>
        new ReadContext(name, options, now.Year, []).Read(content, Interpret);

    private static LakeFile Interpret(List<Table> tables, ReadContext context)
    {
        var isStorage = context.Options.Holds == Holds.Storage;
        var noun = isStorage ? "storage" : "release";
        var offered = Choice.Among([.. tables.SelectMany(table => Series.In(table, idColumn: -1))]);
        var (label, parts) = Choose(offered, context.Options, noun);
        if (offered.Count > 1 && context.Options.Column is null)
        {
            context.Warnings.Add($"Took '{label}' as the {noun}. For another series, give --column.");
        }
        var unit = UnitFinder.Of(parts, context.Options.Unit);
        if ((label.Contains('%', StringComparison.Ordinal) ? "%" : unit.Foreign) is { } foreign)
        {
            throw new UnreadableException(
                $"'{label}' is in {Wording.Quote(foreign)}, which is not a unit of {noun}. "
                    + "Choose another series with --column, or convert it."
            );
        }

        if (isStorage && unit.Unit is { IsRate: true } rate)
        {
            throw new UnreadableException(
                $"'{label}' is in {rate}, and a storage is a volume such as {rate.VolumeUnit}. "
                    + "Choose another series with --column, or correct the unit."
            );
        }

        var read = SeriesValues.Read(parts, ids: null, context);
        if (read.Records is not [{ Values: var values }] || Array.TrueForAll(values, value => value.IsGap))
        {
            throw new UnreadableException(
                $"'{label}' has no value that can be read. Check the dates, or choose another series with --column."
            );
        }

        if (Array.FindIndex(values, value => value.Value is < 0 or >= DatedValue.Limit) is >= 0 and var wrong)
        {
            throw new UnreadableException(
                FormattableString.Invariant(
                    $"{values[wrong].Place}: a {noun} cannot be {values[wrong].Value}. Give a number from zero up, or leave it empty."
                )
            );
        }

        return new LakeFile(
            context.File,
            Series.Layout(parts),
            label,
            unit.Unit,
            read.StatedCadence,
            values,
            context.Warnings
        );
    }

    // A lone series will do unless its heading says that it is something else.
    private static Choice Choose(List<Choice> offered, ReadOptions options, string noun)
    {
        var eligible = options.Column is { } wanted ? Choice.Named(offered, wanted) : offered;
        var named = eligible.FindAll(choice => IsNamedAs(options.Holds, choice));
        if (named is [var only])
        {
            return only;
        }

        if (eligible is [var lone] && (options.Column is not null || !IsSomethingElse(options.Holds, lone)))
        {
            return lone;
        }

        var cause = named.Count == 0 ? $"no series is named as a {noun}" : $"more than one series could be the {noun}";
        throw new UnreadableException(
            Wording.Listing($"{cause}. Choose with --column:", Choice.Labels(named.Count == 0 ? eligible : named))
        );
    }

    private static bool IsNamedAs(Holds holds, Choice choice)
    {
        var words = Words.Of(choice.First.Name);
        var isOther =
            Vocabulary.Of(words).Has(Meaning.Inflow | Meaning.Annotation)
            || choice.First.Name.Contains('%', StringComparison.Ordinal);
        return holds == Holds.Storage
            ? !isOther
                && words.Exists(StorageWords.Contains)
                && !words.Exists(NotAStorage.Contains)
                && !Vocabulary.Of(words).Has(Meaning.Outflow | Meaning.Flow)
            : !isOther && words.Exists(ReleaseWords.Contains) && !Vocabulary.Of(words).Has(Meaning.OtherQuantity);
    }

    private static bool IsSomethingElse(Holds holds, Choice choice)
    {
        var others = holds == Holds.Storage ? Meaning.Flow | Meaning.Outflow : Meaning.None;
        return Vocabulary
            .Of(choice.First.Name)
            .Has(others | Meaning.Inflow | Meaning.OtherQuantity | Meaning.Annotation);
    }
}
