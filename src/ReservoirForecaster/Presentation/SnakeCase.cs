using System.Text.Json;

namespace ReservoirForecaster.Presentation;

/// <summary>Snake case that also parts the number in <c>exceed_90</c>, as the columns do.</summary>
internal sealed class SnakeCase : JsonNamingPolicy
{
    public static SnakeCase Policy { get; } = new();

    public override string ConvertName(string name)
    {
        var snake = SnakeCaseLower.ConvertName(name);
        var endsInALevel = name is [.., >= 'a' and <= 'z', >= '0' and <= '9', '0'];
        return endsInALevel ? snake.Insert(snake.Length - 2, "_") : snake;
    }
}
