using ReservoirForecaster.Forecasting.Selection;

namespace ReservoirForecaster.Presentation;

/// <summary>The residual tests in plain words.</summary>
internal static class ResidualWords
{
    public static string Verdict(bool? isWhite, IEnumerable<string> failedTests, string? untestedBecause) =>
        isWhite switch
        {
            true => "Its residuals pass as white noise: no pattern was found in its errors.",
            false => $"Its residuals are not white: {string.Join("; ", failedTests.Select(NamedFailure))}.",
            null => $"Its residuals were not tested: {untestedBecause}.",
        };

    /// <summary>How much a pattern that was found matters.</summary>
    public static string Weight(bool? isWhite, double? patternShare) =>
        (isWhite, patternShare) switch
        {
            (false, { } share and < ResidualReport.ShareThatMatters) => FormattableString.Invariant(
                $" The pattern explains only {100 * share:F0} % of the squared error, which is too little to matter."
            ),
            (false, { } share) => FormattableString.Invariant(
                $" The pattern explains {100 * share:F0} % of the squared error."
            ),
            _ => "",
        };

    public static string Question(string test) =>
        test switch
        {
            "zero_mean" => "Do the errors average zero?",
            "periodicity" => "Are they free of any one strong cycle?",
            "cumulative_periodogram" => "Are slow and fast swings in balance?",
            "whittle" => "Are earlier errors no guide to the next?",
            "portmanteau" => "Are they uncorrelated over many lags?",
            _ => "Are they uncorrelated over two years?",
        };

    private static string NamedFailure(string test) => $"{Failure(test)} ({test})";

    private static string Failure(string test) =>
        test switch
        {
            "zero_mean" => "it ran high or low in the later half of the record",
            "cumulative_periodogram" => "its errors swing too slowly or too fast",
            _ => "earlier errors help to predict later ones",
        };
}
