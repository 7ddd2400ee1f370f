using System.IO.Compression;
using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Explains the files in a cohort's folder that hold EEG, or should, and cannot be read.</summary>
internal static class Unreadable
{
    public const string UnpackAdvice = "is a compressed archive. Unpack it, and give the folder.";

    /// <summary>Why the file or folder cannot be read and what to do, or null when it is not known to be EEG.</summary>
    public static string? Advice(string path) =>
        Placeholders.Advice(path) ?? (UnreadFormats.AdviceFor(path) is { } advice ? $"{path}: {advice}" : null);

    /// <summary>Whether a zip holds recordings or tables, as neither a model nor a workbook does.</summary>
    public static bool IsPackedCohort(string path)
    {
        if (!File.Exists(path) || !path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
            return false;
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            string[] names = [.. zip.Entries.Select(entry => entry.FullName)];
            bool isModel = Array.Exists(names, name => name.Split('/', '\\')[0] is "eegml" or "TrainingInfo");
            return !isModel && Array.Exists(names, FileNames.HasRecordingExtension);
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            // Whoever opens it next says what is wrong.
            return false;
        }
    }

    /// <summary>Throws the advice for the first of the paths that has any.</summary>
    public static void RefuseAny(IEnumerable<string> paths)
    {
        if (paths.Select(Advice).FirstOrDefault(advice => advice is not null) is { } first)
            throw new EegInputException(first);
    }
}
