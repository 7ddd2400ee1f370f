using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using EegML.App.Hosting;
using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>Each recording's quality, kept in the study and found anew when a file or its marks change.</summary>
internal sealed class Grades
{
    private static readonly TimeSpan SavedEvery = TimeSpan.FromSeconds(5);

    private readonly Study _study;
    private readonly ConcurrentDictionary<string, RecordingGrade> _known;

    public Grades(Study study)
    {
        _study = study;
        try
        {
            byte[] saved = File.Exists(Kept) ? File.ReadAllBytes(Kept) : "{}"u8.ToArray();
            _known = JsonSerializer.Deserialize<ConcurrentDictionary<string, RecordingGrade>>(saved) ?? [];
        }
        catch (JsonException)
        {
            _known = [];
        }
    }

    private string Kept => _study.PathOf(Path.Combine("cache", "quality.json"));

    public RecordingGrade? Of(ListedRecording recording) => _known.GetValueOrDefault(KeyOf(recording));

    /// <summary>Grades those that have no grade yet.</summary>
    /// <returns>How many those were.</returns>
    public int Complete(IEnumerable<ListedRecording> recordings, OpenFolders opened, RunOptions run)
    {
        ListedRecording[] missing = [.. recordings.Where(recording => Of(recording) is null)];
        var sinceSaved = Stopwatch.StartNew();
        int done = 0;

        // One core is left to the viewer.
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Max(1, run.Jobs - 1),
            CancellationToken = run.Cancellation,
        };
        Parallel.ForEach(missing, options, recording =>
        {
            opened.Checked(recording.Source.Path);
            _known[KeyOf(recording)] = Grade(recording.Source, run.Cancellation);
            lock (missing)
            {
                run.Progress?.Report(new("Ranking", ++done, missing.Length));
                if (done < missing.Length && sinceSaved.Elapsed < SavedEvery)
                    return;
                AtomicFile.WriteText(Kept, JsonSerializer.Serialize(_known));
                sinceSaved.Restart();
            }
        });
        return done;
    }

    // A recording that cannot be read comes first, with the reason.
    private static RecordingGrade Grade(RecordingSource source, CancellationToken cancellation)
    {
        try
        {
            return RecordingGrade.Of(source, cancellation);
        }
        catch (EegInputException error)
        {
            return new(0, 0, Roster.Blinded(Failures.MessageOf(error), source));
        }
    }

    private static string KeyOf(ListedRecording recording)
    {
        var file = new FileInfo(recording.Source.Path);
        object[] parts =
        [
            Product.Version, recording.Key, file.Exists ? file.Length : 0, file.LastWriteTimeUtc,
            recording.Source.Options, recording.Marks,
        ];
        return Roster.KeyOf(JsonSerializer.Serialize(parts));
    }
}
