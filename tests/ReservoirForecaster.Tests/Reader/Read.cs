using System.Text;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Inflows;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Tests.Reader;

/// <summary>Shorthand for reading a text, with options written as <c>name=value name=value</c>.</summary>
internal static class Read
{
    public static InflowFile Bytes(byte[] content, string options = "") =>
        InflowReader.Read(
            content,
            "flows.csv",
            ReadOption.Parse(
                options
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(option => option.Split('='))
                    .Select(pair => (pair[0], pair[1]))
            ),
            Command.Now
        );

    public static InflowFile Text(string text, string options = "") => Bytes(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(string text, string options = "") =>
        Assert.Throws<InputException>(() => Text(text, options)).Message;

    /// <summary>The readings as <c>date=value</c>, without the gaps.</summary>
    public static string[] Readings(this InflowFile file) =>
        [
            .. file.Records[0]
                .Values.Where(value => !value.IsGap)
                .Select(value => FormattableString.Invariant($"{value.Stamp}={value.Value}")),
        ];

    public static string Joined(this InflowFile file) => string.Join(' ', file.Readings());
}
