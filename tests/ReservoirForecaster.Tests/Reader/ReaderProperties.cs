namespace ReservoirForecaster.Tests.Reader;

public sealed class ReaderProperties
{
    [Fact]
    public void A_series_written_in_any_dialect_reads_back_the_same() => Seeded.Check(Dialect.Any, 1500, dialect =>
        {
            var (content, readings) = dialect.Write();

            Assert.Equal(readings, Read.Bytes(content).Readings());
        });
}
