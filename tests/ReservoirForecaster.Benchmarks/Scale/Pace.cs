namespace ReservoirForecaster.Benchmarks.Scale;

/// <summary>The service's usual jobs, for this build and for others beside it. It uses only what the first release had.</summary>
internal static class Pace
{
    private const int Years = 37;

    public static async Task MeasureAsync(IEnumerable<string> others)
    {
        foreach (var program in others.Prepend(Bench.BuiltProgram))
        {
            Console.WriteLine(program);
            await using (var bench = await Bench.StartAsync(program))
            {
                await bench.TimeImportAsync("import, 3,000 monthly", Fleets.Monthly(3000));
                await bench.TimeAsync("run --once, all to fit", "run", "--once");
            }

            foreach (var step in (string[])["monthly", "dekad"])
            {
                await using var bench = await Bench.StartAsync(program);
                await bench.TimeImportAsync(
                    $"import, 100 daily, step {step}",
                    Fleets.Daily(100, Years),
                    "--step",
                    step
                );
                await bench.TimeAsync("run --once, all to fit", "run", "--once");
                await bench.ExecuteAsync(Fleets.NewDay);
                await bench.TimeAsync("run --once, a new day", "run", "--once");
            }
        }
    }

    public static async Task MeasureImportAsync(int reservoirs)
    {
        await using var bench = await Bench.StartAsync(Bench.BuiltProgram);
        await bench.TimeImportAsync($"import, {reservoirs:N0} daily", Fleets.Daily(reservoirs, Years));
    }
}
