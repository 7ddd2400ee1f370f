using EegML.Data;

namespace EegML.Studies;

/// <summary>Refuses, before any long work, an output that cannot be written or that would destroy an input.</summary>
public static class OutputPaths
{
    /// <summary>Returns the path if it can be an output folder.</summary>
    /// <exception cref="EegInputException">It, or a folder above it, is a file.</exception>
    public static string Folder(string path)
    {
        for (string? part = Path.GetFullPath(path); part is not null && !Directory.Exists(part); part = Path.GetDirectoryName(part))
        {
            if (System.IO.File.Exists(part))
                throw new EegInputException($"{path}: cannot be an output folder, as {part} is a file. Choose another path.");
        }

        return path;
    }

    /// <summary>Returns the path if a file can be written there.</summary>
    /// <param name="path">The output file.</param>
    /// <param name="options">How the inputs that are cohorts are read.</param>
    /// <param name="inputs">The files and cohorts that the work reads.</param>
    /// <exception cref="EegInputException">It is a folder, a recording, or something that the work reads.</exception>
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
            .SelectMany(source => (string?[])[source.Path, .. source.Pieces ?? []])
            .Append(cohort.Table)
            .Append(options.MarksFile)
            .Any(read => read is not null && Path.GetFullPath(read) == file);
    }
}
