namespace EegML.Data.Formats.Text;

/// <summary>Where a text recording's samples begin and what its columns are. No message quotes its preamble, which may name a patient.</summary>
internal sealed class TextLayout
{
    public TextLayout(string path, TextSample sample)
    {
        List<SampleRow> rows = sample.Rows;
        List<SampleRow> judged = [.. rows.Where(row => !row.IsComment && row.Values > 0).TakeLast(TextSample.JudgedRows)];
        if (judged.Count == 0)
            throw Faults.In(path, $"has no row of numbers in its first {Limits.PreambleLines} lines. Give a row a sample and a column a channel.");
        int width = judged.CountBy(row => row.Cells.Length).MaxBy(same => (same.Value, same.Key)).Key;
        int[] numeric = [.. Enumerable.Range(0, width).Where(i => 2 * judged.Count(row => SampleRow.IsValue(row[i])) >= judged.Count)];
        bool IsData(SampleRow row) => !row.IsComment && numeric.Count(i => SampleRow.IsValue(row[i])) > numeric.Count(i => SampleRow.IsWord(row[i]));

        int first = rows.FindIndex(row => row.Cells.Length == width && IsData(row));
        if (first < 0)
            throw Faults.In(path, $"has no column of numbers. A recording has a row a sample and a column a channel.");

        // Ragged rows and rows of missing values at the top are samples too, unless they stand alone above a file without a header.
        int top = first;
        while (top > 0 && !rows[top - 1].IsComment && !numeric.Any(i => SampleRow.IsWord(rows[top - 1][i])))
            top--;
        bool isNumbered = NumbersColumns(rows[first]) && !(first + 1 < rows.Count && NumbersColumns(rows[first + 1]));
        if (top < first && rows[top].Cells.All(cell => cell is "" or "-"))
            top++;
        first = isNumbered ? first + 1 : top > 0 || 2 * rows[top].Cells.Length > width ? top : first;
        if (first == rows.Count)
            throw Faults.In(path, $"has a header but no rows of samples.");

        FirstRow = rows[first].Number;
        List<SampleRow> data = [.. rows.Skip(first).Where(row => !row.IsComment)];
        int above = first - 1;
        string[] units = above >= 0 && IsUnitRow(rows[above]) ? rows[above--].Cells : [];
        string[]? header = isNumbered ? null : FindHeader(path, rows[..(above + 1)], width, data);
        Columns = [.. Enumerable.Range(0, Math.Max(width, header?.Length ?? 0)).Select(i => TextColumn.Of(
            header?.ElementAtOrDefault(i) ?? "",
            units.ElementAtOrDefault(i)?.Trim('[', ']', '(', ')', '-') ?? "",
            [.. data.Take(2 * TextSample.JudgedRows).Select(row => row[i])]))];
        JudgeUnnamed(data, header is not null);
        rows[..first].ForEach(row => ReadStatements(string.Join(sample.Delimiter, row.Cells)));
    }

    public int FirstRow { get; }

    public TextColumn[] Columns { get; }

    /// <summary>The rate that a line of the preamble states.</summary>
    public double? Rate { get; private set; }

    /// <summary>The unit that a line of the preamble states.</summary>
    public string Unit { get; private set; } = "";

    // 0,1,2,3 is the header that data frames write for columns without names.
    private static bool NumbersColumns(SampleRow row)
    {
        string[] cells = row[0] == "" ? row.Cells[1..] : row.Cells;
        return cells.Length >= 3 && cells[0] is "0" or "1" && cells.Index().All(cell => cell.Item == $"{cell.Index + cells[0][0] - '0'}");
    }

    private static bool IsUnitRow(SampleRow row) =>
        row.Cells.Count(cell => cell is not ("" or "-")) is var named && (named == 0 || 2 * row.Cells.Count(TextColumn.IsUnit) > named);

    private static bool NamesChannels(SampleRow row) =>
        row.Cells.Count(cell => cell.Length > 0 && TextColumn.Of(cell, "", []).Role == ColumnRole.Signal) >= 2;

