using System.CommandLine;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Upkeep;

namespace ReservoirForecaster.Cli.Commands.Upkeep;

internal sealed class CorrectUnitCommand : UpkeepCommand
{
    private readonly Option<string?> _to;

    public CorrectUnitCommand()
        : base(
            "correct-unit",
            "Give stored values the unit that they were really in. No number is converted.",
            asksFirst: true
        )
    {
        _to = With(Define.Text("--to", "UNIT", "The right unit."));
        _to.Required = true;
    }

    protected override string Loss(Invocation invocation, IUpkeep subject)
    {
        var forecasts =
            subject is ReservoirUpkeep ? " Its forecasts bear the wrong unit, and will be deleted and made anew." : "";
        return $"Its values will stay as they are, and count as {UnitOf(invocation, subject)}.{forecasts}";
    }

    protected override async Task<string> ChangeAsync(Invocation invocation, Transaction transaction, IUpkeep subject)
    {
        var unit = UnitOf(invocation, subject);
        return $"The values of {subject.Name} are now in {unit}. {await subject.CorrectUnitAsync(transaction, unit)}";
    }

    private string UnitOf(Invocation invocation, IUpkeep subject) => subject.UnitNamed(invocation.Get(_to) ?? "");
}
