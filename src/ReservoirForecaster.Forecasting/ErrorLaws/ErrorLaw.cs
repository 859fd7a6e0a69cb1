using System.Text.Json.Serialization;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>
/// The distribution of a model's one-step errors: a spread for each period, times a shape for its season.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(GaussianErrors), "gaussian")]
[JsonDerivedType(typeof(EmpiricalErrors), "empirical")]
internal abstract record ErrorLaw
{
    /// <summary>Each period's spread, from earlier periods alone.</summary>
    public abstract Spreads SpreadsOf(StandardisedRecord record, OneStepPredictions predictions);

    /// <summary>The spread of a period further ahead, where nothing is known of the errors just before it.</summary>
    public abstract double UsualSpread(int season, double centre);

    public abstract double Quantile(int season, double probability);

    /// <summary>The mean of the flows that a centre and a spread imply.</summary>
    public abstract double MeanFlow(FlowScale scale, int season, double centre, double spread, double ceiling);
}
