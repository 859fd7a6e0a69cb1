using System.CommandLine;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

internal sealed class PruneCommand : UpkeepCommand
{
    private readonly Option<DateOnly?> _before;

    public PruneCommand()
        : base("prune", "Delete old daily readings to save space. A reservoir keeps their periods.", asksFirst: true)
    {
        _before = With(Define.Date("--before", "The first day to keep. A reservoir keeps all of that day's period."));
        _before.Required = true;
    }

    protected override string Loss(Invocation invocation, IUpkeep subject) =>
        $"Its daily readings before {invocation.Get(_before):O} will be deleted for good, and models will have fewer to learn from.";

    protected override async Task<string> ChangeAsync(
        Invocation invocation,
        Transaction transaction,
        IUpkeep subject
    ) =>
        $"Deleted {await subject.PruneAsync(transaction, invocation.Get(_before).GetValueOrDefault())} readings of {subject.Name}.";
}
