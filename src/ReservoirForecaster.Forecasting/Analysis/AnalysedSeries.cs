using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Scales;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Forecasting.Analysis;

internal enum SeriesForm
{
    /// <summary>Less each season's mean, over its sample deviation.</summary>
    Standardised,

    Raw,

    /// <summary>Each flow less the one before.</summary>
    Differenced,
}

/// <summary>A record in the form in which it is studied, and the way back to flows.</summary>
internal sealed record AnalysedSeries(InflowSeries Flows, SeriesForm Form, double[] Values, SeasonalMoments Moments)
{
    private const int YearsNeeded = 3;

    public int Seasons => Flows.Step.PerYear;

    public Period Start => Flows.Next - Values.Length;

    public int Count => Values.Length - Values.AsSpan().Count(double.NaN);

    public static Outcome<AnalysedSeries> Of(InflowSeries flows, SeriesForm form)
    {
        var seasons = flows.Seasons(extra: 0);
        var needed = YearsNeeded * flows.Step.PerYear;
        if (flows.ObservedCount < needed)
        {
            return Outcome<AnalysedSeries>.Fail(
                $"This needs {needed} {flows.Step.PeriodNoun}s of inflow and there are {flows.ObservedCount}. "
                    + "Add more of the record."
            );
        }

        var moments = SeasonalMoments.Sample(flows.Values, seasons, flows.Step.PerYear);
        double[] values = form switch
        {
            SeriesForm.Raw => [.. flows.Values],
            SeriesForm.Differenced => [.. Differencing.Apply(flows.Values)],
            _ => moments.Deviations[0] > 0 ? moments.Standardise(flows.Values, seasons) : [],
        };
        if (values.Where(double.IsFinite).Distinct().Skip(1).Any())
        {
            return new AnalysedSeries(flows, form, values, moments);
        }

        return Outcome<AnalysedSeries>.Fail(
            $"The {form.Name} flows do not vary, so there is nothing to study. "
                + "Check the column with inspect, or try --series raw."
        );
    }

    /// <summary>The flows that forecasts of the coming values stand for. None goes below the floor.</summary>
    public double[] ToFlows(IEnumerable<double> forecasts)
    {
        var floor = FlowTransform.Fit(Flows.Values, isCubeRoot: false).Floor;
        var flow = Flows[Flows.Length - 1];
        List<double> flows = [];
        foreach (var (lead, value) in forecasts.Index())
        {
            var season = (Flows.Next + lead).Season;
            flow = Form switch
            {
                SeriesForm.Raw => value,
                SeriesForm.Differenced => flow + value,
                _ => Moments.Means[season] + Moments.Deviations[season] * value,
            };
            flows.Add(Math.Max(floor, flow));
        }

        return [.. flows];
    }
}
