using System.Net;
using Npgsql;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Tests.Operations;

/// <summary>The service behind a real standby, a real PgBouncer and real roles.</summary>
[Collection(LongWaits.Collection)]
public sealed class DeploymentTests
{
    private const string January = "month,inflow\n2020-01,90\n";
    private const string JanuaryIsScored = "exists (select from forecasts where observed = 90)";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task With_no_primary_it_waits_and_resumes_on_the_promoted_standby()
    {
        await using var primary = await OwnServer.StartAsync();
        var standby = primary.Address with { Port = Ports.Free() };
        var standbyData = Path.Combine(primary.Folder.Path, "postgres", "standby");
        Run(
            "pg_basebackup",
            "-d",
            Libpq(primary.Address),
            "-D",
            standbyData,
            "--write-recovery-conf",
            "--checkpoint=fast"
        );
        Run("pg_ctl", "start", "-D", standbyData, "-o", $"-p {standby.Port}", "-l", $"{standbyData}/log", "-w");
        try
        {
            var both = new NpgsqlConnectionStringBuilder(primary.Address.ConnectionString())
            {
                Host = $"127.0.0.1:{primary.Address.Port},127.0.0.1:{standby.Port}",
                TargetSessionAttributes = "primary",
            };
            await using var copy = new Database(standby.ConnectionString());
            await using var site = await Site.ReadyAsync([.. primary.Settings(both.ConnectionString), Http.KeySetting]);
            var http = site.Http;
            (await http.SendReadingsAsync("lake", Samples.Periods(), "unit=cfs")).EnsureSuccessStatusCode();
            await Eventually.TrueAsync(copy, "exists (select from forecasts)");

            primary.Server.Stop("immediate");
            await site.SaysAsync("suitable host");
            Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.SendReadingsAsync("lake", January)).StatusCode);
            Run("pg_ctl", "promote", "-D", standbyData, "-w");

            await Eventually.TrueAsync(
                async () => (await http.SendReadingsAsync("lake", January)).IsSuccessStatusCode,
                "it is stored"
            );
            await Eventually.TrueAsync(copy, JanuaryIsScored);
            Assert.Equal(0, await site.StopAsync());
        }
        finally
        {
            Run("pg_ctl", "stop", "-D", standbyData, "-m", "immediate");
        }
    }

    [Theory]
    [InlineData("session", "")]
    [InlineData("transaction", ";Max Auto Prepare=0")]
    public async Task It_works_behind_pgbouncer(string mode, string documentedSettings)
    {
        await using var server = await OwnServer.StartAsync();
        var pooled = server.Address with { Port = Ports.Free() };
        var users = server.Folder.Write("users.txt", $"\"{ClusterAddress.User}\" \"{pooled.Password}\"\n");
        var configuration = server.Folder.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            * = host=127.0.0.1 port={server.Address.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {pooled.Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {users}
            pool_mode = {mode}
            server_round_robin = 1
            """
        );
        string[] asUser = PostgresBinaries.RunsAsServerUser ? ["-u", PostgresBinaries.ServerUser] : [];
        await using var pooler = new ChildProcess([.. asUser, configuration], program: Tool.Find("pgbouncer"));
        await pooler.SaysAsync("process up");
        await using var site = await Site.ReadyAsync([
            .. server.Settings(pooled.ConnectionString() + documentedSettings),
            Http.KeySetting,
        ]);

        (await site.Http.SendReadingsAsync("lake", Samples.Periods(), "unit=cfs")).EnsureSuccessStatusCode();
        await Eventually.TrueAsync(server.Database, "exists (select from forecasts)");
        await Eventually.TrueAsync(server.Database, "select count(*) > 5 from job_runs where outcome = 'succeeded'");
        (await site.Http.SendReadingsAsync("lake", January)).EnsureSuccessStatusCode();

        await Eventually.TrueAsync(server.Database, JanuaryIsScored);
        Assert.Contains("Expected", await site.Http.GetStringAsync("/reservoirs/lake", Cancellation));
        Assert.DoesNotMatch("fail: (Quartz|ReservoirForecaster)", site.Output);
    }

    [Fact]
    public async Task Roles_made_by_a_superuser_leave_the_service_its_rights_and_give_readers_later_tables()
    {
        await using var server = await OwnServer.StartAsync();
        var asOwner = await CreateOwnerAsync(server, "secret");
        await using var service = new Database($"{asOwner};Password=secret");
        await using var superuser = new Database(server.Address.ConnectionString("own"));
        // As PostgreSQL 14 has it.
        await superuser.ExecuteAsync(
            "alter schema public owner to current_user; grant create on schema public to public",
            null,
            Cancellation
        );
        await Migrator.MigrateAsync(service, Cancellation);

        await superuser.ExecuteAsync(
            await File.ReadAllTextAsync(Repository.PathOf("db", "roles.sql"), Cancellation),
            null,
            Cancellation
        );
        await service.ExecuteAsync("create table later ()", null, Cancellation);

        Assert.True(
            await superuser.QuerySingleAsync<bool>(
                "select has_table_privilege('forecaster_reader', 'later', 'select')",
                null,
                Cancellation
            )
        );
    }

    [Fact]
    public async Task A_password_with_a_semicolon_works_as_the_compose_file_passes_it()
    {
        const string Password = "semi;colon=x";
        await using var server = await OwnServer.StartAsync();
        var compose = await File.ReadAllLinesAsync(Repository.PathOf("ops", "compose.yaml"), Cancellation);

        var asOwner = await CreateOwnerAsync(server, Password);

        await using var migrate = new ChildProcess(
            ["migrate", .. server.Settings(asOwner)],
            new() { ["PGPASSWORD"] = Password }
        );

        Assert.Equal(0, await migrate.ExitAsync());

        // So it does for a command beside the systemd unit.
        server.Folder.Write("environment", $"ConnectionStrings__Forecaster={asOwner}\nPGPASSWORD={Password}\n");
        await using var status = new ChildProcess(
            ["status"],
            new() { ["CONFIGURATION_DIRECTORY"] = server.Folder.Path }
        );
        Assert.Equal(0, await status.ExitAsync());
        Assert.DoesNotContain(
            "PASSWORD",
            Assert.Single(compose, line => line.Contains("ConnectionStrings", StringComparison.Ordinal))
        );
    }

    // Returns a connection string with no password.
    private static async Task<string> CreateOwnerAsync(OwnServer server, string password)
    {
        await server.Database.ExecuteAsync($"create role service login password '{password}'", null, Cancellation);
        await server.Database.ExecuteAsync("create database own owner service", null, Cancellation);
        return $"Host=127.0.0.1;Port={server.Address.Port};Database=own;Username=service";
    }

    private static string Libpq(ClusterAddress address) =>
        $"host=127.0.0.1 port={address.Port} user={ClusterAddress.User} password={address.Password}";

    private static void Run(string program, params string[] arguments)
    {
        var result = PostgresBinaries.Find()?.Run(program, arguments);
        Assert.True(result?.ExitCode == 0, result?.Output);
    }
}
