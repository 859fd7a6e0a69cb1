using System.CommandLine;
using ReservoirForecaster.Reading.Options;

namespace ReservoirForecaster.Cli;

/// <summary>The options of every command that reads a file.</summary>
internal sealed class ReadingOptions
{
    private readonly List<Option> _options =
    [
        .. ReadOption.All.Select(
            Option (option) =>
                option.Placeholder is { } placeholder
                    ? Define.Text($"--{option.Name}", placeholder, option.Description)
                    : Define.Flag($"--{option.Name}", option.Description)
        ),
    ];

    public ReadingOptions(Command command) => _options.ForEach(command.Add);

    public ReadOptions Of(Invocation invocation)
    {
        List<(string, string)> given = [];
        foreach (var option in _options)
        {
            if (ValueOf(option, invocation) is { } value)
            {
                given.Add((option.Name, value));
            }
        }

        return ReadOption.Parse(given);
    }

    private static string? ValueOf(Option option, Invocation invocation) =>
        option switch
        {
            Option<string?> text => invocation.Get(text),
            Option<bool> flag when invocation.Get(flag) => "true",
            _ => null,
        };
}
