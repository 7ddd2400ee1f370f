using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>
/// A table of the stretches and electrodes that a reviewer has marked as bad, with the columns file, start, seconds,
/// electrode and mark. Paths start from its folder. It may have 100,000 rows and 64 MB.
/// </summary>
/// <seealso cref="CohortOptions.MarksFile"/>
public static class MarksFile
{
    internal const int MostRows = 100_000;

    internal static readonly StringComparer Paths =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    private static readonly string[] Columns = ["file", "start", "seconds", "electrode", "mark", "variable"];

    /// <summary>Reads the marks, with full paths.</summary>
    /// <exception cref="EegInputException">The file is missing or has faults; the message lists them all.</exception>
    public static IReadOnlyList<ManualMark> Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!File.Exists(path))
            throw new EegInputException($"{path}: there is no such marks file. Check the path.");
        Table table = Table.Read(path, row => row.Cells.Count(cell => Columns.Contains(Table.Key(cell))));
        int[] places = Array.ConvertAll(Columns, table.Column);

        // Under a misspelt header, a stretch of one electrode would pass for the whole of it.
        if (places.AsSpan(0, 4).Contains(-1))
        {
            throw new EegInputException(
                $"{path}: a marks file needs the columns file, start, seconds and electrode. Check its header.");
        }

        if (table.Rows.Count > MostRows)
            throw new EegInputException($"{path}: has over {MostRows} marks. Check that this is the right file.");

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        List<ManualMark> marks = [];
        List<string> faults = [];
        foreach (TableRow row in table.Rows)
        {
            string?[] cells = Array.ConvertAll(places, place => row[place] is "" ? null : row[place]);
            string? fault = row.Cells.Length > table.Header.Width
                ? "it has more cells than the header. Write decimals with a point."
                : Add(cells, folder, marks);
            if (fault is not null)
                faults.Add($"{table.Where(row)}: {fault}");
        }

        return faults.Count == 0 ? marks : throw EegInputException.Listing(path, faults);
    }

    /// <summary>Writes the marks, in place of those that the file had.</summary>
    /// <exception cref="EegInputException">A mark has a fault, or the file cannot be written.</exception>
    public static void Save(string path, IReadOnlyList<ManualMark> marks)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(marks);
        if (marks.Select(mark => mark.Fault()).FirstOrDefault(fault => fault is not null) is string first)
            throw new EegInputException($"{path}: a mark cannot be saved: {first}");
        if (marks.Count > MostRows)
            throw new EegInputException($"{path}: can hold at most {MostRows} marks. Join some of them.");

        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        int width = marks.Any(mark => mark.Variable is not null) ? Columns.Length : Columns.Length - 1;
        object?[] Cells(ManualMark mark) =>
        [
            Path.GetRelativePath(folder, mark.File).Replace('\\', '/'),
            mark.Stretch?.Start, mark.Stretch?.Duration, mark.Electrode, mark.Text, mark.Variable,
        ];
        AtomicFile.WriteText(path, CsvOutput.Text(Columns[..width], marks.Select(mark => Cells(mark)[..width])));
    }

    internal static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>The cohort with the marks of the file that its options name, if they name one.</summary>
    internal static Cohort Apply(Cohort cohort)
    {
        if (cohort.Options.MarksFile is not string path)
            return cohort;
        IReadOnlyList<ManualMark> marks = Read(path);
        ILookup<string, ManualMark> byFile = marks.ToLookup(mark => mark.File, Paths);
        RecordingSource Marked(RecordingSource source) => source.WithMarks(byFile[Full(source.Path)]);
        Subject[] subjects =
            [.. cohort.Subjects.Select(one => one with { Recordings = [.. one.Recordings.Select(Marked)] })];

        // Those who are left out are still listed, and their marks are no mistake.
        ILookup<string, RecordingSource> listed = cohort.Entries.Select(entry => entry.Source).OfType<RecordingSource>()
            .Concat(cohort.Subjects.SelectMany(subject => subject.Recordings))
            .ToLookup(source => Full(source.Path), Paths);
        bool IsAmbiguous(ManualMark mark) =>
            mark.Variable is null && listed[mark.File].DistinctBy(source => source.Variable).Skip(1).Any();
        if (marks.FirstOrDefault(IsAmbiguous) is ManualMark unclear)
        {
            throw new EegInputException(
                $"{path}: {unclear.File} holds several recordings. Say which is marked, in a column named variable.");
        }

        string[] strays =
        [
            .. marks.Where(mark => !listed[mark.File].Any(mark.IsOn))
                .Select(mark => mark.Variable is null ? mark.File : $"{mark.File} ({mark.Variable})").Distinct(),
        ];
        EegWarning[] warnings = strays.Length == 0 ? [] :
        [
            new("marks-unused", $"{path}: has marks for recordings that are not in {cohort.Path}, and those were not "
                + $"used: {Wording.List(strays)}."),
        ];
        return cohort.With(subjects, warnings);
    }

    // Returns the row's fault, if it has one.
    private static string? Add(string?[] cells, string folder, List<ManualMark> marks)
    {
        (string? file, string? start, string? seconds) = (cells[0], cells[1], cells[2]);
        if (file is null || file.Contains('\0', StringComparison.Ordinal))
            return "it names no file. Give the recording's path.";
        Segment? stretch = (Numbers.Parse(start), Numbers.Parse(seconds)) is (double from, double length)
            ? new(from, length)
            : null;
        if (stretch is null && (start ?? seconds) is not null)
            return $"the start '{start}' and the seconds '{seconds}' must both be numbers, or both be empty.";
        var mark = new ManualMark(Full(Path.Combine(folder, file.Replace('\\', '/'))), stretch, cells[3])
        {
            Text = cells[4] ?? "bad",
            Variable = cells[5],
        };
        marks.Add(mark);
        return mark.Fault();
    }
}
