using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;

namespace ReservoirForecaster.Forecasting.Stages;

/// <summary>The part of a supply season that is past, and the part that an ensemble must supply.</summary>
internal sealed class SeasonSoFar
{
    private readonly OutlookInputs _inputs;
    private readonly List<Period> _past;

    public SeasonSoFar(OutlookInputs inputs, SupplySeason season)
    {
        _inputs = inputs;
        (var first, Last) = season.NextFrom(Series.Next);
        Whole = Window.Over(first, Last);
        _past = [.. Whole.Periods(Series.Step).Where(period => period < Series.Next)];
        Rest = Window.Over(first + _past.Count, Last);
    }

    public Period Last { get; }

    public Window Whole { get; }

    /// <summary>Its periods that are not observed yet.</summary>
    public Window Rest { get; }

    /// <summary>Its past periods that have no observation, and count as they would have been forecast.</summary>
    public List<Period> Gaps => _past.FindAll(period => double.IsNaN(Series[period]));

    /// <summary>The volume of its observed periods.</summary>
    public double Observed => _past.Except(Gaps).Sum(period => Unit.VolumeOver(period) * Series[period]);

    /// <summary>That, with its gaps.</summary>
    public double Past =>
        Observed + Gaps.Sum(gap => Unit.VolumeOver(gap) * _inputs.Model.ForecastNext(_inputs.Known.Before(gap)).Mean);

    private InflowSeries Series => _inputs.Known.Inflows;

    private FlowUnit Unit => _inputs.Rules.Unit;

    /// <summary>
    /// The volume of the days of <see cref="Rest"/> up to the last daily reading, in each year. This year's is the
    /// last. A year with no daily readings has its periods' flows spread evenly.
    /// </summary>
    public double[] YearlyDaysSoFar()
    {
        var begun = Rest.Periods(Series.Step)
            .Select(period => new PeriodDays(_inputs.Known.Days, period))
            .TakeWhile(days => days.Past > 0)
            .ToList();
        return Yearly.Of(Series, eve =>
            begun.Sum(days => Unit.VolumeOver(days.Period) * PartSoFar(days, periodsAgo: Series.Length - eve))
        );
    }

    private double PartSoFar(PeriodDays thisYear, int periodsAgo)
    {
        if (periodsAgo == 0)
        {
            return thisYear.PastPart;
        }

        var days = _inputs.Known.Days;
        var period = thisYear.Period - periodsAgo;
        var mean = days.MeanIn(Window.From(period.Start, thisYear.Past));
        var flow = double.IsNaN(mean) ? Series[period] : days.AsPeriodValue(mean, period);
        return flow * thisYear.Past / thisYear.Period.Days;
    }
}
