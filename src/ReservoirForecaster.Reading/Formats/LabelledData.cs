namespace ReservoirForecaster.Reading.Formats;

/// <summary>
/// Text whose metadata has tables of its own, and whose readings follow a label on a line by itself, such as "Values:".
/// </summary>
internal static class LabelledData
{
    /// <summary>The same text with all before the readings made comments, where it is such a one.</summary>
    public static string WithMetadataAsComments(string text)
    {
        if (!text.Contains(':'))
        {
            return text;
        }

        var lastLabel = -1;
        var rowsBefore = 0;
        var rowsAfter = 0;
        var lines = new TextLines(text);
        while (lines.MoveNext())
        {
            var line = lines.Current.Trim();
            if (line is [>= '0' and <= '9', ..])
            {
                rowsAfter++;
            }
            else if (!line.IsEmpty)
            {
                rowsBefore += rowsAfter;
                rowsAfter = 0;
                lastLabel = line is [.., ':'] && !line.ContainsAny(" ,;\t") ? lines.End : -1;
            }
        }

        if (lastLabel < 0 || rowsBefore == 0 || rowsAfter <= 3 * rowsBefore)
        {
            return text;
        }

        return $"#{text[..lastLabel].ReplaceLineEndings("\n#")}{text[lastLabel..]}";
    }
}
