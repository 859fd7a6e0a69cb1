using System.Text;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Forecasting.Records.Predictors;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Reading.Predictors;

namespace ReservoirForecaster.Tests.Reader;

public sealed class PredictorReaderTests
{
    [Theory]
    [InlineData("swe_551", "snow", null)]
    [InlineData("WTEQ.I-1 (in)", "snow", "in")]
    [InlineData("Upper Creek (551) Snow Water Equivalent (in) Start of Day Values", "snow", "in")]
    [InlineData("Upper Creek (551) Precipitation Accumulation (in) Start of Day Values", "precipitation_to_date", "in")]
    [InlineData("precipacc_551", "precipitation_to_date", null)]
    [InlineData("Rain (mm)", "precipitation", "mm")]
    [InlineData("TAVG (degF)", "temperature", "degF")]
    [InlineData("Discharge (cfs)", "flow", "cfs")]
    public void A_heading_gives_the_kind_and_the_unit(string heading, string kind, string? unit)
    {
        var column = Assert.Single(Predictors($"date,{heading}\n2019-01-01,1\n2019-01-02,2\n").Columns);

        Assert.Equal((kind, unit), (column.Kind.Name, column.Unit?.Name));
    }

    [Fact]
    public void A_column_may_name_the_series()
    {
        var file = Predictors(
            "date,station,SWE (mm)\n2019-01-01,A,1\n2019-01-01,B,5\n2019-01-02,A,2\n2019-01-02,B,6\n"
        );

        Assert.Equal(
            [("swe-a", 3.0), ("swe-b", 11.0)],
            file.Columns.Select(column => (column.Key, column.Values.Sum(value => value.Value)))
        );
    }

    [Fact]
    public void A_series_of_no_known_kind_is_left_out_by_name_unless_the_kind_is_given()
    {
        const string Text = "date,SWE,Nino34\n2019-01-01,1,0.5\n2019-02-01,2,-0.5\n";

        Assert.Contains("Nino34", Assert.Single(Predictors(Text).Warnings));
        Assert.Equal(
            [PredictorKind.Snow, PredictorKind.Index],
            Predictors(Text, ("kind", "index")).Columns.Select(column => column.Kind)
        );
    }

    [Theory]
    [InlineData("date,level\n2019-01-01,1\n2019-01-02,2\n", "--kind")]
    [InlineData("date,SWE (cfs)\n2019-01-01,1\n2019-01-02,2\n", "cfs")]
    [InlineData("date,SWE\n2019-01-01,1\n2019-01-02,deep\n", "line 3")]
    public void A_doubtful_file_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Predictors(text)).Message);

    [Fact]
    public void A_predictor_whose_numbers_cannot_be_read_is_not_left_out_in_silence() =>
        Assert.Contains(
            "'temp'",
            Assert.Single(
                Predictors("date,SWE,temp\n2019-01-01,1,~3.5\n2019-01-02,2,~4.5\n2019-01-03,2,~1.5\n").Warnings
            )
        );

    [Fact]
    public void Hourly_rain_is_summed_by_day_and_a_part_of_a_day_is_left_out()
    {
        var hours = Enumerable.Range(0, 54).Select(hour => $"{new DateTime(2019, 1, 1).AddHours(hour):s},0.5\n");
        var column = Assert.Single(Predictors($"time,rain\n{string.Concat(hours)}").Columns);
        List<string> warnings = [];

        var days = PredictorDays.Of(column, today: new DateOnly(2020, 1, 1), warnings);

        Assert.Equal([12, 12], days.Select(day => day.Value));
        Assert.Contains("Left out 1", Assert.Single(warnings));
    }

    private static PredictorFile Predictors(string text, params (string Name, string Value)[] options) =>
        PredictorReader.Read(Encoding.UTF8.GetBytes(text), "snow.csv", ReadOption.Parse(options), Command.Now);
}
