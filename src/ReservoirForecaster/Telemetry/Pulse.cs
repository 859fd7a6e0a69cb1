using System.Diagnostics;

namespace ReservoirForecaster.Telemetry;

/// <summary>The last sign that this node's work is moving, or has nothing to do. The watchdog reads it.</summary>
internal sealed class Pulse
{
    private long _lastBeat;

    /// <summary>Zero before the first beat, since a migration may take any time.</summary>
    public TimeSpan Silence =>
        Volatile.Read(ref _lastBeat) is not 0 and var beat ? Stopwatch.GetElapsedTime(beat) : TimeSpan.Zero;

    public void Beat() => Volatile.Write(ref _lastBeat, Stopwatch.GetTimestamp());
}
