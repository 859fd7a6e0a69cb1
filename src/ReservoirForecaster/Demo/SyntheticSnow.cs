using MathNet.Numerics.Distributions;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Demo;

/// <summary>
/// An invented snow station. Its winters foretell a river's melt, the better the later in the winter.
/// </summary>
internal static class SyntheticSnow
{
    public const string Heading = "Synthetic station snow water equivalent (in)";

    private const double UsualPeak = 24;
    private const int FirstMonthOfWinter = 10;

    // In dekads from the first of October.
    private const int FirstSnow = 3;
    private const int Peak = 18;
    private const int BareGround = 26;

    /// <summary>
    /// A reading at the end of every dekad before the current one. A longer record begins with the same values.
    /// </summary>
    public static IEnumerable<DatedValue> Until(Period current, SyntheticRiver river, SupplySeason melt)
    {
        var flows = river.Until(Period.Containing(current.Start.AddYears(2), river.Step)).ToList();
        var random = new Random(river.Seed);
        var winter = Period.Containing(flows[0].Date.AddYears(1), Step.Dekad).StartOfWaterYear(FirstMonthOfWinter);
        for (; winter < current; winter += Step.Dekad.PerYear)
        {
            var (first, last) = melt.NextFrom(Period.Containing(winter.Start, river.Step));
            var volume = flows.Where(flow => flow.Date >= first.Start && flow.Date <= last.End).Sum(flow => flow.Value);
            var usualVolume = Enumerable.Range(0, last - first + 1).Sum(step => river.UsualFlow(first + step));
            var peak = UsualPeak * volume / usualVolume * LogNormal.Sample(random, 0, 0.1);
            var earlyLuck = Normal.Sample(random, 0, 0.5);
            for (var dekad = 0; dekad < Math.Min(Step.Dekad.PerYear, current - winter); dekad++)
            {
                yield return new DatedValue((winter + dekad).End, Math.Round(peak * ShareOfPeak(dekad, earlyLuck), 1));
            }
        }
    }

    private static double ShareOfPeak(int dekad, double earlyLuck) =>
        dekad switch
        {
            <= FirstSnow or >= BareGround => 0,
            <= Peak => Math.Pow((double)(dekad - FirstSnow) / (Peak - FirstSnow), Math.Exp(earlyLuck)),
            _ => (double)(BareGround - dekad) / (BareGround - Peak),
        };
}
