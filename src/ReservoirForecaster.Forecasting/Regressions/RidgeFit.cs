using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.TimeSeries.Kernels;

namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>A ridge regression on past cases (Hoerl and Kennard, 1970), and what it says of the present one.</summary>
internal sealed class RidgeFit
{
    private readonly Regressor[] _regressors;
    private readonly Regression _regression;

    /// <param name="regressors">A constant is added to them.</param>
    /// <param name="targets">Of each case.</param>
    /// <param name="cases">Those to fit on.</param>
    public RidgeFit(IEnumerable<Regressor> regressors, double[] targets, int[] cases)
    {
        _regressors = [.. regressors, Regressor.Constant(targets.Length)];
        Present = targets.Length - 1;
        var equations = new NormalEquations(_regressors.Length);
        foreach (var index in cases)
        {
            equations.Add(Row(index), targets[index], weight: 1);
        }

        equations.Penalise(
            Array.ConvertAll(_regressors, regressor => regressor.Penalty),
            Array.ConvertAll(_regressors, regressor => regressor.Prior)
        );
        _regression = equations.Solve();
    }

    /// <summary>The index of the case that is being forecast.</summary>
    public int Present { get; }

    public int CoefficientCount => _regressors.Length;

    public double Predict(int index) => Vectors.ShortDot(Row(index), _regression.Coefficients);

    public double Leverage(int index) => _regression.Leverage(Row(index));

    /// <summary>What one regressor adds to a case's prediction.</summary>
    public double PartOf(Regressor regressor, int index) =>
        regressor.Values[index] * _regression.Coefficients[Array.IndexOf(_regressors, regressor)];

    /// <summary>What each kind of predictor adds to the present prediction.</summary>
    public Dictionary<PredictorKind, double> Contributions() =>
        _regressors
            .Where(regressor => regressor.Kind is not null)
            .GroupBy(regressor => regressor.Kind.GetValueOrDefault())
            .ToDictionary(kind => kind.Key, kind => kind.Sum(regressor => PartOf(regressor, Present)));

    private double[] Row(int index) => Array.ConvertAll(_regressors, regressor => regressor.Values[index]);
}
