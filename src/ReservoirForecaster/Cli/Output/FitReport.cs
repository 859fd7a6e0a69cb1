using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Analysis;
using ReservoirForecaster.Forecasting.Selection;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Prints the results of <c>fit</c>.</summary>
internal sealed class FitReport(AnalysedSeries series, ArimaFit fit, int horizon)
{
    private ArimaModel Model => fit.Model;

    private string Form => series.Form.Name;

    private bool IsExact => fit.Method == EstimationMethod.ExactLikelihood;

    public Report ToReport() =>
        new NumberReport()
            .Value("model", $"{Model.Order}")
            .Value("method", IsExact ? "ml" : "css")
            .Value("series", Form)
            .Value("count", fit.Count)
            .List("ar", Model.Ar)
            .List("ma", Model.Ma)
            .List("seasonal_ar", Model.SeasonalAr)
            .List("seasonal_ma", Model.SeasonalMa)
            .Value("mean", fit.IncludesMean ? Model.Mean : default(double?))
            .Value("sigma2", fit.Sigma2)
            .Value("log_likelihood", fit.LogLikelihood)
            .Value("aic", fit.Aic)
            .Value("aicc", fit.Aicc)
            .Value("bic", fit.Bic)
            .Table("coefficients", Coefficients())
            .Table("tests", Tests())
            .Table("forecasts", Forecasts())
            .DrawnBy(Draw);

    private void Draw(Terminal terminal)
    {
        terminal.Out.WriteLine(
            $"{Model.Order} of the {Form} flows, by {(IsExact ? "exact likelihood" : "conditional sum of squares")}, "
                + $"on {fit.Count:N0} values."
        );
        Coefficients().Draw(terminal);
        terminal.Out.WriteLine(
            $"sigma² {Numbers.Readable(fit.Sigma2)}, log-likelihood {fit.LogLikelihood:F2}, AIC {fit.Aic:F2}, "
                + $"AICc {fit.Aicc:F2}, BIC {fit.Bic:F2}"
        );
        terminal.Out.WriteLine("\nResidual tests. A small p-value speaks against white noise.");
        Tests().Draw(terminal);
        terminal.Out.WriteLine($"\nForecasts of the {Form} series, and the inflows that they stand for.");
        Forecasts().Draw(terminal);
        terminal.Out.WriteLine(
            "To let the service try it: "
                + $"update reservoirs set candidates = array['{Model.Order}', 'PAR'] where id = '...';"
        );
    }

    private ResultTable Tests()
    {
        var residuals = Model.Residuals(series.Values, fit.Method).AsSpan();
        return NumberReport.TableOf(
            ResidualReport.SixTests(residuals, series.Seasons, null, Model.Order.CoefficientCount)
        );
    }

    private ResultTable Coefficients()
    {
        var order = Model.Order;
        IEnumerable<string> names =
        [
            .. order.ArLags.Select(lag => $"ar{lag}"),
            .. order.MaLags.Select(lag => $"ma{lag}"),
            .. Enumerable.Range(1, order.Seasonal.Ar).Select(i => $"sar{i}"),
            .. Enumerable.Range(1, order.Seasonal.Ma).Select(i => $"sma{i}"),
            "mean",
        ];
        return new ResultTable(
            ["term", "estimate", "standard_error"],
            names
                .Zip(Model.Coefficients.Append(Model.Mean), Arima.StandardErrors(series.Values, fit))
                .Select(Cell[] (term) => [term.First, Cell.Fixed(term.Second, 4), Cell.Fixed(term.Third, 4)])
        );
    }

    private ResultTable Forecasts()
    {
        var predictions = Model.Predict(series.Values, horizon, fit.Method);
        var means = predictions.Means[^horizon..];
        var variances = predictions.RelativeVariances[^horizon..];
        return new ResultTable(
            ["period_start", "forecast", "standard_error", "inflow"],
            series
                .ToFlows(means)
                .Select(
                    Cell[] (flow, lead) =>
                        [(series.Flows.Next + lead).Start, means[lead], Math.Sqrt(fit.Sigma2 * variances[lead]), flow]
                )
        );
    }
}
