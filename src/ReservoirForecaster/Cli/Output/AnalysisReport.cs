using System.Collections.Immutable;
using System.Globalization;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Analysis;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints the results of <c>analyze</c>.</summary>
internal sealed class AnalysisReport(RecordAnalysis analysis)
{
    private const int HalfBar = 14;
    private const double SmoothingWeight = 0.2;

    private readonly AnalysedSeries _series = analysis.Series;

    private InflowSeries Flows => _series.Flows;

    public NumberReport Numbers()
    {
        var values = _series.Values;
        var trend = analysis.Trend;
        return new NumberReport()
            .Value("series", _series.Form.Name)
            .Value("count", _series.Count)
            .List("findings", Findings.Of(analysis).Select(finding => (Cell)finding))
            .Table("seasons", Seasons())
            .List("acf", analysis.Acf)
            .List("pacf", analysis.Pacf)
            .Value("band", analysis.Band)
            .List("suggested_orders", analysis.SuggestedOrders().Select(order => (Cell)$"{order}"))
            .Table("tests", NumberReport.TableOf(analysis.Tests))
            .Value("trend_intercept", trend.Intercept)
            .Value("trend_slope", trend.Slope)
            .Value("trend_slope_error", trend.SlopeError)
            .Value("trend_p_value_with_persistence", analysis.TrendPValueAllowingForPersistence())
            .Table("periodicities", Periodicities())
            .Table("markov", Markov())
            .Table("candidates", Candidates())
            .Table(
                "spectrum",
                new(
                    ["frequency", "period", "line", "smoothed"],
                    Spectrum
                        .Line(values)
                        .Zip(Spectrum.Smoothed(values, (int)(Math.Sqrt(values.Length) / 4) + 1))
                        .Select(
                            Cell[] (power, k) =>
                                [(k + 1.0) / values.Length, values.Length / (k + 1.0), power.First, power.Second]
                        )
                )
            )
            .Table(
                "qq",
                ResultTable.Of(
                    Normality.QuantilePairs(values),
                    ("normal", at => at.Normal),
                    ("sample", at => at.Sample)
                )
            )
            .Table(
                "smoothers",
                ByPeriod(
                    _series.Start,
                    ("value", [.. values]),
                    ("moving_average", Smoothing.MovingAverage(values, _series.Seasons)),
                    ("exponential", Smoothing.Exponential(values, SmoothingWeight)),
                    ("spencer", Smoothing.Spencer(values)),
                    ("detrended", trend.Residuals),
                    ("without_harmonics", Spectrum.RemoveHarmonics(values, analysis.Periodicities))
                )
            )
            .Table("decomposition", Decompositions())
            .Table("predictors", Predictors());
    }

    public void Draw(string name, Terminal terminal)
    {
        var output = terminal.Out;
        output.WriteLine(
            $"{name}: {Flows.Start} to {Flows.Next - 1}, "
                + $"{Flows.ObservedCount:N0} values and {Flows.Length - Flows.ObservedCount:N0} gaps, "
                + $"{_series.Form.Name}."
        );
        output.WriteLine();
        foreach (var finding in Findings.Of(analysis))
        {
            output.WriteLine($"• {finding}");
        }

        output.WriteLine($"\nCorrelograms. White noise mostly stays inside the dotted band, ±{analysis.Band:F2}.");
        output.WriteLine($"lag   ACF{new string(' ', 2 * HalfBar + 3)}  PACF");
        for (var lag = 1; lag <= Math.Min(analysis.Acf.Length, Math.Max(25, _series.Seasons + 1)); lag++)
        {
            var label = $"{lag}".PadLeft(3);
            output.WriteLine($"{label} {Bar(analysis.Acf[lag - 1])}   {Bar(analysis.Pacf[lag - 1])}".TrimEnd());
        }

        (string Title, ResultTable Table)[] tables =
        [
            (
                "Candidates. The least MSE wins; "
                    + "by the likelihood rule the greatest is best, and by the criteria the least.",
                Candidates()
            ),
            (
                "Tests. A small p-value speaks against white noise, normality or no trend; "
                    + "for stationarity in ADF, against it in KPSS.",
                NumberReport.TableOf(analysis.Tests)
            ),
            ("Predictors: the share of the squared error that each kind removes on its own.", Predictors()),
            ("The flows by season.", Seasons()),
            ("Significant waves.", Periodicities()),
            ("Dry, normal and wet: the chances some periods after each.", Markov()),
        ];
        foreach (var (title, table) in tables.Where(entry => entry.Table.Rows.Any()))
        {
            output.WriteLine($"\n{title}");
            table.Draw(terminal);
        }

        output.WriteLine("\n--format json or csv adds the spectrum, Q–Q points, smoothers and decompositions.");
    }

