using System.CommandLine;
using System.Globalization;
using ReservoirForecaster.Cli.Output;
using ReservoirForecaster.Forecasting.Analysis;
using ReservoirForecaster.Forecasting.Candidates;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Commands;

internal sealed class FitCommand : ForecasterCommand
{
    private readonly RecordOptions _record;
    private readonly Option<int[]?> _order;
    private readonly Option<int[]?> _seasonal;
    private readonly Option<int[]?> _arLags;
    private readonly Option<int[]?> _maLags;
    private readonly Option<Method?> _method;
    private readonly Option<SeriesForm?> _series;
    private readonly Option<int?> _horizon;

    public FitCommand()
        : base("fit", "Fit one ARIMA model, and show its coefficients, criteria, residual tests and forecasts.")
    {
        _record = new RecordOptions(this);
        _order = With(
            Numbers(
                "--order",
                "p,d,q",
                "The AR order, the differences and the MA order.",
                "p,d,q such as 1,0,1, with d up to 2",
                list => list is [<= 36, <= 2, <= 36]
            )
        );
        _seasonal = With(
            Numbers("--seasonal", "P,D,Q", "The same at lags of a year.", "P,D,Q such as 0,1,1, each up to 2", list =>
                list is [<= 2, <= 2, <= 2]
            )
        );
        _arLags = With(Lags("--ar-lags", "Single AR lags, in place of p."));
        _maLags = With(Lags("--ma-lags", "Single MA lags, in place of q."));
        _method = With(
            Define.Choice<Method>("--method", "Conditional sum of squares, or exact likelihood, which is the default.")
        );
        _series = With(RecordOptions.SeriesOption());
        _horizon = With(Define.Count("--horizon", "The periods to forecast. The default is a year.", 1, 360));
        Add(Define.Format());
    }

    private enum Method
    {
        Css,
        Ml,
    }

    public override async Task<int> RunAsync(Invocation invocation)
    {
        var record = await _record.LoadAsync(invocation);
        var series = record.In(invocation.Get(_series));
        var order = Order(invocation, series.Seasons);
        if (series.Count < Arima.RequiredCount(order))
        {
            throw new InputException(
                $"{record.Name}: {order} needs {Arima.RequiredCount(order)} values and there are {series.Count}. "
                    + "Choose a smaller model."
            );
        }

        var fit = Arima.Fit(
            series.Values,
            order,
            invocation.Get(_method) == Method.Css
                ? EstimationMethod.ConditionalSumOfSquares
                : EstimationMethod.ExactLikelihood
        );
        if (fit.Stop == StopReason.NotFinite || !double.IsFinite(fit.LogLikelihood))
        {
            throw new InputException(
                $"{record.Name}: {order} has no finite likelihood on this series. "
                    + "Choose another model, or another --series."
            );
        }

        invocation.Terminal.Warn(
            new[]
            {
                ArimaCandidate.Fault(fit) is { } fault ? $"Selection would skip this model: {fault}." : null,
                fit.Stop == StopReason.IterationLimit
                    ? "The fit was still improving slowly when it stopped: the model probably has terms to spare."
                    : null,
            }.OfType<string>()
        );
        invocation.Print(new FitReport(series, fit, invocation.Get(_horizon) ?? series.Seasons).ToReport());
        return ExitCodes.Success;
    }

    private static Option<int[]?> Lags(string name, string description) =>
        Numbers(name, "LAGS", description, "up to 36 lags from 1 to 400, such as 1,12", list =>
            list.Length <= 36 && list.All(lag => lag is >= 1 and <= 400)
        );

    private static Option<int[]?> Numbers(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<int[], bool> isAllowed
    )
    {
        return Define.Parsed(name, placeholder, description, Parse, expected);

        int[]? Parse(string text)
        {
            var list = Array.ConvertAll(text.Split(','), part =>
                int.TryParse(part, CultureInfo.InvariantCulture, out var number) ? number : -1
            );
            return list.Min() >= 0 && isAllowed(list) ? list : null;
        }
    }

    private ArimaOrder Order(Invocation invocation, int seasons)
    {
        var order = Given(_order);
        var seasonal = Given(_seasonal);
        var arLags = Given(_arLags);
        var maLags = Given(_maLags);
        if ((order ?? seasonal ?? arLags ?? maLags) is null)
        {
            throw new InputException(
                "Name the model with --order p,d,q, or with --ar-lags and --ma-lags. The analyze command suggests some."
            );
        }

        order ??= [0, 0, 0];
        return new ArimaOrder(
            arLags ?? Enumerable.Range(1, order[0]),
            order[1],
            maLags ?? Enumerable.Range(1, order[2]),
            seasonal is null ? default : new SeasonalOrder(seasonal[0], seasonal[1], seasonal[2], seasons)
        );

        // An absent list comes as an empty one.
        int[]? Given(Option<int[]?> option) => invocation.Get(option) is [_, ..] list ? list : null;
    }
}
