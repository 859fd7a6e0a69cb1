using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.ErrorLaws;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Selection;

/// <summary>A list of candidates, with the scale and the error law that they share.</summary>
internal abstract class Preset
{
    public static Preset Classic { get; } = new ClassicPreset();

    public static Preset Default { get; } = new DefaultPreset();

    public static IReadOnlyList<Preset> All { get; } = [Default, Classic];

    public abstract string Name { get; }

    protected abstract IReadOnlyList<ICandidate> Candidates { get; }

    public static Preset? Find(string name) =>
        All.FirstOrDefault(preset => preset.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Those of its candidates whose kinds of input the reservoir has.</summary>
    public IReadOnlyList<ICandidate> CandidatesFor(KnownInputs known) =>
        [.. Candidates.Where(candidate => candidate.IsWorthTrying(known))];

    public abstract FlowScale FitScale(InflowSeries series);

    public abstract ErrorLaw FitErrors(StandardisedRecord record, EquationFit fit);
}
