using System.Globalization;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Analysis;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Output;

/// <summary>What an analysis shows, in plain words.</summary>
internal static class Findings
{
    private const double Significance = 0.05;

    public static IEnumerable<string> Of(RecordAnalysis analysis) =>
        new[]
        {
            Seasons(analysis.Series.Flows),
            Memory(analysis),
            Cycles(analysis),
            Drift(analysis),
            Shape(analysis),
            Spells(analysis.Series.Flows),
            Winner(analysis),
        }
            .OfType<string>()
            .Concat(analysis.PredictorGains.Select(Help));

    private static string Help(PredictorGain gain)
    {
        var noun = PredictorWords.Noun(gain.Kind);
        if (Array.TrueForAll(gain.ByMonth, double.IsNaN))
        {
            return $"{noun} has too few years beside the inflows to tell whether it helps.";
        }

        var months = gain
            .MonthsHelped.Select(CultureInfo.InvariantCulture.DateTimeFormat.GetAbbreviatedMonthName)
            .ToList();
        return months.Count == 0
            ? $"{noun} does not clearly help in any month."
            : $"{noun} helps in {string.Join(", ", months)}.";
    }

    private static string Seasons(InflowSeries flows)
    {
        var means = SeasonStatistics
            .Of(flows.Values, flows.Step.PerYear)
            .Select((season, t) => (Name: (flows.Start + t).SeasonName, season.Mean))
            .Where(season => !double.IsNaN(season.Mean))
            .ToList();
        var high = means.MaxBy(season => season.Mean);
        var low = means.MinBy(season => season.Mean);
        return $"Flow is highest in {high.Name} (mean {Numbers.Readable(high.Mean)}) and "
            + $"lowest in {low.Name} ({Numbers.Readable(low.Mean)}).";
    }

    private static string Memory(RecordAnalysis analysis) =>
        analysis.Test("ljung_box").PValue switch
        {
            null => $"Its memory could not be tested: {analysis.Test("ljung_box").NotRunBecause}.",
            >= Significance => "The series passes as white noise: earlier values say little about the next.",
            _ => $"The series has memory: its lag-1 correlation is {analysis.Acf[0]:F2}. "
                + $"The correlograms suggest {string.Join(" or ", analysis.SuggestedOrders())}.",
        };

    private static string Cycles(RecordAnalysis analysis)
    {
        var series = analysis.Series;
        var waves = analysis.Periodicities;
        var isSeasonal = waves.Any(wave => double.IsInteger(Math.Round(series.Seasons / wave.Period, 6)));
        if (waves.IsEmpty)
        {
            return "No periodicity stands out.";
        }

        var lengths = string.Join(", ", waves.Take(4).Select(wave => $"{wave.Period:0.#}"));
        return $"Waves of {lengths} {series.Flows.Step.PeriodNoun}s stand out from white noise"
            + (
                isSeasonal
                    ? ", the year or its harmonics among them."
                    : ". None is seasonal, and memory alone gives such waves."
            );
    }

    private static string Drift(RecordAnalysis analysis)
    {
        var level = (analysis.Test("adf").PValue < Significance, analysis.Test("kpss").PValue < Significance) switch
        {
            _ when analysis.Test("adf").PValue is null => "Stationarity could not be tested",
            (true, false) => "ADF and KPSS agree that it is stationary",
            (true, true) => "It has no unit root (ADF), but its level wanders (KPSS)",
            (false, true) => "ADF and KPSS agree that it is not stationary: try --series differenced",
            (false, false) => "ADF and KPSS cannot tell whether it is stationary",
        };
        var perDecade = analysis.Trend.Slope * 10 * analysis.Series.Seasons;
        var unit = analysis.Series.Form == SeriesForm.Standardised ? " deviations" : "";
        if (analysis.TrendPValueAllowingForPersistence() < Significance)
        {
            return $"{level}. It {(perDecade > 0 ? "rises" : "falls")} by "
                + $"{Numbers.Readable(Math.Abs(perDecade), 2)}{unit} a decade, more than its memory explains.";
        }

        return $"{level}. It has no clear trend.";
    }

    private static string? Shape(RecordAnalysis analysis) =>
        analysis.Test("kolmogorov_smirnov").PValue switch
        {
            null => null,
            < Significance =>
                "The values are not normal, so Gaussian bands would mislead. Preset default transforms them.",
            _ => "The values pass as normal.",
        };

    private static string Spells(InflowSeries flows)
    {
        var (chain, last) = WetnessChain.Of(flows);
        var next = chain.ChancesAfter((int)last);
        var noun = flows.Step.PeriodNoun;
        return $"The last {noun} was {last.Name}. "
            + $"After such a {noun} the next was dry {next[0]:P0}, "
            + $"normal {next[1]:P0} and wet {next[2]:P0} of the time.";
    }

    private static string? Winner(RecordAnalysis analysis)
    {
        if (analysis.Selected is not { Residuals: var residuals } selected)
        {
            return null;
        }

        var verdict = ResidualWords.Verdict(residuals.IsWhite, residuals.FailedTests, residuals.UntestedBecause);
        return $"Selection picks {selected.Model.Name}. {verdict}";
    }
}
