using System.Text;
using Microsoft.AspNetCore.Mvc;
using ReservoirForecaster.Forecasting.Calendar;
using ReservoirForecaster.Forecasting.Ensembles;
using ReservoirForecaster.Forecasting.Outlooks;
using ReservoirForecaster.Presentation;

namespace ReservoirForecaster.Web.Pages;

/// <summary>The operator's read-only pages, their downloads and their embedded assets.</summary>
internal static class PageRoutes
{
    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("/").ExcludeFromDescription();
        pages.MapGet(
            "/",
            async (
                [FromQuery(Name = "q")] string? search,
                string? page,
                OverviewQuery query,
                CancellationToken cancellation
            ) =>
                OverviewPage.Render(
                    await query.LoadAsync(search ?? "", int.TryParse(page, out var number) ? number : 1, cancellation)
                )
        );
        pages.MapGet(
            "/reservoirs/{id}",
            async (string id, string? release, ReservoirQuery query, CancellationToken cancellation) =>
                await query.LoadAsync(id, cancellation) is { } view ? ReservoirPage.Render(view, release) : NotFound()
        );
        pages
            .MapGet(
                "/reservoirs/{id}/traces.{format:regex(^(csv|xml)$)}",
                async (string id, string format, string? count, ReservoirQuery query, CancellationToken cancellation) =>
                    await query.LoadAsync(id, cancellation) is { Outlook.Count: > 0 } view && format is "csv" or "xml"
                        ? TraceFile(view, format, count)
                        : NotFound()
            )
            .WithOrder(-1);
        pages.MapGet(
            "/reservoirs/{id}/{name}.csv",
            async (string id, string name, ReservoirQuery query, CancellationToken cancellation) =>
                await query.LoadAsync(id, cancellation) is { } view && Downloads.Of(view, name) is { } table
                    ? Csv(table, $"{id}-{name}.csv")
                    : NotFound()
        );
        pages.MapGet("/assets/{name}", (string name) =>
            typeof(PageRoutes).Assembly.GetManifestResourceStream($"assets/{name}") is { } asset
                ? Results.Stream(asset, name.EndsWith(".css", StringComparison.Ordinal) ? "text/css" : "image/svg+xml")
                : Results.NotFound()
        );
    }

    /// <summary>What a browser gets in place of problem details.</summary>
    public static IResult Failure(int status)
    {
        Html outage = $"""
            <h1>The database is not answering</h1>
            <p>Check that PostgreSQL is running, then reload this page. The service resumes by itself.</p>
            """;
        Html fault = $"""
            <h1>This page could not be made</h1>
            <p>The service's log has the reason. <a href="/">Go to the overview</a>.</p>
            """;
        return Parts.Page("Not available", status == StatusCodes.Status503ServiceUnavailable ? outage : fault, status);
    }

    /// <summary>For a failure whose message tells the operator what to fix.</summary>
    public static IResult Failure(int status, string reason) =>
        Parts.Page(
            "Not available",
            $"""<h1>This page could not be made</h1><p class="notice bad">{reason}</p>""",
            status
        );

    private static IResult NotFound() =>
        Parts.Page(
            "Not found",
            $"""<h1>Not found</h1><p>There is no such reservoir or file. <a href="/">Search the overview</a>.</p>""",
            StatusCodes.Status404NotFound
        );

    private static IResult TraceFile(ReservoirView view, string format, string? wanted)
    {
        if (!int.TryParse(wanted ?? "100", out var count) || count is < 1 or > Ensemble.Size)
        {
            return Parts.Page(
                "Not available",
                $"<h1>No such count</h1><p>Ask for 1 to {Ensemble.Size} traces.</p>",
                StatusCodes.Status400BadRequest
            );
        }

        if (view.Remade is not { } newest)
        {
            return Parts.Page(
                "Not available",
                $"<h1>New readings have arrived</h1><p>Try again once the next ingest run has published them.</p>",
                StatusCodes.Status409Conflict
            );
        }

        var reservoir = view.Reservoir;
        var traces = Traces.Of(newest.Ensemble, count, reservoir.Step.PerYear);
        if (format == "csv")
        {
            return Csv(TraceOutput.Table(traces), $"{reservoir.Id}-traces.csv");
        }

        using var text = new StringWriter();
        TraceOutput.WritePiXml(
            text,
            traces,
            reservoir.Id,
            reservoir.Unit,
            reservoir.TimeZone.StandardOffsetAt(view.Series.Last.OverAt(Zone.Utc))
        );
        return Results.File(Encoding.UTF8.GetBytes(text.ToString()), "application/xml", $"{reservoir.Id}-traces.xml");
    }

    private static IResult Csv(ResultTable table, string fileName)
    {
        using var text = new StringWriter();
        table.WriteCsv(text);
        return Results.File(Encoding.UTF8.GetBytes(text.ToString()), "text/csv; charset=utf-8", fileName);
    }
}
