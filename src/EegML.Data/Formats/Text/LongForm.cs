namespace EegML.Data.Formats.Text;

/// <summary>Recognises the long form, in which a row holds one sample of one sensor.</summary>
internal static class LongForm
{
    /// <summary>Gives the columns their roles and returns true, if the file is in the long form.</summary>
    public static bool Assign(string path, TextColumn[] columns, List<SampleRow> data)
    {
        if (Array.Exists(columns, column => column.NamesChannel))
            return false;
        int[] all = [.. Enumerable.Range(0, columns.Length)];
        bool HoldsSites(int i) => 2 * data.Count(row => IsSite(row[i])) > data.Count;
        bool HoldsWords(int i) => SampleRow.IsWord(data[0][i]);
        int[] titled = Array.FindAll(all, i => ColumnWords.IsSensor(columns[i].Key));
        int[] sensors =
        [
            .. titled.Where(HoldsWords),
            .. all.Where(i => columns[i].Role == TextRole.Ignored && HoldsWords(i) && HoldsSites(i)),
            .. titled,
        ];
        if (sensors is not [int sensor, ..])
            return false;

        int[] numbers = Array.FindAll(all, i => columns[i].Role == TextRole.Signal && !titled.Contains(i));
        int[] values = Array.FindAll(numbers, i => ColumnWords.IsValue(columns[i].Key));
        if ((values.Length > 0 ? values : numbers) is not [int value])
        {
            const string Advice = "Name the column of samples value.";
            return titled.Contains(sensor) && HoldsSites(sensor)
                ? throw Faults.In(
                    path, $"has a row for each sensor (the long form), but no one column of samples. {Advice}")
                : false;
        }

        foreach (int i in all.Where(i => columns[i].Role is TextRole.Signal or TextRole.Extra or TextRole.Marker))
            columns[i] = columns[i] with { Role = i == value ? TextRole.Signal : TextRole.Ignored };
        columns[sensor] = columns[sensor] with { Role = TextRole.Sensor };
        if (columns[value].Unit.Length == 0 && Units.ToMicrovolts(columns[value].Label) is not null)
            columns[value] = columns[value] with { Unit = columns[value].Label };

        // The UCI EEG Database, as tables, calls the person's id "name".
        int name = Array.FindIndex(columns, column => column.Key == "name" && column.Role == TextRole.Ignored);
        if (name >= 0 && !Array.Exists(columns, column => column.Role == TextRole.Person))
            columns[name] = columns[name] with { Role = TextRole.Person };
        return true;
    }

    private static bool IsSite(string cell) => cell.Length > 0 && ChannelLabel.Parse(cell).Kind == ChannelKind.Eeg;
}
