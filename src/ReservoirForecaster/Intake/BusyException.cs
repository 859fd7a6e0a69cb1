namespace ReservoirForecaster.Intake;

/// <summary>Nothing is wrong with what was sent, and it cannot be stored just now.</summary>
internal sealed class BusyException(string message) : Exception(message);
