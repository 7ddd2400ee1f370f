using EegML.Data;

namespace EegML.Cli.Commands;

/// <summary>Refuses an output that cannot be written, or that would destroy an input, before the long work rather than after it.</summary>
internal static class OutputPaths
{
    public static string Folder(string path)
    {
        for (string? part = Path.GetFullPath(path); part is not null && !Directory.Exists(part); part = Path.GetDirectoryName(part))
        {
            if (System.IO.File.Exists(part))
                throw new EegInputException($"{path}: cannot be an output folder, as {part} is a file. Choose another path.");
        }

        return path;
    }

    public static string File(string path, CohortOptions options, params IEnumerable<string?> inputs)
    {
        string full = Path.GetFullPath(path);
        if (Directory.Exists(full) || Path.EndsInDirectorySeparator(full))
            throw new EegInputException($"{path}: is a folder, and the output is one file. Give it a file name.");
        bool IsRecording() => !Table.IsText(full) && Recording.IsRecording(full);
        if (System.IO.File.Exists(full) && (IsRecording() || inputs.OfType<string>().Any(input => Reads(input, options, full))))
            throw new EegInputException($"{path}: is an input or a recording, and writing there would destroy it. Choose another path.");
        Folder(Path.GetDirectoryName(full)!);
        return path;
    }

    private static bool Reads(string input, CohortOptions options, string file)
    {
        if (Path.GetFullPath(input) == file || !Cohort.IsCohort(input))
            return Path.GetFullPath(input) == file;
        Cohort cohort = Cohort.Scan(input, options with { Classes = null }, needsLabels: false);
        return cohort.Subjects.SelectMany(subject => subject.Recordings)
            .Select(source => source.Path)
            .Append(cohort.Table)
            .Any(read => read is not null && Path.GetFullPath(read) == file);
    }
}
