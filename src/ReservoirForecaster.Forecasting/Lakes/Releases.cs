using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;

namespace ReservoirForecaster.Forecasting.Lakes;

internal enum ReleaseSource
{
    Plan,

    /// <summary>The season's usual outflow in past years.</summary>
    Usual,
}

/// <summary>All that leaves a lake in a period but its spill, in the unit of its inflows.</summary>
internal readonly record struct Release(double Flow, ReleaseSource Source);

/// <summary>The release of each period: as planned, or else as usual for its season.</summary>
internal sealed class Releases(Func<Period, double?> planned, double?[]? usual = null)
{
    public static Releases Steady(double flow) => new(_ => flow);

    /// <param name="plan">Dated on the periods' first days.</param>
    /// <param name="usual">For each season, where it is known.</param>
    public static Releases Of(IEnumerable<DatedValue> plan, double?[]? usual = null)
    {
        var byStart = plan.ToDictionary(release => release.Date, release => (double?)release.Value);
        return new Releases(period => byStart.GetValueOrDefault(period.Start), usual);
    }

    /// <summary>Null where neither is known.</summary>
    public Release? In(Period period) =>
        (planned(period), usual?[period.Season]) switch
        {
            ({ } flow, _) => new Release(flow, ReleaseSource.Plan),
            (null, { } flow) => new Release(flow, ReleaseSource.Usual),
            _ => null,
        };
}
