using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Hosting;
using ReservoirForecaster.Scheduling;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Web.Pages;

namespace ReservoirForecaster.Tests.Harness;

/// <summary>Gives each test a database with no rows, a folder, and a clock that stands in January 2020.</summary>
public abstract partial class DatabaseTest(TestServer server) : IAsyncLifetime
{
    private const string Quiet = "--Logging:LogLevel:ReservoirForecaster=None";

    private Database? _database;

    protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    protected string ConnectionString { get; private set; } = "";

    protected FakeTimeProvider Clock { get; } = new(Command.Now);

    private protected ScratchFolder Folder { get; } = new();

    private protected Database Database => _database ??= new Database(ConnectionString);

    protected string[] Connection =>
        [$"--ConnectionStrings:Forecaster={ConnectionString}", $"--Forecaster:DataDirectory={Folder.Path}"];

    /// <summary>False for tests that need a database with no tables either.</summary>
    protected virtual bool StartsMigrated => true;

    public virtual async ValueTask InitializeAsync() =>
        ConnectionString = await (
            StartsMigrated ? server.CreateMigratedDatabaseAsync() : server.CreateEmptyDatabaseAsync()
        );

    public virtual async ValueTask DisposeAsync()
    {
        await Database.DisposeAsync();
        await server.DropDatabaseAsync(ConnectionString);
        await Folder.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    protected Task<int> ExecuteAsync(string sql) => Database.ExecuteAsync(sql, null, Cancellation);

    protected Task<List<T>> QueryAsync<T>(string sql) => Database.QueryAsync<T>(sql, null, Cancellation);

    protected async Task<T> ScalarAsync<T>(string sql) => Assert.Single(await QueryAsync<T>(sql));

    protected Task<int> CountAsync(string rows) => ScalarAsync<int>($"select count(*)::integer from {rows}");

    protected Task UntilAsync(string condition) => Eventually.TrueAsync(Database, condition);

    private protected Task<Command> RunAsync(params string[] arguments) =>
        Command.RunAsync([Quiet, .. arguments, .. Connection], clock: Clock);

    private protected Task<Command> ImportAsync(string csv, params string[] options) =>
        Command.RunAsync(
            [
                "import",
                "-",
                "--format",
                "json",
                .. options.Contains("--reservoir") || options.Contains("--reservoir-column")
                    ? options
                    : ["--reservoir", "lake", .. options],
                .. Connection,
            ],
            csv,
            Clock
        );

    private protected async Task<Command> RunOnceAsync(params string[] settings) =>
        (await RunAsync(["run", "--once", .. settings])).Succeeded();

    /// <summary>Reservoir "lake", in m3/s, with twenty years of months and a forecast for January 2020.</summary>
    protected async Task PublishLakeAsync()
    {
        (await ImportAsync(Samples.Periods(), "--unit", "m3/s")).Succeeded();
        await RunOnceAsync();
    }

    protected async Task ImportFleetAsync(int reservoirs, int years = 8) =>
        (await ImportAsync(Samples.Fleet(reservoirs, years), "--reservoir-column", "reservoir")).Succeeded();

    /// <summary>Swaps the test's database, before it is used, for a copy of the demo's.</summary>
    protected async Task UseDemoAsync()
    {
        Assert.Null(_database);
        var demo = await server.CreateDemoDatabaseAsync();
        await server.DropDatabaseAsync(ConnectionString);
        ConnectionString = demo;
    }

    /// <summary>The text of reservoir "lake"'s page, with no markup.</summary>
    protected async Task<string> PageTextAsync(string? releaseToTry = null)
    {
        var query = new ReservoirQuery(Database, Settings.Read(SettingsSources.Build(Connection)), Clock);
        var view = await query.LoadAsync("lake", Cancellation);
        Assert.NotNull(view);
        var page = Assert.IsType<ContentHttpResult>(ReservoirPage.Render(view, releaseToTry));
        var text = WebUtility.HtmlDecode(Tag().Replace(page.ResponseContent ?? "", " "));
        return Spaces().Replace(text, " ");
    }

    /// <summary>The scheduled ingest job, which unlike <c>run --once</c> leaves stored models alone.</summary>
    protected async Task IngestAsync()
    {
        var configuration = SettingsSources.Build([Quiet, .. Connection]);
        using var host = Hosts.Batch(configuration, Settings.Read(configuration), Database, Clock);
        await host.Services.GetRequiredService<Pipeline>().IngestAsync(Cancellation);
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
