using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ReservoirForecaster.Benchmarks;

if (args is ["scale", .. var sizes])
{
    foreach (var size in sizes.DefaultIfEmpty("10000"))
    {
        await ScaleRun.MeasureAsync(int.Parse(size, CultureInfo.InvariantCulture));
    }

    return;
}

if (args is ["leads", var corpus])
{
    LeadSkill.Measure(corpus);
    return;
}

if (args is ["screening", var records])
{
    ScreeningSkill.Measure(records);
    return;
}

if (args is ["storage", var rivers])
{
    StorageSkill.Measure(rivers);
    return;
}

// In process, which spares rebuilding the solution for every run.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(4).WithIterationCount(8);
BenchmarkSwitcher
    .FromAssembly(typeof(RefitBenchmarks).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
