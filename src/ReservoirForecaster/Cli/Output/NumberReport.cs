using System.Text.Json;
using ReservoirForecaster.Presentation;
using ReservoirForecaster.TimeSeries;

namespace ReservoirForecaster.Cli.Output;

/// <summary>Named values, lists and tables: one JSON object, or CSV with a row for each number.</summary>
internal sealed class NumberReport
{
    private readonly List<(Action<Utf8JsonWriter> Json, IEnumerable<Cell[]> Rows)> _sections = [];

    public static ResultTable TableOf(IEnumerable<TestResult> tests) =>
        ResultTable.Of(
            tests,
            ("test", test => test.Name),
            ("statistic", test => test.Statistic),
            ("p_value", test => Cell.Fixed(test.PValue, 3)),
            ("degrees_of_freedom", test => test.DegreesOfFreedom),
            ("not_run_reason", test => test.NotRunBecause)
        );

    public NumberReport Value(string name, Cell value) =>
        With(
            json => json.WriteCell(name, value),
            [
                [name, default, default, value],
            ]
        );

    public NumberReport List(string name, IEnumerable<Cell> values) =>
        With(json => json.WriteList(name, values), values.Select(Cell[] (value, i) => [name, i + 1, default, value]));

    public NumberReport List(string name, IEnumerable<double> values) =>
        List(name, values.Select(value => (Cell)value));

    /// <summary>In CSV the first column is each row's key.</summary>
    public NumberReport Table(string name, ResultTable table) =>
        With(
            json => json.WriteTable(name, table),
            table.Rows.SelectMany(row =>
                row.Skip(1).Select(Cell[] (value, i) => [name, row[0], table.Columns[i + 1], value])
            )
        );

    public Report DrawnBy(Action<Terminal> draw) =>
        new(
            new ResultTable(["section", "key", "field", "value"], _sections.SelectMany(section => section.Rows)),
            json => _sections.ForEach(section => section.Json(json)),
            draw
        );

    private NumberReport With(Action<Utf8JsonWriter> json, IEnumerable<Cell[]> rows)
    {
        _sections.Add((json, rows));
        return this;
    }
}
