using System.CommandLine;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

internal sealed class RetireCommand : UpkeepCommand
{
    private readonly Option<bool> _undo;

    public RetireCommand()
        : base("retire", "Stop forecasting a reservoir, or using a predictor. Its data are kept.", asksFirst: false) =>
        _undo = With(Define.Flag("--undo", "Bring it back."));

    protected override async Task<string> ChangeAsync(Invocation invocation, Transaction transaction, IUpkeep subject)
    {
        var isActive = invocation.Get(_undo);
        await subject.SetActiveAsync(transaction, isActive);
        return isActive ? $"Brought back {subject.Name}." : $"Retired {subject.Name}. Its data are kept.";
    }
}
