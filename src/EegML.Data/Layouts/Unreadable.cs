using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>Explains the files in a cohort's folder that hold EEG, or should, and cannot be read.</summary>
internal static class Unreadable
{
    /// <summary>Why the file or folder cannot be read and what to do, or null when it is not known to be EEG.</summary>
    public static string? Advice(string path) =>
        Placeholders.Advice(path) ?? (UnreadFormats.AdviceFor(path) is { } advice ? $"{path}: {advice}" : null);

    /// <summary>Throws the advice for the first of the paths that has any.</summary>
    public static void RefuseAny(IEnumerable<string> paths)
    {
        if (paths.Select(Advice).FirstOrDefault(advice => advice is not null) is { } first)
            throw new EegInputException(first);
    }
}
