using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Upkeep;

/// <summary>
/// The changes in the life of a reservoir or a predictor. Each is made in the caller's transaction, and throws an
/// <see cref="Reading.Faults.InputException"/> where it cannot be. Texts that are returned say what is left to do.
/// </summary>
internal interface IUpkeep
{
    /// <summary>As in "reservoir lake".</summary>
    string Name { get; }

    /// <summary>Waits for other work on it, and refuses if it does not exist.</summary>
    Task LockAsync(Transaction transaction);

    /// <summary>What it holds, in words.</summary>
    Task<string> DescribeAsync(Transaction transaction);

    Task<string> RenameAsync(Transaction transaction, string newId);

    Task SetActiveAsync(Transaction transaction, bool isActive);

    Task RemoveAsync(Transaction transaction);

    /// <summary>The stored name of a unit that it could have.</summary>
    string UnitNamed(string text);

    /// <summary>Gives its values another unit, and leaves the numbers as they are.</summary>
    Task<string> CorrectUnitAsync(Transaction transaction, string unit);

    /// <summary>Deletes old daily readings with their revisions, and returns how many.</summary>
    Task<int> PruneAsync(Transaction transaction, DateOnly before);
}
