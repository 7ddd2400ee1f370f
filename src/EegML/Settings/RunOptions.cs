using System.Runtime.ExceptionServices;
using EegML.Data;

namespace EegML;

/// <summary>How far one stage of long work has got.</summary>
/// <param name="Stage">What is being done, such as <c>Reading recordings</c>.</param>
/// <param name="Done">Pieces finished.</param>
/// <param name="Total">Pieces in all.</param>
public sealed record WorkProgress(string Stage, long Done, long Total);

/// <summary>How work is carried out. None of it changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The number of worker threads.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>The folder of the feature cache, or null for no cache.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>Receives progress, from any thread.</summary>
    public IProgress<WorkProgress>? Progress { get; init; }

    /// <summary>Stops the work between pieces.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Rewords the advice in the warnings of results and pages, which otherwise names C# settings. A front end puts its
    /// own flags or controls in their place.
    /// </summary>
    public Func<string, string>? Wording { get; init; }

    /// <summary>
    /// Applies <see cref="Progress"/> and <see cref="Cancellation"/> also to calls that take no options, such as
    /// <see cref="Cohort.Load"/> and saving, until the result is disposed.
    /// </summary>
    public IDisposable Watch() => new Watch(
        Progress is null ? null : (stage, done, total) => Progress.Report(new(stage, done, total)), Cancellation);

    /// <summary>A message in the front end's words.</summary>
    internal string Worded(string message) => Wording?.Invoke(message) ?? message;

    /// <summary>Warnings as a reader gets them: in the front end's words, and the serious ones first.</summary>
    internal EegWarning[] Worded(IEnumerable<EegWarning> warnings) =>
    [
        .. warnings.OrderBy(warning => warning.Level)
            .Select(warning => warning with { Message = Worded(warning.Message) }),
    ];

    /// <summary>Runs the pieces on the workers. If some fail, the error of the first is thrown, whatever the number of workers.</summary>
    internal T[] Map<T>(string? stage, int count, Func<int, T> piece)
    {
        // The steps within several pieces would talk over each other.
        using IDisposable watch = count > 1 ? new Watch((_, _, _) => { }, Cancellation) : Watch();
        var results = new T[count];
        var errors = new ExceptionDispatchInfo?[count];
        int next = -1, done = 0;
        bool failed = false;
        Thread[] helpers = [.. Enumerable.Range(0, Math.Max(0, Math.Min(Jobs, count) - 1)).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(helpers, helper => helper.Start());
        Work();
        Array.ForEach(helpers, helper => helper.Join());
        Array.Find(errors, error => error is not null)?.Throw();
        return results;

        void Work()
        {
            while (!Volatile.Read(ref failed) && Interlocked.Increment(ref next) is int index && index < count)
            {
                try
                {
                    Cancellation.ThrowIfCancellationRequested();
                    results[index] = piece(index);
                    if (stage is not null)
                        Progress?.Report(new(stage, Interlocked.Increment(ref done), count));
                }
                catch (Exception error)
                {
                    errors[index] = ExceptionDispatchInfo.Capture(error);
                    Volatile.Write(ref failed, true);
                }
            }
        }
    }
}
