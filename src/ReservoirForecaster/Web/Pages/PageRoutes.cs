using System.Text;
using Microsoft.AspNetCore.Mvc;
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
        pages.MapGet("/reservoirs/{id}", async (string id, ReservoirQuery query, CancellationToken cancellation) =>
            await query.LoadAsync(id, cancellation) is { } view ? ReservoirPage.Render(view) : NotFound()
        );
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

    private static IResult NotFound() =>
        Parts.Page(
            "Not found",
            $"""<h1>Not found</h1><p>There is no such reservoir or file. <a href="/">Search the overview</a>.</p>""",
            StatusCodes.Status404NotFound
        );

    private static IResult Csv(ResultTable table, string fileName)
    {
        using var text = new StringWriter();
        table.WriteCsv(text);
        return Results.File(Encoding.UTF8.GetBytes(text.ToString()), "text/csv; charset=utf-8", fileName);
    }
}
