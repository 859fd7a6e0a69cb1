using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using ReservoirForecaster.Configuration;
using ReservoirForecaster.Forecasting;
using ReservoirForecaster.Importing;
using ReservoirForecaster.Intake;
using ReservoirForecaster.Reading.Cells;
using ReservoirForecaster.Reading.Faults;
using ReservoirForecaster.Reading.Options;
using ReservoirForecaster.Storage;

namespace ReservoirForecaster.Web;

/// <summary>The route that takes files.</summary>
internal static class ObservationRoute
{
    private const string BodyName = "the request's body";

    public static void MapObservations(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/api/reservoirs/{id}/observations", PostAsync)
            .WithSummary("Store readings")
            .WithDescription(
                """The body is any readable file, or JSON such as [{"date": "2024-06-01", "inflow": 310}]. """
                    + "Send the key as Authorization: Bearer. "
                    + "The query may give reading options: "
                    + $"{string.Join(", ", ReadOption.All.Select(option => option.Name))}."
            )
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    // Unless services are marked as such, the route's generator takes the body for JSON.
    private static async Task<Results<Ok<PostedObservations>, ProblemHttpResult>> PostAsync(
        string id,
        HttpContext context,
        [FromServices] Settings settings,
        [FromServices] ForecastQueries queries,
        [FromServices] Receiver receiver,
        [FromServices] Admission admission,
        CancellationToken cancellation
    )
    {
        if (ApiKey.Refusal(context, settings.ApiKey) is { } refusal)
        {
            return refusal;
        }

        var arrival = new Arrival(WayIn.Http, BodyName, id);
        var mayCreate = context.Request.Query.Keys.Any(key => Words.Key(key) is "unit" or "eachseries");
        if (!mayCreate && !await queries.ExistsAsync(id, cancellation))
        {
            const string Unknown =
                "No reservoir has this id. To create it, send its inflows and give their unit, as in ?unit=m3/s.";
            await receiver.RecordAsync(arrival, IngestOutcome.Rejected, Unknown, cancellation);
            return TypedResults.Problem(Unknown, statusCode: StatusCodes.Status404NotFound);
        }

        try
        {
            var report = await admission.ReceiveAsync(arrival, parcel => LoadAsync(id, context, parcel), cancellation);
            return TypedResults.Ok(Summarise(id, report));
        }
        catch (BusyException busy)
        {
            context.Response.Headers.RetryAfter = "30";
            return TypedResults.Problem(
                busy.Message,
                title: "Nothing was stored",
                statusCode: StatusCodes.Status503ServiceUnavailable
            );
        }
        catch (InputException fault)
        {
            var status = fault.IsTooLarge ? StatusCodes.Status413PayloadTooLarge : StatusCodes.Status400BadRequest;
            return TypedResults.Problem(fault.Message, title: "Nothing was stored", statusCode: status);
        }
    }

    private static PostedObservations Summarise(string id, ImportReport report)
    {
        var units = report
            .Reservoirs.Select(record => record.Unit)
            .Concat(report.Predictors.Select(imported => imported.Predictor.Unit).OfType<string>());
        var kinds = report
            .Reservoirs.Select(record => record.Readings)
            .Concat(report.Predictors.Select(_ => Holds.Predictors.Name));
        var total = report.Total;
        return new PostedObservations(
            id,
            string.Join(", ", units.Distinct()),
            string.Join(", ", kinds.Distinct()),
            total.New,
            total.Revised,
            total.Unchanged,
            total.Gaps,
            report.Warnings
        );
    }

    private static async Task<ImportRequest> LoadAsync(string id, HttpContext context, Parcel parcel)
    {
        var request = context.Request;
        var options = ReadOption.Parse(request.Query.Select(pair => (pair.Key, pair.Value.ToString())));
        if (request.ContentLength > Limits.FileBytes)
        {
            throw Limits.TooLarge(BodyName);
        }

        // Only a caller with the key may send more than the server's small default.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            Limits.FileBytes + (1 << 20);
        await using var body =
            request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true
                ? await UploadedFileAsync(request)
                : request.Body;
        await parcel.AddPageAsync(body, BodyName, Limits.FileBytes, context.RequestAborted);
        return new ImportRequest(id, options);
    }

    private static async Task<Stream> UploadedFileAsync(HttpRequest request)
    {
        try
        {
            var form = await request.ReadFormAsync(
                new FormOptions { MultipartBodyLengthLimit = Limits.FileBytes },
                request.HttpContext.RequestAborted
            );
            if (form is not { Count: 0, Files: [var file] })
            {
                throw new InputException(
                    "A form must hold one file and nothing else. Give reading options in the query."
                );
            }

            return file.OpenReadStream();
        }
        catch (Exception exception) when (exception is InvalidDataException or InvalidOperationException or IOException)
        {
            throw new InputException($"The form cannot be read: {exception.Message} Send the file itself as the body.");
        }
    }
}

internal sealed record PostedObservations(
    string ReservoirId,
    string Unit,
    string Readings,
    int New,
    int Revised,
    int Unchanged,
    int Gaps,
    IReadOnlyList<string> Warnings
);
