using Microsoft.Extensions.Time.Testing;
using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Tests.Operations;

/// <summary>How scrapes share a read, on a clock that only the test moves.</summary>
public sealed class SharedReadTests
{
    private readonly FakeTimeProvider _clock = new();
    private readonly List<TaskCompletionSource<string?>> _reads = [];
    private readonly SharedRead<string> _shared;

    public SharedReadTests() => _shared = new SharedRead<string>(StartRead, _clock);

    [Fact]
    public async Task A_quick_read_is_waited_for_and_never_served_old()
    {
        await ReadInAsync(seconds: 1, "first");
        Advance(seconds: 2);

        Assert.Equal(("second", TimeSpan.FromSeconds(1)), await ReadInAsync(seconds: 1, "second"));
    }

    [Fact]
    public async Task After_a_slow_read_the_last_is_given_with_its_age_while_the_next_runs()
    {
        await ReadInAsync(seconds: 5, "first");
        Advance(seconds: 60);

        var asked = _shared.GetAsync();
        Advance(seconds: 1);

        Assert.Equal(("first", TimeSpan.FromSeconds(66)), await asked);
        Assert.Equal(2, _reads.Count);
    }

    [Fact]
    public async Task A_slow_read_rests_before_it_runs_again()
    {
        await ReadInAsync(seconds: 5, "first");
        Advance(seconds: 4);

        await _shared.GetAsync();

        Assert.Single(_reads);
    }

    [Fact]
    public async Task A_read_that_outlasts_its_caller_serves_a_later_one()
    {
        var impatient = _shared.GetAsync();
        Advance(seconds: 30);
        Assert.Null(await impatient);

        await FinishAsync("first");

        Assert.Equal(("first", TimeSpan.FromSeconds(30)), await _shared.GetAsync());
    }

    [Fact]
    public async Task A_database_that_has_gone_shows_at_once_though_the_last_read_was_slow()
    {
        await ReadInAsync(seconds: 5, "first");
        Advance(seconds: 60);

        Assert.Null(await ReadInAsync(seconds: 0, null));
    }

    [Fact]
    public async Task A_read_that_is_quick_again_is_given_at_once()
    {
        await ReadInAsync(seconds: 5, "first");
        Advance(seconds: 60);

        Assert.Equal(("second", TimeSpan.Zero), await ReadInAsync(seconds: 0, "second"));
    }

    [Fact]
    public async Task A_read_from_over_five_minutes_ago_is_not_given()
    {
        await ReadInAsync(seconds: 5, "first");
        Advance(seconds: 300);

        Assert.Equal(("second", TimeSpan.FromSeconds(5)), await ReadInAsync(seconds: 5, "second"));
    }

    private Task<string?> StartRead()
    {
        _reads.Add(new TaskCompletionSource<string?>());
        return _reads[^1].Task;
    }

    private void Advance(int seconds) => _clock.Advance(TimeSpan.FromSeconds(seconds));

    // On a pool thread, where what awaits the read runs before this returns.
    private Task FinishAsync(string? value) => Task.Run(() => _reads[^1].SetResult(value));

    private async Task<(string, TimeSpan)?> ReadInAsync(int seconds, string? value)
    {
        var asked = _shared.GetAsync();
        Advance(seconds);
        await FinishAsync(value);
        return await asked;
    }
}
