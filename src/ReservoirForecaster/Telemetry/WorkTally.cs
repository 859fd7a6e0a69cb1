namespace ReservoirForecaster.Telemetry;

/// <summary>What a run did.</summary>
internal readonly record struct WorkTally(
    int Files = 0,
    int Scored = 0,
    int Fitted = 0,
    int Published = 0,
    int Failed = 0
)
{
    public static WorkTally operator +(WorkTally a, WorkTally b) =>
        new(
            a.Files + b.Files,
            a.Scored + b.Scored,
            a.Fitted + b.Fitted,
            a.Published + b.Published,
            a.Failed + b.Failed
        );

    public override string ToString() =>
        $"{Files} files, {Scored} scored, {Fitted} fitted, {Published} published, {Failed} failed";
}
