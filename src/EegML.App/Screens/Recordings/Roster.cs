using System.Security.Cryptography;
using System.Text;
using EegML.App.Storage;

namespace EegML.App.Screens;

/// <summary>One of a person's recordings, with the marks that the study has for it.</summary>
internal sealed record ListedRecording(string Key, Subject Subject, RecordingSource Source, ManualMark[] Marks);

/// <summary>
/// The study's recordings. Ids and file names often give the class away, so a page knows them by codes.
/// </summary>
internal sealed class Roster
{
    private const int ShownDigits = 5;

    public Roster(Cohort cohort, IReadOnlyList<ManualMark> marks)
    {
        ILookup<string, ManualMark> byName =
            marks.ToLookup(mark => Path.GetFileName(mark.File), StringComparer.OrdinalIgnoreCase);
        ListedRecording Listed(Subject subject, RecordingSource source, int index)
        {
            ManualMark[] own = [.. byName[Path.GetFileName(source.Path)].Where(mark => mark.IsOn(source))];
            return new(KeyOf($"{subject.Id}\n{index}\n{source.Path}"), subject, source.WithMarks(own), own);
        }

        // The order of the codes tells nothing, as that of the table might.
        Recordings =
        [
            .. cohort.Subjects.SelectMany(one => one.Recordings.Select((source, index) => Listed(one, source, index)))
                .OrderBy(recording => recording.Key, StringComparer.Ordinal),
        ];
    }

    public ListedRecording[] Recordings { get; }

    public static string KeyOf(string text) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 12);

    public static string NameOf(string person, bool showsLabels) =>
        showsLabels ? person : $"Person {KeyOf(person)[..ShownDigits]}";

    /// <summary>A message about a recording, without what would tell whose it is.</summary>
    public static string Blinded(string message, RecordingSource source) => message
        .Replace(source.Path, "This recording", StringComparison.Ordinal)
        .Replace(Path.GetDirectoryName(source.Path) ?? source.Path, "\u2026", StringComparison.Ordinal)
        .Replace(Path.GetFileNameWithoutExtension(source.Path) + ".", "recording.", StringComparison.Ordinal);

    /// <exception cref="StaleException">The cohort no longer has it.</exception>
    public ListedRecording Find(string key) =>
        Array.Find(Recordings, recording => recording.Key == key) ?? throw new StaleException();
}
