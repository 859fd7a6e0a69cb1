using System.Globalization;
using System.Text;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Benchmarks;

/// <summary>Reading should take time in proportion to a file's size.</summary>
public class ReaderBenchmarks
{
    private byte[] _content = [];

    [Params("yyyy-MM-dd", "dd/MM/yyyy")]
    public string Dates { get; set; } = "";

    [Params(600, 20_000, 200_000)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write()
    {
        var text = new StringBuilder("date,inflow\n");
        foreach (var (day, noise) in Simulate.Noise(Rows, seed: 1).Index())
        {
            var date = new DateOnly(1600, 1, 1).AddDays(day).ToString(Dates, CultureInfo.InvariantCulture);
            text.Append(CultureInfo.InvariantCulture, $"{date},{100 * Math.Exp(noise):F2}\n");
        }

        _content = Encoding.UTF8.GetBytes(text.ToString());
    }

    [Benchmark]
    public int Read() =>
        InflowReader.Read(_content, "flows.csv", new ReadOptions(), DateTimeOffset.UnixEpoch).Records[0].Values.Length;
}
