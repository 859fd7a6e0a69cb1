namespace ReservoirForecaster.Reading.Options;

/// <summary>What a file holds.</summary>
internal enum Holds
{
    Inflow,
    Predictors,
    Storage,
    Releases,
}

internal static class HoldsWords
{
    extension(Holds holds)
    {
        /// <summary>What a message calls one of its values.</summary>
        public string Noun =>
            holds switch
            {
                Holds.Inflow => "flow",
                Holds.Storage => "storage",
                Holds.Releases => "release",
                _ => "reading",
            };

        public string Plural => $"{holds.Noun}s";
    }
}
