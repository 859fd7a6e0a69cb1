using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.Candidates;

/// <summary>A model that selection may pick.</summary>
internal interface ICandidate
{
    string Name { get; }

    /// <summary>The coefficients behind one forecast. Ties go to the candidate with fewer.</summary>
    int CoefficientCount { get; }

    /// <summary>
    /// The candidates that forecast the periods for which this one lacks its inputs, in the order that they are tried.
    /// </summary>
    IEnumerable<ICandidate> FallbacksFor(KnownInputs known) => [];

    /// <summary>
    /// False where the reservoir lacks an input that it needs, or has one that a sibling reads too. A preset then
    /// leaves it out.
    /// </summary>
    bool IsWorthTrying(KnownInputs known) => true;

    /// <summary>The first day of each kind of input, other than period inflows, that it rests on.</summary>
    IEnumerable<DateOnly> InputStarts(KnownInputs known) => [];

    /// <summary>
    /// Estimates on the record's first <paramref name="length"/> periods alone, and predicts all of it.
    /// </summary>
    Outcome<EquationFit> Fit(StandardisedRecord record, int length);
}
