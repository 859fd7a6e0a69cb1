using System.Diagnostics;
using ReservoirForecaster.Storage;
using ReservoirForecaster.Storage.PrivateCluster;

namespace ReservoirForecaster.Benchmarks;

/// <summary>
/// Times whole processes of the built program on a fleet of reservoirs with 50 monthly years each, in a new private
/// cluster.
/// </summary>
internal sealed class ScaleRun(string connectionString)
{
    public static async Task MeasureAsync(int reservoirs)
    {
        var folder = Directory.CreateTempSubdirectory("forecaster-scale-");
        try
        {
            await using var lease = await ClusterLease.AcquireAsync(
                folder.FullName,
                !OperatingSystem.IsWindows(),
                CancellationToken.None
            );
            var file = Path.Combine(folder.FullName, "fleet.csv");
            await File.WriteAllLinesAsync(file, Fleet(reservoirs));
            Console.WriteLine($"{reservoirs:N0} reservoirs");
            await new ScaleRun(lease.Server.Address.ConnectionString()).MeasureAsync(file, reservoirs);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IEnumerable<string> Fleet(int reservoirs) =>
        Enumerable
            .Range(0, reservoirs)
            .SelectMany(id =>
                Simulate
                    .River(50, seed: id + 1)
                    .Select(
                        (flow, t) =>
                            FormattableString.Invariant($"r{id},{new DateOnly(1970, 1, 1).AddMonths(t):O},{flow}")
                    )
            )
            .Prepend("reservoir,date,inflow (m3/s)");

    private static void Report(string what, TimeSpan time, string detail) =>
        Console.WriteLine("  {0,-28}{1,8:F2} s   {2}", what, time.TotalSeconds, detail);

    private async Task MeasureAsync(string file, int reservoirs)
    {
        await TimeAsync("import", "import", file, "--reservoir-column", "reservoir", "--format", "csv");
        await TimeAsync("run --once, all due", "run", "--once");
        await TimeAsync("run --once, nothing due", "run", "--once");

        await using var database = new Database(connectionString);
        await database.ExecuteAsync(
            "insert into observations select id, '2020-01-01', 120 from reservoirs",
            null,
            CancellationToken.None
        );
        await TimeAsync("run --once, a new month", "run", "--once");

        var watch = Stopwatch.StartNew();
        var forecasts = (await new ForecastQueries(database).LatestAsync(CancellationToken.None)).Count(row =>
            row.PeriodStart == new DateOnly(2020, 2, 1)
        );
        Report("latest_forecasts", watch.Elapsed, $"{forecasts:N0} of {reservoirs:N0} forecast");
        await TimeRoutesAsync();
    }

    private async Task TimeAsync(string what, params string[] arguments)
    {
        var watch = Stopwatch.StartNew();
        var peak = 0L;
        using var process = Start(arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakMemory(process));
        }

        Report(
            what,
            watch.Elapsed,
            process.ExitCode == 0
                ? $"{peak >> 20} MB"
                : $"FAILED: {await output} {await process.StandardError.ReadToEndAsync()}"
        );
    }

    private async Task TimeRoutesAsync()
    {
        using var service = Start(["run", "--urls", "http://127.0.0.1:0"]);
        try
        {
            using var http = new HttpClient
            {
                BaseAddress = new Uri((await service.StandardOutput.ReadLineAsync() ?? "").Split(' ')[2]),
            };
            foreach (var route in new[] { "/metrics", "/api/reservoirs", "/", "/reservoirs/r7" })
            {
                // The first request warms the service up. The pause lets what it cached lapse.
                await http.GetStringAsync(route);
                await Task.Delay(TimeSpan.FromSeconds(3));
                var watch = Stopwatch.StartNew();
                var body = await http.GetStringAsync(route);
                var held =
                    route == "/metrics" ? $", {body.AsSpan().Count("\nforecaster_forecast_mean{"):N0} reservoirs" : "";
                Report(
                    $"GET {route}",
                    watch.Elapsed,
                    $"{body.Length >> 10:N0} kB{held}; service at {PeakMemory(service) >> 20} MB"
                );
            }
        }
        finally
        {
            service.Kill();
        }
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    private Process Start(string[] arguments) =>
        Process.Start(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "ReservoirForecaster"), arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["ConnectionStrings__Forecaster"] = connectionString },
            }
        ) ?? throw new InvalidOperationException("The program did not start.");
}
