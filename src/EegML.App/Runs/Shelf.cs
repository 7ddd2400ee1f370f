using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using EegML.App.Hosting;
using EegML.App.Storage;

namespace EegML.App.Runs;

/// <summary>A finished piece of work, as a page sees it.</summary>
internal sealed record Kept<T>(int Number, DateTimeOffset Made, string? Command, T Content);

/// <summary>Work that is ready to start.</summary>
/// <param name="Arguments">Those of the eegml command that does the same, or none.</param>
/// <param name="Do">Does it, and gives what is to be remembered of it.</param>
internal sealed record Work<T>(string[] Arguments, Func<RunOptions, T> Do);

/// <summary>
/// The numbered folders of one kind of work, such as runs/1 and runs/2. Each is whole, or is removed: one that is being
/// written holds a locked file, and after a kill that file is there without its lock.
/// </summary>
internal sealed class Shelf<T>(Study study, string name)
{
    private const string RecordName = "record.json";
    private const string UnfinishedName = "unfinished";

    private static readonly Lock Numbering = new();

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public string PathOf(int number, string file = "") => study.PathOf(Path.Combine(name, $"{number}", file));

    /// <summary>The finished work, oldest first.</summary>
    public Kept<T>[] All()
    {
        lock (Numbering)
        {
            RemoveAbandoned();
            return [.. Numbers().Where(IsFinished).Select(Read)];
        }
    }

    /// <summary>Starts a job in a new folder. Its result is the folder's number.</summary>
    /// <param name="jobs">The app's jobs.</param>
    /// <param name="job">The job's name.</param>
    /// <param name="prepare">Gets the folder at once, and copies into it whatever may change meanwhile.</param>
    public JobStatus Start(Jobs jobs, string job, Func<string, Work<T>> prepare)
    {
        (int number, FileStream unfinished) = Begin();
        try
        {
            Work<T> work = prepare(PathOf(number));
            return jobs.Start(job, study.Run, run => Finish(number, unfinished, work, run));
        }
        catch
        {
            Abandon(number, unfinished);
            throw;
        }
    }

    private (int Number, FileStream Unfinished) Begin()
    {
        lock (Numbering)
        {
            RemoveAbandoned();
            int number = Numbers().LastOrDefault() + 1;
            Directory.CreateDirectory(PathOf(number));
            return (number, new(PathOf(number, UnfinishedName), FileMode.CreateNew, FileAccess.Write, FileShare.None));
        }
    }

    private int Finish(int number, FileStream unfinished, Work<T> work, RunOptions run)
    {
        try
        {
            T content = work.Do(run);
            run.Cancellation.ThrowIfCancellationRequested();
            var stored = new Stored(DateTimeOffset.Now, study.Folder, work.Arguments, content);
            AtomicFile.WriteText(PathOf(number, RecordName), JsonSerializer.Serialize(stored, Json));
        }
        catch
        {
            Abandon(number, unfinished);
            throw;
        }

        lock (Numbering)
        {
            unfinished.Dispose();
            File.Delete(unfinished.Name);
        }

        return number;
    }

    private void Abandon(int number, FileStream unfinished)
    {
        lock (Numbering)
        {
            unfinished.Dispose();
            Directory.Delete(PathOf(number), recursive: true);
        }
    }

    private void RemoveAbandoned()
    {
        foreach (int number in Numbers().Where(number => IsAbandoned(PathOf(number, UnfinishedName))))
            Directory.Delete(PathOf(number), recursive: true);
    }

    private static bool IsAbandoned(string unfinished)
    {
        if (!File.Exists(unfinished))
            return false;
        try
        {
            File.Open(unfinished, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private bool IsFinished(int number) =>
        File.Exists(PathOf(number, RecordName)) && !File.Exists(PathOf(number, UnfinishedName));

    private int[] Numbers()
    {
        static int NumberOf(string path) =>
            int.TryParse(Path.GetFileName(path), NumberStyles.None, CultureInfo.InvariantCulture, out int n) ? n : 0;
        string folder = study.PathOf(name);
        string[] entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        return [.. entries.Select(NumberOf).Where(number => number > 0).Distinct().Order()];
    }

    private Kept<T> Read(int number)
    {
        string path = PathOf(number, RecordName);
        Stored stored;
        try
        {
            stored = JsonSerializer.Deserialize<Stored>(File.ReadAllText(path), Json) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new EegInputException($"{path}: is damaged. Move its folder out of the study.");
        }

        // The study may have been moved since.
        string Moved(string argument) => OpenFolders.IsWithin(argument, stored.Study)
            ? study.Folder + argument[stored.Study.Length..]
            : argument;
        string? command = stored.Arguments.Length == 0 ? null : ShellCommand.Of(stored.Arguments.Select(Moved));
        return new(number, stored.Made, command, stored.Content);
    }

    private sealed record Stored(DateTimeOffset Made, string Study, string[] Arguments, T Content);
}
