namespace ReservoirForecaster.Tests.Releases;

/// <summary>What a survey asks of a release. Each offers all that the one before it did.</summary>
/// <param name="Commands">Those whose options are listed.</param>
/// <param name="Invocations">Run as JSON and as CSV. A word in capitals stands for a file.</param>
/// <param name="JsonRoutes">Those whose fields are listed.</param>
/// <param name="CsvRoutes">Those whose columns are listed.</param>
/// <param name="OtherRoutes">Those whose status and type are listed.</param>
internal sealed record Offers(
    string[] Commands,
    string[] Invocations,
    string[] JsonRoutes,
    string[] CsvRoutes,
    string[] OtherRoutes
)
{
    private static readonly Offers V1 = new(
        ["run", "import", "status", "migrate", "inspect", "forecast", "backtest", "analyze", "fit", "simulate"],
        [
            "import FILE --reservoir lake --unit cfs --dry-run",
            "status",
            "inspect FILE",
            "forecast FILE",
            "forecast FILE --horizon 2",
            "forecast absent.csv",
            "backtest FILE --from 2019",
            "analyze FILE --series raw",
            "fit FILE --order 1,0,1",
            "simulate FILE --years 2",
        ],
        ["/api/reservoirs", "/api/reservoirs/arima/forecasts?include_superseded=true"],
        [
            "/reservoirs/arima/forecasts.csv",
            "/reservoirs/arima/outlook.csv",
            "/reservoirs/arima/volumes.csv",
            "/reservoirs/arima/observations.csv",
        ],
        [
            "/",
            "/?q=arima&page=1",
            "/reservoirs/arima",
            "/assets/site.css",
            "/health/live",
            "/health/ready",
            "/openapi/v1.json",
        ]
    );

    private static readonly Offers V2 = new(
        [.. V1.Commands, "accept", "project", "rename", "retire", "remove", "correct-unit", "prune"],
        [
            .. V1.Invocations,
            "import SNOW --reservoir arima --holds predictors --dry-run",
            "import STORAGES --reservoir snowy --holds storage --dry-run",
            "inspect SNOW --holds predictors",
            "inspect STORAGES --holds storage",
            "forecast DAYS --predictors SNOW --season 04-01..07-31",
            "forecast DAYS --traces 2",
            "backtest DAYS --from 2019 --as-of-day 10",
            "backtest DAYS --from 2018 --predictors SNOW --season 04-01..07-31",
            "analyze DAYS --predictors SNOW",
            "project DAYS --storage 2000 --capacity 6000 --release 200 --risk 0.1",
        ],
        [
            .. V1.JsonRoutes,
            "/api/reservoirs/snowy/outlook",
            "/api/reservoirs/snowy/volumes",
            "/api/reservoirs/snowy/storage",
            "/api/reservoirs/snowy/updates?from=2019-05-01",
        ],
        [
            .. V1.CsvRoutes,
            "/reservoirs/snowy/updates.csv",
            "/reservoirs/snowy/storage.csv",
            "/reservoirs/snowy/traces.csv?count=2",
        ],
        [.. V1.OtherRoutes, "/reservoirs/snowy?release=200", "/reservoirs/snowy/traces.xml?count=2"]
    );

    /// <param name="release">The name of its folder.</param>
    public static Offers Of(string release) => Path.GetFileName(release) == "V1" ? V1 : V2;
}
