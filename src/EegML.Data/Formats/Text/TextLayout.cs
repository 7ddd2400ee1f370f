namespace EegML.Data.Formats.Text;

/// <summary>Where a text recording's samples begin and what its columns are. No message quotes its preamble, which may name a patient.</summary>
internal sealed class TextLayout
{
    /// <param name="path">The file.</param>
    /// <param name="sample">Its first rows.</param>
    /// <param name="givenNames">How many channel names the user gave.</param>
    public TextLayout(string path, TextSample sample, int givenNames)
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
        // So is a row with a slip in it, if it has the id and the label of the next.
        int[] texts = [.. Enumerable.Range(0, width).Where(i => SampleRow.IsWord(rows[first][i])).Except(numeric)];
        bool IsLikeFirst(SampleRow row) => !numeric.Any(i => SampleRow.IsWord(row[i]))
            || (texts.Length > 0 && texts.All(i => row[i] == rows[first][i]) && row.Values > 0);
        int top = first;
        while (top > 0 && !rows[top - 1].IsComment && IsLikeFirst(rows[top - 1]))
            top--;
        bool isNumbered = NumbersColumns(rows[first]) && !(first + 1 < rows.Count && NumbersColumns(rows[first + 1]));
        if (top < first && rows[top].Cells.All(cell => cell is "" or "-"))
            top++;
        first = isNumbered ? first + 1 : top > 0 || 2 * rows[top].Cells.Length > width ? top : first;
        if (first == rows.Count)
            throw Faults.In(path, $"has a header but no rows of samples.");

