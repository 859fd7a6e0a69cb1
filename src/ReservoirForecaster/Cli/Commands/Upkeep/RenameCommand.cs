using System.CommandLine;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

internal sealed class RenameCommand : UpkeepCommand
{
    private readonly Option<string?> _to;

    public RenameCommand()
        : base("rename", "Give a reservoir or a predictor another id. All that it has goes with it.", asksFirst: false)
    {
        _to = With(Define.Text("--to", "ID", "The new id."));
        _to.Required = true;
    }

    protected override async Task<string> ChangeAsync(Invocation invocation, Transaction transaction, IUpkeep subject)
    {
        var newId = invocation.Get(_to) ?? "";
        return $"Renamed {subject.Name} to {newId}. {await subject.RenameAsync(transaction, newId)}";
    }
}
