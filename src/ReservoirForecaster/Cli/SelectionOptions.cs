using System.CommandLine;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Cli;

/// <summary>The options of every command that selects a model.</summary>
internal sealed class SelectionOptions
{
    private readonly Option<Preset?> _preset = Define.Parsed(
        "--preset",
        "default|classic",
        "The candidates, their transform and their bands.",
        Preset.Find,
        "default or classic"
    );
    private readonly Option<string?> _candidates = Define.Text(
        "--candidates",
        "LIST",
        "Models to choose among in place of the preset's, such as 'AR(2),ARMA(1,1)'."
    );
    private readonly Option<bool> _requireWhite = Define.Flag(
        "--require-white-residuals",
        "Prefer the best candidate whose residuals are white."
    );

    public SelectionOptions(Command command) =>
        Array.ForEach<Option>([_preset, _candidates, _requireWhite], command.Add);

    /// <summary>The options, over the given rules where an option is absent.</summary>
    public SelectionRules Of(Invocation invocation, SelectionRules? otherwise = null)
    {
        otherwise ??= new SelectionRules(Preset.Default);
        var names = invocation.Get(_candidates) is { } list
            ? SelectionRules.SplitNames([list])
            : otherwise.CandidateNames;
        if (names.Select(SelectionRules.Fault).FirstOrDefault(fault => fault is not null) is { } fault)
        {
            throw new InputException(fault);
        }

        return new SelectionRules(
            invocation.Get(_preset) ?? otherwise.Preset,
            names,
            invocation.Get(_requireWhite) || otherwise.RequireWhiteResiduals
        );
    }
}
