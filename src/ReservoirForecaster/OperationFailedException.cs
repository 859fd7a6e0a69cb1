namespace ReservoirForecaster;

/// <summary>A failure at run time that the operator can fix. The message says how. Exit code 1.</summary>
internal sealed class OperationFailedException(string message) : Exception(message);
