using System.Net;
using Npgsql;

namespace ReservoirForecaster.Tests.Operations;

public sealed class SecurityTests(TestServer server) : DatabaseTest(server)
{
    [Fact]
    public async Task Each_role_can_do_its_own_job_and_nothing_else()
    {
        await PublishLakeAsync();
        await ExecuteAsync(await File.ReadAllTextAsync(Repository.PathOf("db", "roles.sql"), Cancellation));
        (string Sql, bool Reader, bool Writer)[] rights =
        [
            ("select from latest_forecasts, forecast_skill, model_fits, job_runs, ingests", true, false),
            (
                "insert into observations (reservoir_id, period_start, inflow) values ('lake', '1999-01-01', 5) "
                    + "on conflict (reservoir_id, period_start) do update set inflow = excluded.inflow",
                false,
                true
            ),
            ("update observations set inflow = 6 where period_start = '1999-01-01'", false, true),
            ("delete from observations where period_start = '1999-01-01'", false, true),
            ("insert into daily_readings values ('lake', '1999-01-02', 5)", false, true),
            ("truncate observations", false, false),
            ("delete from observation_revisions", false, false),
            ("update forecasts set observed = 1", false, false),
            ("update reservoirs set active = false", false, false),
            ("create table mine ()", false, false),
        ];

        foreach (var (sql, reader, writer) in rights)
        {
            Assert.Equal(reader, await MayAsync("forecaster_reader", sql));
            Assert.Equal(writer, await MayAsync("forecaster_writer", sql));
        }

        Assert.Equal(2, await CountAsync("observation_revisions"));
    }

    [Fact]
    public async Task A_request_for_another_host_is_refused_unless_that_host_is_allowed()
    {
        await using var strict = await Site.StartAsync(Connection);
        await using var named = await Site.StartAsync([.. Connection, "--AllowedHosts=dam.example"]);

        Assert.Equal(HttpStatusCode.BadRequest, await StatusAsync(strict));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(named));

        static async Task<HttpStatusCode> StatusAsync(Site site)
        {
            site.Http.DefaultRequestHeaders.Host = "dam.example";
            return (await site.Http.GetAsync("/health/live", Cancellation)).StatusCode;
        }
    }

    [Fact]
    public async Task A_name_stays_text_in_sql_csv_and_the_terminal()
    {
        const string Name = "=HYPERLINK(\"x\"), [red]'); drop table forecasts; --";
        (await ImportAsync(Samples.Periods(), "--unit", "cfs", "--name", Name)).Succeeded();

        Assert.Equal(Name, await ScalarAsync<string>("select name from reservoirs"));
        Assert.StartsWith(
            "lake,\"'=HYPERLINK(\"\"x\"\"), [red]'); drop table forecasts; --\",",
            (await RunAsync("status", "--format", "csv")).Succeeded().Lines[1]
        );
        Assert.Contains(
            "[red].csv",
            (await Command.RunAsync(["forecast", Folder.Write("[red].csv", Samples.Periods())])).Succeeded().Out
        );
    }

    private async Task<bool> MayAsync(string role, string sql)
    {
        try
        {
            await ExecuteAsync($"set local role {role}; {sql}");
            return true;
        }
        catch (PostgresException refusal) when (refusal.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            return false;
        }
    }
}
