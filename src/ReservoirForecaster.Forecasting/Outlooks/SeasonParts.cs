using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Indices;
using ReservoirForecaster.Forecasting.Records;
using ReservoirForecaster.Forecasting.Units;
using ReservoirForecaster.Forecasting.Updates;

namespace ReservoirForecaster.Forecasting.Outlooks;

/// <summary>The part of a supply season that is past, and the part that the paths must supply.</summary>
internal sealed class SeasonParts
{
    private readonly KnownInputs _known;

    public SeasonParts(KnownInputs known, SupplySeason season, FlowUnit unit)
    {
        var series = known.Inflows;
        _known = known;
        var (first, last) = season.NextFrom(series.Next);
        First = first;
        Whole = new Stretch(series, First, last, unit);
        Rest = new Stretch(series, First > series.Next ? First : series.Next, last, unit);
    }

    public Period First { get; }

    public Stretch Whole { get; }

    /// <summary>Its periods that are not observed yet.</summary>
    public Stretch Rest { get; }

    /// <summary>Its earlier periods that have no observation.</summary>
    public List<Period> Gaps => [.. PastPeriods.Where(period => double.IsNaN(FlowOf(period)))];

    /// <summary>The volume of its observed periods.</summary>
    public double Observed => PastPeriods.Except(Gaps).Sum(period => VolumeOf(period, FlowOf(period)));

    private InflowSeries Series => _known.Inflows;

    private IEnumerable<Period> PastPeriods =>
        Enumerable.Range(0, Whole.Count - Rest.Count).Select(step => First + step);

    public double VolumeOf(Period period, double flow) => Whole.Factors[period - First] * flow;

    /// <summary>
    /// The volume of the days of <see cref="Rest"/> up to the last daily reading, in each year. This year's is the
    /// last. A year with no daily readings has its periods' flows spread evenly.
    /// </summary>
    public double[] YearlyDaysSoFar()
    {
        PeriodDays[] days =
        [
            .. Enumerable
                .Range(Rest.FirstStep, Rest.Count)
                .Select(step => new PeriodDays(_known.Days, Series.Next + step))
                .TakeWhile(period => period.Past > 0),
        ];
        return Yearly.Of(Series, eve =>
            days.Index()
                .Sum(period => Rest.Factors[period.Index] * PartSoFar(eve, Rest.FirstStep + period.Index, period.Item))
        );
    }

    private double PartSoFar(int eve, int step, PeriodDays thisYear)
    {
        if (eve == Series.Length)
        {
            return thisYear.PastPart;
        }

        var period = Series.Start + eve + step;
        var mean = _known.Days.MeanIn(Window.From(period.Start, thisYear.Past));
        var flow = double.IsNaN(mean) ? FlowOf(period) : _known.Days.AsPeriodValue(mean, period);
        return flow * thisYear.Past / (thisYear.Past + thisYear.ToCome);
    }

    private double FlowOf(Period period) =>
        period >= Series.Start && period < Series.Next ? Series[period - Series.Start] : double.NaN;
}