    private static ResultTable ByPeriod(Period start, params (string Name, ImmutableArray<double> Values)[] columns) =>
        new(
            ["period_start", .. columns.Select(column => column.Name)],
            columns[0]
                .Values.Select(
                    Cell[] (_, t) =>
                        [
                            (start + t).Start,
                            .. columns.Select(column => column.Values.IsEmpty ? default : (Cell)column.Values[t]),
                        ]
                )
        );

    private string Bar(double correlation)
    {
        var standsOut = Math.Abs(correlation) > analysis.Band;
        var band = Math.Max((int)Math.Round(analysis.Band * HalfBar), 1);
        var scaled = (int)Math.Round(correlation * HalfBar);
        var length = standsOut ? scaled : Math.Clamp(scaled, 1 - band, band - 1);
        var cells = Enumerable.Range(-HalfBar, 2 * HalfBar + 1).Select(CellAt);
        return $"{correlation:F2}".PadLeft(5) + (standsOut ? '*' : ' ') + string.Concat(cells);

        char CellAt(int offset) =>
            offset switch
            {
                0 => '│',
                _ when offset * length > 0 && Math.Abs(offset) <= Math.Abs(length) => '█',
                _ when Math.Abs(offset) == band => '┊',
                _ => ' ',
            };
    }

    private ResultTable Seasons() =>
        ResultTable.Of(
            SeasonStatistics.Of(Flows.Values, _series.Seasons, Flows.Start.Season).Index(),
            ("season", season => (Flows.Start - Flows.Start.Season + season.Index).SeasonName),
            ("count", season => season.Item.Count),
            ("mean", season => season.Item.Mean),
            ("deviation", season => season.Item.Deviation),
            ("skewness", season => Cell.Fixed(season.Item.Skewness, 2)),
            ("lag1_correlation", season => Cell.Fixed(season.Item.Lag1Correlation, 2))
        );

    private ResultTable Predictors()
    {
        var gains = analysis.PredictorGains;
        var months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames.Take(gains.Count > 0 ? 12 : 0);
        return new ResultTable(
            ["month", .. gains.Select(gain => gain.Kind.Name)],
            months.Select(Cell[] (name, month) => [name, .. gains.Select(gain => Cell.Fixed(gain.ByMonth[month], 2))])
        );
    }

    private ResultTable Periodicities() =>
        ResultTable.Of(
            analysis.Periodicities,
            ("period", wave => Cell.Fixed(wave.Period, 1)),
            ("amplitude", wave => wave.Amplitude),
            ("cosine", wave => wave.Cosine),
            ("sine", wave => wave.Sine),
            ("p_value", wave => Cell.Fixed(wave.PValue, 3))
        );

    private ResultTable Candidates() =>
        ResultTable.Of(
            analysis.Candidates,
            ("model", candidate => candidate.Validation.Model),
            ("mse", candidate => candidate.Validation.Mse),
            ("likelihood", candidate => Cell.Fixed(candidate.Likelihood, 1)),
            ("aic", candidate => Cell.Fixed(candidate.Fit?.Aic, 1)),
            ("aicc", candidate => Cell.Fixed(candidate.Fit?.Aicc, 1)),
            ("bic", candidate => Cell.Fixed(candidate.Fit?.Bic, 1)),
            ("skipped", candidate => candidate.Validation.Skipped)
        );

    private ResultTable Markov()
    {
        var chain = WetnessChain.Of(Flows).Chain;
        var rows =
            from steps in new[] { 1, 2, 3, _series.Seasons }
            from state in Enum.GetValues<Wetness>()
            select Row($"{state.Name} + {steps}", chain.ChancesAfter((int)state, steps));
        return new ResultTable(
            ["after", "dry", "normal", "wet"],
            rows.Append(Row("steady state", chain.SteadyState()))
        );

        static Cell[] Row(string after, ImmutableArray<double> chances) =>
            [after, .. chances.Select(chance => Cell.Fixed(chance, 2))];
    }

    // Always of the flows: a standardised series has no season left to find.
    private ResultTable Decompositions()
    {
        var isPositive = !Flows.Values.ToArray().Any(flow => flow < 0);
        (string Name, Decomposition? Parts)[] kinds =
        [
            ("additive", Decomposition.Additive(Flows.Values, _series.Seasons)),
            ("multiplicative", isPositive ? Decomposition.Multiplicative(Flows.Values, _series.Seasons) : null),
            ("stl", Decomposition.Stl(Flows.Values, _series.Seasons)),
        ];
        return ByPeriod(
            Flows.Start,
            [
                ("inflow", [.. Flows.Values]),
                .. kinds.SelectMany(kind =>
                    new[]
                    {
                        ($"{kind.Name}_trend", kind.Parts?.Trend ?? []),
                        ($"{kind.Name}_seasonal", kind.Parts?.Seasonal ?? []),
                        ($"{kind.Name}_remainder", kind.Parts?.Remainder ?? []),
                    }
                ),
            ]
        );
    }
}
