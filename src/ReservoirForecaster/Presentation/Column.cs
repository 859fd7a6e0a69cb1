namespace ReservoirForecaster.Presentation;

/// <summary>A column's name beside the way to its value, or the same for columns that always go together.</summary>
internal sealed record Column<T>(string[] Names, Func<T, Cell[]> CellsOf)
{
    public static implicit operator Column<T>((string Name, Func<T, Cell> CellOf) one) =>
        new([one.Name], item => [one.CellOf(item)]);

    public static implicit operator Column<T>((string[] Names, Func<T, Cell[]> CellsOf) several) =>
        new(several.Names, several.CellsOf);
}
