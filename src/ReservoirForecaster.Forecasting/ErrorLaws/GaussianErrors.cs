using MathNet.Numerics.Distributions;
using ReservoirForecaster.Forecasting.Equations;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.ErrorLaws;

/// <summary>The textbook's errors: normal, with one deviation all year. For untransformed flows.</summary>
internal sealed record GaussianErrors(double Deviation) : ErrorLaw
{
    public static GaussianErrors Fit(ReadOnlySpan<double> errors)
    {
        var present = errors.TrimStart(double.NaN);
        if (Gaps.Any(present))
        {
            present = Gaps.Present(present);
        }

        return new GaussianErrors(Math.Sqrt(Vectors.Dot(present, present) / present.Length));
    }

    public override Spreads SpreadsOf(StandardisedRecord record, OneStepPredictions predictions) =>
        new(Deviation, predictions.Widenings);

    public override double UsualSpread(int season, double centre) => Deviation;

    public override double Quantile(int season, double probability) => Normal.InvCDF(0, 1, probability);

    public override double MeanFlow(FlowScale scale, int season, double centre, double spread, double ceiling) =>
        scale.ToFlow(centre, season);
}
