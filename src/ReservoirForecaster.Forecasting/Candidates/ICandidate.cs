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

    /// <summary>The candidate that forecasts the periods for which this one lacks its inputs.</summary>
    ICandidate? Fallback => null;

    /// <summary>
    /// False where it needs a kind of input that the reservoir does not have. A preset then leaves it out.
    /// </summary>
    bool HasInputsIn(KnownInputs known) => true;

    /// <summary>
    /// Estimates on the record's first <paramref name="length"/> periods alone, and predicts all of it.
    /// </summary>
    Outcome<EquationFit> Fit(StandardisedRecord record, int length);
}
