using MathNet.Numerics.Distributions;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Scales;

namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>The textbook's errors: normal, with one deviation all year. For untransformed flows.</summary>
internal sealed record GaussianErrors(double Deviation) : ErrorLaw
{
    public static GaussianErrors Fit(ReadOnlySpan<double> errors)
    {
        var squares = 0.0;
        var count = 0;
        foreach (var error in errors)
        {
            if (!double.IsNaN(error))
            {
                squares += error * error;
                count++;
            }
        }

        return new GaussianErrors(Math.Sqrt(squares / count));
    }

    public override double[] Spreads(StandardisedRecord record, OneStepPredictions predictions)
    {
        var spreads = new double[predictions.Widenings.Length];
        for (var t = 0; t < spreads.Length; t++)
        {
            spreads[t] = Deviation * predictions.Widenings[t];
        }

        return spreads;
    }

    public override double UsualSpread(int season, double centre) => Deviation;

    public override double Quantile(int season, double probability) => Normal.InvCDF(0, 1, probability);

    public override double MeanFlow(FlowScale scale, int season, double centre, double spread, double ceiling) =>
        scale.ToFlow(centre, season);
}