        Sample = sample;
        FirstRow = rows[first].Number;
        Preamble = new(rows[..first], sample.Delimiter);
        List<SampleRow> data = [.. rows.Skip(first).Where(row => !row.IsComment)];
        int above = first - 1;
        string[] units = above >= 0 && IsUnitRow(rows[above]) ? rows[above--].Cells : [];
        string[]? header = isNumbered ? [.. rows[first - 1].Cells.Select(cell => NamesIdOrLabel(cell) ? cell : "")]
            : Preamble.Names is { } listed && Math.Abs(listed.Length - width) <= 1 ? listed
            : FindHeader(path, rows[..(above + 1)], width, data);
        Columns = [.. Enumerable.Range(0, Math.Max(width, header?.Length ?? 0)).Select(i => TextColumn.Of(
            header?.ElementAtOrDefault(i) ?? "",
            units.ElementAtOrDefault(i)?.Trim('[', ']', '(', ')', '-') ?? "",
            [.. data.Take(2 * TextSample.JudgedRows).Select(row => row[i])]))];
        RefuseHeaderFile(path, first, data, header is not null);
        JudgeColumns(path, data, header is not null && !isNumbered, givenNames);
    }

    public TextSample Sample { get; }

    public int FirstRow { get; }

    public TextPreamble Preamble { get; }

    public TextColumn[] Columns { get; }

    /// <summary>The program whose export this is, if it is a known one.</summary>
    public string? Headset { get; private set; }

    /// <summary>Whether each row holds one value, and names its channel.</summary>
    public bool IsLong => First(TextRole.Sensor) >= 0;

    /// <summary>The first column with this role, or -1.</summary>
    public int First(TextRole role) => Array.FindIndex(Columns, column => column.Role == role);

    // 0,1,2,3 is the header that data frames write for columns without names. Ids and labels may stand beside them.
    private static bool NumbersColumns(SampleRow row)
    {
        string[] cells = row[0] == "" ? row.Cells[1..] : row.Cells;
        string[] numbers = Array.FindAll(cells, cell => !NamesIdOrLabel(cell));
        return cells.Length >= 3 && numbers is ["0" or "1", _, ..]
            && numbers.Index().All(cell => cell.Item == $"{cell.Index + numbers[0][0] - '0'}");
    }

    private static bool NamesIdOrLabel(string cell) =>
        Table.Key(cell) is var key && (UsualHeaders.NamesPerson(key) || UsualHeaders.NamesLabel(key));

    private static bool IsUnitRow(SampleRow row) =>
        row.Cells.Count(cell => cell is not ("" or "-")) is var named && (named == 0 || 2 * row.Cells.Count(TextColumn.IsUnit) > named);

    private static bool NamesChannels(SampleRow row) =>
        row.Cells.Count(cell => cell.Length > 0 && TextColumn.Of(cell, "", []).IsSite) >= 2;

    private static string[]? FindHeader(string path, List<SampleRow> above, int width, List<SampleRow> data)
    {
        if (above.Count == 0)
            return null;
        SampleRow row = above.TakeLast(5).LastOrDefault(row => NamesChannels(row) && 2 * row.Cells.Length > width)
            ?? above.FindLast(row => !row.IsComment) ?? above[^1];
        string[] names = row.Cells[..(Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1)];
        int filled = data.Select(line => Array.FindLastIndex(line.Cells, cell => cell.Length > 0) + 1).Order().ElementAt(data.Count / 2);

        // R leaves out the header of its column of row numbers.
        if (row.Cells.Length == width - 1 && filled == width && UnnamedColumns.StepOfFirst(data) == 1)
            return ["", .. names];

        // Rows may stop before last columns of markers or notes, or go on with words that have no header.
        bool isListOfChannels = names.Take(width).Count(name => TextColumn.Of(name, "", []).NamesChannel) >= 2;
        bool MayBeLeftOut(string name) => ChannelWords.KindOf(name) is not null || ColumnWords.IsNote(Table.Key(name))
            || (isListOfChannels && !TextColumn.Of(name, "", []).NamesChannel);
        bool endsInWords = isListOfChannels && !data[0].Cells.Skip(names.Length).Any(SampleRow.IsValue);
        bool fits = (names.Length >= filled || endsInWords) && names.Skip(width).All(MayBeLeftOut);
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

    // The header file of a binary format may end in a short table of numbers, such as the amplifier's settings.
    private void RefuseHeaderFile(string path, int linesAbove, List<SampleRow> data, bool hasHeader)
    {
        bool isShort = data.Count < 10 * linesAbove;
        bool hasUnnamedWords = !hasHeader && Array.Exists(Columns, column => column.Role == TextRole.Ignored);
        bool isUnlikeSamples = Sample.IsWhole && (Table.IsText(path)
            ? Preamble.HasSections && hasUnnamedWords
            : hasUnnamedWords || (isShort && (Preamble.HasSections || linesAbove > 2)));
        if (isUnlikeSamples)
        {
            const string Advice = "It may belong to a format that is not read: export the recording as EDF.";
            throw Faults.In(path, $"looks like a header or a list of settings, and not like samples. {Advice}");
        }
    }

    // An id fills the rows, while the name of an event does not. With no label beside it, a name may be a task's.
    private void FindPerson(List<SampleRow> data)
    {
        bool hasLabel = Array.Exists(Columns, column => UsualHeaders.NamesLabel(column.Key));
        bool HoldsIds(int i) => Columns[i].Role is TextRole.Ignored or TextRole.Signal
            && ColumnWords.MayNamePerson(Columns[i].Label) && (hasLabel || Columns[i].Key != "name")
            && 10 * data.Count(row => row[i].Length > 0) > 9 * data.Count;
        if (First(TextRole.Person) >= 0)
            return;
        if (Enumerable.Range(0, Columns.Length).FirstOrDefault(HoldsIds, -1) is >= 0 and int person)
            Columns[person] = Columns[person] with { Role = TextRole.Person };
    }

    private void JudgeColumns(string path, List<SampleRow> data, bool hasHeader, int givenNames)
    {
        UnnamedColumns.JudgeFirst(Columns, data, hasHeader);
        bool isLong = LongForm.Assign(path, Columns, data);
        if (hasHeader)
            FindPerson(data);

        // OpenViBE, which heads its times "Time:256Hz", calls each buffer of a continuous signal an epoch.
        if (Columns is [{ Role: TextRole.Time, Key: [.., 'h', 'z'] }, { Key: "epoch" }, ..])
            Columns[1] = Columns[1] with { Role = TextRole.Ignored, Label = "" };
        if (isLong)
            return;

        // Names for all the columns say what each is, better than their values can.
        bool areAllNamed = givenNames == Columns.Count(column => column.Role is TextRole.Signal or TextRole.Extra);
        if (!areAllNamed)
            UnnamedColumns.JudgeRest(Columns, data);
        Headset = hasHeader ? Headsets.WithHeader(Columns, Preamble)
            : areAllNamed ? (Preamble.IsOpenBci ? Headsets.OpenBci : null)
            : Headsets.WithoutHeader(Columns, Preamble, data);
    }
}
