namespace ReservoirForecaster.Reading.Faults;

/// <summary>One slice of a file raises a question that only the whole file can answer.</summary>
internal sealed class SliceInDoubtException(string message) : Exception(message);
