using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ReservoirForecaster.Reading.Faults;

namespace ReservoirForecaster.Reading.Formats;

/// <summary>Reads .xlsx and .xls workbooks, a grid for each sheet.</summary>
internal static partial class Workbook
{
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The named sheet, or every sheet that is not hidden.</summary>
    public static List<Grid> Read(byte[] content, string? sheet)
    {
        try
        {
            CheckUnpackedSize(content);
            using var reader = ExcelReaderFactory.CreateReader(WithPlainDateSystem(content));
            List<Grid> grids = [];
            List<string> names = [];
            var budget = 4L * Limits.Cells;
            do
            {
                names.Add(reader.Name);
                if (
                    sheet is null
                        ? reader.VisibleState is null or "visible"
                        : sheet.Trim().Equals(reader.Name.Trim(), StringComparison.OrdinalIgnoreCase)
                )
                {
                    grids.Add(ReadSheet(reader, ref budget));
                }
            } while (reader.NextResult());

            if (grids.Count > 0)
            {
                return grids;
            }

            throw new UnreadableException(
                Wording.Listing(
                    $"it has no {(sheet is null ? "visible sheet" : $"sheet '{sheet}'")}. Choose one with --sheet:",
                    names
                )
            );
        }
        catch (Exception exception) when (exception is not UnreadableException)
        {
            // A damaged file can surface from the library as almost any exception.
            throw new UnreadableException(
                $"it cannot be opened as an Excel workbook ({exception.Message.TrimEnd('.')}). "
                    + "Save it again as .xlsx or CSV, with no password; unpack it first if it is an archive."
            );
        }
    }

    // ZipArchive never yields more of an entry than its stated length.
    private static void CheckUnpackedSize(byte[] content)
    {
        if (content is [(byte)'P', (byte)'K', ..])
        {
            using var archive = new ZipArchive(new MemoryStream(content));
            if (archive.Entries.Sum(entry => (double)entry.Length) > (long)Limits.UnpackedWorkbookMegabytes << 20)
            {
                throw new UnreadableException(
                    $"it unpacks to more than the limit of {Limits.UnpackedWorkbookMegabytes} MB. "
                        + "Save the sheet that is needed alone, or as CSV."
                );
            }
        }
    }

    // ExcelDataReader knows date1904="1" and not LibreOffice's "true", and would make every date four years early.
    private static MemoryStream WithPlainDateSystem(byte[] content)
    {
        const string Part = "xl/workbook.xml";
        var settings = "";
        if (content is [(byte)'P', (byte)'K', ..])
        {
            using var original = new ZipArchive(new MemoryStream(content));
            using var text = new StreamReader(original.GetEntry(Part)?.Open() ?? Stream.Null);
            settings = text.ReadToEnd();
        }

        if (!Date1904().IsMatch(settings))
        {
            return new MemoryStream(content);
        }

        var copy = new MemoryStream();
        copy.Write(content);
        using (var archive = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            archive.GetEntry(Part)?.Delete();
            using var writer = new StreamWriter(archive.CreateEntry(Part).Open());
            writer.Write(Date1904().Replace(settings, "date1904=\"1\""));
        }

        copy.Position = 0;
        return copy;
    }

    [GeneratedRegex("date1904 ?= ?[\"']true[\"']")]
    private static partial Regex Date1904();

    private static Grid ReadSheet(IExcelDataReader reader, ref long budget)
    {
        var grid = new Grid("Excel workbook") { Sheet = reader.Name, RowNoun = $"sheet '{reader.Name}' row" };
        for (var row = 1; reader.Read(); row++)
        {
            budget -= Math.Max(reader.FieldCount, 16);
            if (budget < 0)
            {
                throw new UnreadableException(
                    $"its sheets span more than the limit of {4L * Limits.Cells:N0} cells. "
                        + "Delete the empty rows and columns, or save it as CSV."
                );
            }

            var last = reader.FieldCount - 1;
            while (last >= 0 && reader.IsDBNull(last))
            {
                last--;
            }

            for (var column = 0; column <= last; column++)
            {
                grid.AddCell(CellText.Of(reader.GetValue(column)));
            }

            grid.EndRow(row);
        }

        return grid.Seal();
    }
}
