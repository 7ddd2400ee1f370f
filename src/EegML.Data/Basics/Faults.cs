namespace EegML.Data.Formats;

/// <summary>The messages that all readers share.</summary>
internal static class Faults
{
    public static EegInputException In(string path, FormattableString problem, Exception? cause = null) =>
        new($"{path}: {FormattableString.Invariant(problem)}", cause);

    public static EegInputException Damaged(string path, FormattableString symptom, Exception? cause = null) =>
        In(path, $"{symptom}. The file is damaged or incomplete; copy or export it again.", cause);

    /// <summary>The places where a user can state what a file does not.</summary>
    public static string HowToGive(string key) =>
        $"with ReadOptions.{char.ToUpperInvariant(key[0])}{key[1..]} or a cohort table's {key} column";

    public static bool IsReadFailure(Exception error) => error is IOException or UnauthorizedAccessException or InvalidDataException;

    public static EegInputException Unreadable(string path, Exception error) => error switch
    {
        InvalidDataException or EndOfStreamException => Damaged(path, $"its content cannot be unpacked", error),
        UnauthorizedAccessException => In(path, $"cannot be read ({error.Message.TrimEnd('.')}). Check its permissions.", error),
        _ => In(path, $"cannot be read ({error.Message.TrimEnd('.')}). Check that it is there and that no program locks it.", error),
    };

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(6)) + (items.Count > 6 ? $" and {items.Count - 6} more" : "");
}
