using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Web;

/// <summary>The JSON routes that read forecasts.</summary>
internal static class ApiRoutes
{
    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        routes
            .MapGet("/api/reservoirs", (ForecastQueries queries, CancellationToken cancellation) =>
                queries.LatestAsync(cancellation)
            )
            .WithSummary("Each active reservoir's latest forecast and state");
        routes
            .MapGet("/api/reservoirs/{id}/forecasts", GetForecastsAsync)
            .WithSummary("A reservoir's issued forecasts, newest first")
            .ProducesProblem(StatusCodes.Status404NotFound);
    }

    private static ProblemHttpResult NoSuchReservoir() =>
        TypedResults.Problem(
            "No reservoir has this id. GET /api/reservoirs lists them.",
            statusCode: StatusCodes.Status404NotFound
        );

    private static async Task<Results<Ok<List<IssuedForecast>>, ProblemHttpResult>> GetForecastsAsync(
        string id,
        [FromQuery(Name = "include_superseded")] bool? includeSuperseded,
        ForecastQueries queries,
        CancellationToken cancellation
    ) =>
        await queries.ExistsAsync(id, cancellation)
            ? TypedResults.Ok(await queries.IssuedAsync(id, includeSuperseded ?? false, cancellation))
            : NoSuchReservoir();
}
