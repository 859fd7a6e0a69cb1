using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Tests.Intake;

/// <summary>The stored record against a ledger that is kept beside it, by the manual's rules.</summary>
public sealed class RecordProperties(TestServer server) : DatabaseTest(server)
{
    private const int Changes = 25;

    // Changes fall on a few months, so that they meet each other.
    private const int MonthsChanged = 6;

    private readonly List<Month> _ledger =
    [
        .. Enumerable.Range(0, 72).Select(month => new Month(new DateOnly(2014, 1, 1).AddMonths(month))),
    ];

    private readonly List<string> _done = [];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task No_order_of_import_prune_correction_deletion_and_refit_loses_a_value(int seed)
    {
        var random = new Random(seed);
        await SendDaysAsync(_ledger.SelectMany(month => month.Send(1, month.Length, random.Next(10, 99))));
        Func<Month, Task>[] changes =
        [
            month => SendDaysAsync(month.Send(1, month.Length, random.Next(10, 99))),
            month => SendDaysAsync(month.Send(10, 12, random.Next(10, 99))),
            month => SendValueAsync(month, random.Next(100, 199)),
            DeleteDaysAsync,
            DeleteValueAsync,
            PruneBeforeAsync,
            _ => CorrectUnitAsync(random.Next(2) == 0 ? "cfs" : "m3/s"),
            _ => RefitAndCheckAsync(),
        ];

        foreach (var change in random.GetItems(changes, Changes))
        {
            await change(_ledger[random.Next(MonthsChanged)]);
        }

        await RefitAndCheckAsync();
    }

    private async Task SendDaysAsync(IEnumerable<DatedValue> days)
    {
        DatedValue[] sent = [.. days];
        var unit = await QueryAsync<string>("select unit from reservoirs");
        _done.Add($"send {sent.Length} days from {sent[0].Date:O}");
        (
            await ImportAsync(Samples.Csv(sent), "--readings", "daily", "--unit", unit.SingleOrDefault("cfs"))
        ).Succeeded();
    }

    private async Task SendValueAsync(Month month, int value)
    {
        month.Entered = value;
        _done.Add($"send the value of {month.Start:O}");
        (await ImportAsync(Samples.Csv([new(month.Start, value)]), "--readings", "period")).Succeeded();
    }

    private Task DeleteDaysAsync(Month month)
    {
        month.Delete(15, 25);
        return BySqlAsync(
            $"delete from daily_readings where date between '{month.Start.AddDays(14):O}' and '{month.Start.AddDays(24):O}'"
        );
    }

    private Task DeleteValueAsync(Month month)
    {
        month.DeleteValue();
        return BySqlAsync($"delete from observations where period_start = '{month.Start:O}'");
    }

    private Task PruneBeforeAsync(Month firstKept)
    {
        foreach (var month in _ledger.TakeWhile(month => month != firstKept))
        {
            month.Prune();
        }

        return ByCommandAsync("prune", "--before", $"{firstKept.Start:O}");
    }

    private Task CorrectUnitAsync(string unit) => ByCommandAsync("correct-unit", "--to", unit);

    private async Task BySqlAsync(string sql)
    {
        _done.Add(sql);
        await ExecuteAsync(sql);
    }

    private async Task ByCommandAsync(params string[] arguments)
    {
        _done.Add(string.Join(' ', arguments));
        (await RunAsync([.. arguments, "--reservoir", "lake", "--yes"])).Succeeded();
    }

    private async Task RefitAndCheckAsync()
    {
        _done.Add("run --once");
        await RunOnceAsync();

        var stored = await QueryAsync<(DateOnly Start, double Value)>("select period_start, inflow from observations");
        var values = stored.ToDictionary(row => row.Start, row => (double?)Math.Round(row.Value, 6));
        var wrong = _ledger.Find(month => month.Value != values.GetValueOrDefault(month.Start));
        Assert.True(wrong is null, $"{wrong?.Start:O} should be {wrong?.Value} after:\n{string.Join('\n', _done)}");
        Assert.Equal(_ledger.Sum(month => month.DaysKept), await CountAsync("daily_readings"));
    }

    private sealed class Month(DateOnly start)
    {
        private readonly Dictionary<int, double> _days = [];
        private double? _fromDays;

        public DateOnly Start => start;

        public int Length => DateTime.DaysInMonth(start.Year, start.Month);

        public int DaysKept => _days.Count;

        public double? Entered { get; set; }

        public double? Value => Entered ?? _fromDays;

        // The changes leave a month either whole or far too short for a value.
        private bool IsWhole => _days.Count == Length;

        public DatedValue[] Send(int firstDay, int lastDay, double flow)
        {
            var days = Enumerable.Range(firstDay, lastDay - firstDay + 1).ToList();
            days.ForEach(day => _days[day] = flow);
            _fromDays = IsWhole ? Math.Round(_days.Values.Average(), 6) : _fromDays;
            return [.. days.Select(day => new DatedValue(start.AddDays(day - 1), flow))];
        }

        public void Delete(int firstDay, int lastDay)
        {
            _fromDays = IsWhole ? null : _fromDays;
            for (var day = firstDay; day <= lastDay; day++)
            {
                _days.Remove(day);
            }
        }

        public void DeleteValue()
        {
            Entered = null;
            _fromDays = IsWhole ? _fromDays : null;
        }

        public void Prune() => _days.Clear();
    }
}
