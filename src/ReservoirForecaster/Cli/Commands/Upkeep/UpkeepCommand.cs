using System.CommandLine;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

/// <summary>A command that changes one reservoir or one predictor, in one transaction.</summary>
internal abstract class UpkeepCommand : ForecasterCommand
{
    private readonly Option<string?> _reservoir;
    private readonly Option<string?> _predictor;
    private readonly Option<bool>? _yes;

    protected UpkeepCommand(string name, string description, bool asksFirst)
        : base(name, description)
    {
        _reservoir = With(Define.Text("--reservoir", "ID", "The reservoir."));
        _predictor = With(Define.Text("--predictor", "ID", "The predictor, in place of a reservoir."));
        _yes = asksFirst ? With(Define.Flag("--yes", "Do not ask first.")) : null;
    }

    public sealed override async Task<int> RunAsync(Invocation invocation)
    {
        IUpkeep subject = (invocation.Get(_reservoir), invocation.Get(_predictor)) switch
        {
            ({ } reservoir, null) => new ReservoirUpkeep(reservoir, invocation.Clock),
            (null, { } predictor) => new PredictorUpkeep(predictor),
            _ => throw new InputException("Name either --reservoir ID or --predictor ID."),
        };
        await using var database = await invocation.OpenMigratedDatabaseAsync();
        if (_yes is not null && !invocation.Get(_yes))
        {
            await ConfirmAsync(invocation, database, subject);
        }

        await using var transaction = await database.BeginAsync(invocation.Cancellation);
        await transaction.NameTaskAsync(Name);
        await subject.LockAsync(transaction);
        var outcome = await ChangeAsync(invocation, transaction, subject);
        await transaction.CommitAsync();
        await invocation.Terminal.Out.WriteLineAsync(outcome);
        return ExitCodes.Success;
    }

    /// <summary>What would be lost, for a command that asks first.</summary>
    protected virtual string Loss(Invocation invocation, IUpkeep subject) => "";

    /// <summary>Returns what was done, in words.</summary>
    protected abstract Task<string> ChangeAsync(Invocation invocation, Transaction transaction, IUpkeep subject);

    // No lock is held while a person thinks.
    private async Task ConfirmAsync(Invocation invocation, Database database, IUpkeep subject)
    {
        string holdings;
        await using (var transaction = await database.BeginAsync(invocation.Cancellation))
        {
            await subject.LockAsync(transaction);
            holdings = await subject.DescribeAsync(transaction);
        }

        var question = $"The {subject.Name} has {holdings}. {Loss(invocation, subject)} Type yes to go on.";
        var answer = await invocation.Terminal.AskAsync(question, invocation.Cancellation);
        if (!"yes".Equals(answer?.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException("Nothing was changed. Answer yes, or pass --yes.");
        }
    }
}
