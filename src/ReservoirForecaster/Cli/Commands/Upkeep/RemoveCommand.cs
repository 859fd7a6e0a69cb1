using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

internal sealed class RemoveCommand()
    : UpkeepCommand("remove", "Delete a reservoir or a predictor for good, with all that it owns.", asksFirst: true)
{
    protected override string Loss(Invocation invocation, IUpkeep subject) => "All of that will be deleted for good.";

    protected override async Task<string> ChangeAsync(Invocation invocation, Transaction transaction, IUpkeep subject)
    {
        await subject.RemoveAsync(transaction);
        return $"Removed {subject.Name}. Stop its feeds too, or the next file will create it anew.";
    }
}
