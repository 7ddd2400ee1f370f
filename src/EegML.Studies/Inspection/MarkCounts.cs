using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies.Inspection;

/// <summary>The marks of one kind, or of one code.</summary>
/// <param name="Kind">What they say.</param>
/// <param name="Code">The stimulus or trigger code, for marks of that kind.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Seconds">The sum of their stated durations.</param>
public sealed record MarkCount(MarkKind Kind, string? Code, int Count, double Seconds);

/// <summary>Counts marks without their free text, which may hold a name.</summary>
internal static class MarkCounts
{
    private const int MostListed = 24;

    public static MarkCount[] Of(IEnumerable<Mark> marks, IReadOnlyList<string> addedWords)
    {
        var words = MarkWords.With(addedWords);
        return Sum(marks.GroupBy(mark => mark.Text).Select(same =>
        {
            MarkKind kind = words.Meaning(same.Key).Kind;
            string? code = kind == MarkKind.Code ? MarkWords.Key(MarkWords.WithoutMarkerType(same.Key)) : null;
            return new MarkCount(kind, code?.ToUpperInvariant(), same.Count(), same.Sum(mark => mark.Duration));
        }));
    }

    /// <summary>Counts the marks of a cohort. A recording whose marks cannot be read adds a fault.</summary>
    public static MarkCount[] Of(IReadOnlyList<RecordingHeader> recordings, RunOptions run, List<string> faults)
    {
        var failures = new string?[recordings.Count];
        MarkCount[][] counts = run.Map("Reading marks", recordings.Count, i =>
        {
            try
            {
                using Recording recording = recordings[i].Source.Open();
                return Of(recording.StatedMarks, []);
            }
            catch (EegInputException error)
            {
                failures[i] = $"Subject {recordings[i].Subject.Id}: {error.Message}";
                return [];
            }
        });
        faults.AddRange(failures.OfType<string>());
        return Sum(counts.SelectMany(own => own));
    }

    /// <summary>The counts with one entry a kind or code: bad stretches first, and codes last.</summary>
    public static MarkCount[] Sum(IEnumerable<MarkCount> counts) =>
    [
        .. counts
            .GroupBy(count => (count.Kind, count.Code))
            .Select(same => same.First() with
            {
                Count = same.Sum(count => count.Count),
                Seconds = Math.Round(same.Sum(count => count.Seconds), 6),
            })
            .OrderBy(count => count.Kind == MarkKind.Code)
            .ThenBy(count => count.Kind == MarkKind.Note)
            .ThenBy(count => count.Kind)
            .ThenBy(count => count.Code ?? "", Comparer<string>.Create(FileNames.Compare)),
    ];

    public static string Text(IEnumerable<MarkCount> counts) => Prose.List(counts.Select(Text), MostListed);

    private static string Text(MarkCount count)
    {
        string name = count.Kind switch
        {
            MarkKind.Code => $"code {count.Code}",
            MarkKind.Note => "other text",
            MarkKind.EyesOpen => "eyes open",
            MarkKind.EyesClosed => "eyes closed",
            _ => count.Kind.ToString().ToLowerInvariant(),
        };
        string seconds = count.Seconds > 0 ? $", {Prose.Number(count.Seconds, "0.##")} s" : "";
        return $"{name} ({count.Count}{seconds})";
    }
}
