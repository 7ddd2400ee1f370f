namespace EegML.Data;

/// <summary>Reads a workbook that has a sheet for each class as one table.</summary>
internal static class ClassSheets
{
    /// <summary>The sheets end to end, if they have the same columns and one class each. Otherwise the first.</summary>
    public static Table Joined(Table first, CohortOptions options)
    {
        Table[] sheets = [first, .. first.OtherSheets];
        IEnumerable<string> Keys(Table sheet) => sheet.Header.Cells.Select(Table.Key);
        if (sheets.Length == 1 || !Array.TrueForAll(sheets, sheet => Keys(sheet).SequenceEqual(Keys(first))))
            return first;

        // Without a label column the sheets' names are the labels, if one of them is that of controls.
        var columns = new CohortColumns(first, options);
        bool areNamed = columns.LabelChoices.Count == 0 && options.Label is null
            && Array.Exists(sheets, sheet => ClassLabels.ControlLikeness(sheet.Header.Sheet!) > 0);
        string[] ClassesOf(Table sheet) => ColumnValues.Distinct(
            sheet.Rows.Select(row => row[columns.Label]).Where(label => !Table.IsMissing(label)));
        string[][] classes = Array.ConvertAll(sheets, ClassesOf);
        bool haveOneEach = Array.TrueForAll(classes, own => own.Length == 1)
            && ColumnValues.Distinct(classes.Select(own => own[0])).Length == sheets.Length;
        if (!areNamed && !haveOneEach)
            return first;

        TableRow Labelled(TableRow row, string label) =>
            areNamed ? new(row.Number, [label, .. row.Cells]) { Width = row.Width + 1, Sheet = row.Sheet } : row;
        IEnumerable<TableRow> rows = sheets.SelectMany(sheet => sheet.Rows)
            .Where(row => CohortTable.IsEntry(row, first.Header))
            .Select(row => Labelled(row, row.Sheet!));
        return new(first.Path, [Labelled(first.Header, "label"), .. rows], header: 0) { JoinedSheets = Names(sheets) };
    }

    /// <summary>Says which sheets were read, where there was a choice.</summary>
    public static void Mention(Table table, CohortBuilder builder)
    {
        if (table.JoinedSheets is { } joined)
            builder.Warnings.Add(new("sheets-joined", $"{table.Path}: the sheets {joined} were read, one a class."));
        if (table.OtherSheets.Count == 0)
            return;
        builder.Unread = $"{table.Path}: several sheets look like the cohort, and only the first, "
            + $"'{table.Header.Sheet}', was read, not {Names(table.OtherSheets)}. Move another to the front to use "
            + "it, or put all the rows on one sheet, with a label column.";
        builder.Warnings.Add(new("several-sheets", builder.Unread));
    }

    private static string Names(IEnumerable<Table> sheets) =>
        Wording.List([.. sheets.Select(sheet => $"'{sheet.Header.Sheet}'")]);
}
