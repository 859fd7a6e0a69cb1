using ReservoirForecaster.Telemetry;

namespace ReservoirForecaster.Tests.Publishing;

/// <summary>The scores of published forecasts, as SQL gives them.</summary>
public sealed class SkillViewTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task Skill_follows_its_definitions()
    {
        await PublishLakeAsync();
        await ExecuteAsync(
            """
            insert into forecasts (reservoir_id, period_start, period_end, issued_at, superseded_at, model_fit_id,
                                   model, unit, mean,
                exceed_90, exceed_70, exceed_50, exceed_30, exceed_10, normal, climatology_mean, failed_tests,
                issued_late, observed)
            select 'lake', day::date, day::date, now(), superseded, (select id from model_fits), 'AR(1)', 'm3/s', mean,
                mean - 2, mean, mean, mean, mean + 2, 20, 20, '{}', late, observed
            from (values ('2001-01-01', null::timestamptz, 11, true, 10), ('2001-02-01', null, 27, false, 30),
                  ('2001-02-01', now(), 99, false, 30))
                as issued (day, superseded, mean, late, observed)
            """
        );

        // Errors −1 and 3; climatology's are −10 and 10.
        Close.All(
            [2, 1, 1, 2, Math.Sqrt(5), 0.95, 0.95, 0.5],
            await ScalarAsync<double[]>(
                "select array[scored, issued_late, bias, mae, rmse, nash_sutcliffe, skill, "
                    + "coverage_80] from forecast_skill"
            ),
            1e-12
        );
    }

    [Fact]
    public async Task The_skill_view_agrees_with_the_scorer_behind_the_page_and_the_metrics()
    {
        await PublishLakeAsync();
        Clock.Advance(TimeSpan.FromDays(200));
        foreach (var (month, inflow) in new[] { (1, 90), (2, 260), (3, 190), (4, 215) })
        {
            await ExecuteAsync($"insert into observations values ('lake', '2020-0{month}-01', {inflow})");
            await IngestAsync();
        }

        var scores = Assert.Single(await ReservoirGauges.ReadAsync(Database, Clock.GetUtcNow(), Cancellation)).Recent;

        Assert.NotNull(scores);
        Close.All(
            await ScalarAsync<double[]>(
                "select array[scored, bias, mae, rmse, nash_sutcliffe, skill, coverage_80] from forecast_skill"
            ),
            [
                scores.Count,
                scores.Bias,
                scores.Mae,
                scores.Rmse,
                scores.NashSutcliffe ?? 0,
                scores.SkillOverClimatology ?? 0,
                scores.Coverage80,
            ],
            1e-9
        );
    }
}
