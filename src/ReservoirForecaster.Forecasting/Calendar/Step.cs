namespace ReservoirForecaster.Forecasting.Calendar;

/// <summary>The length of a reservoir's periods.</summary>
internal enum Step
{
    Monthly,

    /// <summary>Days 1–10, 11–20, and 21 to the month's end.</summary>
    Dekad,
}

internal static class Steps
{
    extension(Step step)
    {
        public int PerMonth => step == Step.Monthly ? 1 : 3;

        public int PerYear => 12 * step.PerMonth;

        public string PeriodNoun => step == Step.Monthly ? "month" : "dekad";
    }
}
