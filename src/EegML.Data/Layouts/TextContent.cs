using System.Globalization;

namespace EegML.Data;

/// <summary>What a text file holds.</summary>
internal enum TextKind
{
    Signal,
    CohortTable,
    Other,
}

/// <summary>Tells a cohort table from a text recording, and both from notes, by their first rows.</summary>
internal static class TextContent
{
    public static TextKind Of(string path)
    {
        if (Table.ReadHead(path, row => CohortColumns.CountRecognised(row)) is not { } table)
            return TextKind.Other;
        var columns = new CohortColumns(table, new());
        List<TableRow> last = table.Rows.Count == 0 ? [table.Header] : table.Rows[Math.Max(table.Rows.Count - 6, 0)..];
        (int numbers, int words) = CountValues(last);

        // A recording's preamble may name its subject and its file, but the rows at the end do not hold a path.
        if (columns.File >= 0 && (table.Rows.Count == 0 || last.Exists(row => row[columns.File].Any(char.IsLetter) && !IsNumber(row[columns.File]))))
            return TextKind.CohortTable;

        // A recording may have an id or a label beside its channels, but never another person on each row.
        bool namesPeople = last.Count > 1 && last[0][columns.Subject] != last[^1][columns.Subject] && !IsNumber(last[0][columns.Subject]);
        bool hasChannels = NamesChannels(table.Header) || table.Rows.Exists(NamesChannels);
        bool hasLabels = columns.LabelChoices.Count > 0;
        bool isOnePerson = table.Rows.Count > 20 && table.Rows.TrueForAll(row => row[columns.Subject] == last[0][columns.Subject]);
        bool isShaped = last[0].Cells.Length <= table.Header.Cells.Length && (words > 0 || table.Rows.Count < 100);
        bool idsNumberRows = hasChannels && !hasLabels && table.Rows.Count > 20
            && table.Rows.TrueForAll(row => Stem(row[columns.Subject]) == Stem(last[0][columns.Subject]));
        bool mayListPeople = columns.Subject >= 0 && !isOnePerson && !idsNumberRows;
        if (mayListPeople && (namesPeople ? isShaped : !hasChannels && (hasLabels || (isShaped && words > 0))))
            return TextKind.CohortTable;
        return numbers > words || (hasChannels && numbers > 0) ? TextKind.Signal : TextKind.Other;
    }

    /// <summary>Whether a file whose extension says nothing is text, and nearly all of it numbers.</summary>
    public static bool IsNumbers(string path)
    {
        const int HeadBytes = 8192, FewestNumbers = 100;
        if (Table.IsText(path) || Placeholders.Is(path) || Unreadable.Advice(path) is not null)
            return false;
        string head = TextDecoding.Decode(FileErrors.Reading(path, () => Formats.DataFile.Head(path, HeadBytes)));
        string[] values = head.Split([' ', '\t', ';', ',', '|', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int numbers = values.Count(IsNumber);
        return numbers >= FewestNumbers && numbers >= 0.9 * values.Length;
    }

    private static (int Numbers, int Words) CountValues(List<TableRow> rows)
    {
        (int numbers, int all) = (0, 0);
        foreach (TableRow row in rows)
        {
            foreach (string value in string.Join(' ', row.Cells).Split([' ', '\t', ';', ',', '|'], StringSplitOptions.RemoveEmptyEntries))
                (numbers, all) = (numbers + (IsNumber(value) ? 1 : 0), all + 1);
        }

        return (numbers, all - numbers);
    }

    // What stays the same in subj1_series1_0 and subj1_series1_1.
    private static string Stem(string id) => id[..(id.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1)];

    private static bool IsNumber(string value) => double.TryParse(value.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool NamesChannels(TableRow row) => row.Cells.Length >= 2 && Array.FindAll(row.Cells, IsChannel).Length >= 2;

    private static bool IsChannel(string cell) => cell.Length > 0 && char.IsLetter(cell[0])
        && (ChannelLabel.Parse(cell).Kind is ChannelKind.Eeg or ChannelKind.Bipolar
            || Table.Key(cell).AsSpan().TrimEnd("0123456789") is "ch" or "chan" or "channel" or "eeg");
}
