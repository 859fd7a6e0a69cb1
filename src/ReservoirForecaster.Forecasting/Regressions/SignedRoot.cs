namespace ReservoirForecaster.Forecasting.Regressions;

/// <summary>The square root, carried through zero for the negative flows that evaporation can give.</summary>
internal static class SignedRoot
{
    public static double Of(double value) => Math.CopySign(Math.Sqrt(Math.Abs(value)), value);

    public static double Invert(double root) => root * Math.Abs(root);
}