    private static string[]? FindHeader(string path, List<SampleRow> above, int width, List<SampleRow> data)
    {
        if (above.Count == 0)
            return null;
        SampleRow row = above.TakeLast(5).LastOrDefault(row => NamesChannels(row) && 2 * row.Cells.Length > width)
            ?? above.FindLast(row => !row.IsComment) ?? above[^1];
        string[] names = row.Cells[..(Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1)];
        int filled = data.Select(line => Array.FindLastIndex(line.Cells, cell => cell.Length > 0) + 1).Order().ElementAt(data.Count / 2);

        // R leaves out the header of its column of row numbers.
        if (row.Cells.Length == width - 1 && filled == width && StepOf(data) == 1)
            return ["", .. names];

        // Rows may stop before a last column of markers or notes.
        bool fits = names.Length >= filled && names.Skip(width).All(name => ChannelWords.KindOf(name) is not null
            || Table.Key(name) is "note" or "notes" or "comment" or "comments" or "remark" or "remarks");
        bool isStatement = row.IsComment && row.Cells is [var text] && text.AsSpan().ContainsAny(' ', ':', '=');
        if (fits && !isStatement && (NamesChannels(row) || !row.IsComment || !names.Any(name => name.AsSpan().ContainsAny(':', '='))))
            return names;
        if (NamesChannels(row) || (!row.IsComment && row.Values == 0 && 2 * names.Length >= width && names.Length > 1))
        {
            throw Faults.In(path,
                $"the header on line {row.Number} has {names.Length} names, but the rows below have {width} cells. Give each column one name.");
        }

        return null;
    }

    /// <summary>The step by which the first column rises, when it rises evenly or for longer than any EEG does.</summary>
    private static double? StepOf(List<SampleRow> data)
    {
        double[] values = [.. data.Select(row => Numbers.Parse(row[0]) ?? double.NaN)];
        double[] steps = [.. values.Zip(values.Skip(1), (earlier, later) => later - earlier).Order()];
        if (steps.Length < 2)
            return null;
        (double small, double usual, double large) = (steps[steps.Length / 50], steps[steps.Length / 2], steps[steps.Length * 9 / 10]);
        bool isEven = small > 0 && large <= 1.51 * small, neverFalls = steps.Length >= 500 && steps[0] >= 0 && large > 0;
        return isEven ? usual : neverFalls ? steps.Average() : null;
    }

    // Without a name, a first column that counts is row numbers, and one that rises evenly by a fraction or by milliseconds is time.
    private void JudgeUnnamed(List<SampleRow> data, bool hasHeader)
    {
        if (Columns is [{ Label: "", Role: ColumnRole.Signal }, _, ..] && StepOf(data) is var step && (hasHeader || step is not null))
        {
            bool isTime = step is not (null or 1) && !Array.Exists(Columns, column => column.Role == ColumnRole.Time);
            Columns[0] = Columns[0] with { Role = isTime ? ColumnRole.Time : ColumnRole.Ignored };
        }
    }

    // "Sample Rate = 250 Hz" or "unit: uV", alone or among other statements.
    private void ReadStatements(string line)
    {
        string[] words = line.Split([' ', '\t', ':', '=', ',', ';', '|', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        words = Array.FindAll(words, word => !word.Equals("Hz", StringComparison.OrdinalIgnoreCase));
        for (int i = 0; i + 1 < words.Length; i++)
        {
            string key = Table.Key(words[i]), next = words[i + 1];

            // "Heart rate 72" is no sampling rate.
            bool isRate = (Rates.IsName(key) && (key != "rate" || i == 0)) || (i > 0 && Rates.IsName(Table.Key(words[i - 1]) + key));
            if (isRate && Numbers.Parse(next.TrimEnd('H', 'h', 'z')) is > 0 and double rate)
                Rate ??= words.ElementAtOrDefault(i + 2)?.ToLowerInvariant() == "khz" ? 1000 * rate : rate;
            if (key is "unit" or "units" && Units.ToMicrovolts(next) is not null)
                Unit = next;
        }
    }
}
