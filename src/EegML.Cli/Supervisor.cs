namespace EegML.Cli;

/// <summary>
/// Stands beside a command that works on data. It shows that the work goes on when a step says nothing, and ends the
/// process when a step, such as a fit inside another library, does not heed Ctrl-C.
/// </summary>
internal sealed class Supervisor : IDisposable
{
    public const string Stopped =
        "Stopped. Earlier outputs are as they were. If it has a cache, the same command goes on from there.";

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly Terminal _terminal;
    private readonly Action<int>? _exit;
    private readonly IDisposable _watch;
    private readonly Thread _thread;
    private readonly ManualResetEventSlim _ended = new();

    /// <param name="terminal">Where progress goes, and whence the stop comes.</param>
    /// <param name="exit">Ends the process, or is null if the command must be left to tidy up.</param>
    public Supervisor(Terminal terminal, Action<int>? exit)
    {
        (_terminal, _exit) = (terminal, exit);
        _thread = new(Attend) { IsBackground = true };
        _thread.Start();
        _watch = new RunOptions { Progress = terminal.Progress, Cancellation = terminal.Cancellation }.Watch();
    }

    /// <summary>The one that a command needs, if any. Only those that write at their end can be cut off.</summary>
    public static Supervisor? For(string[] args, Terminal terminal) => args switch
    {
        ["evaluate" or "train" or "features" or "score" or "adapt" or "inspect", ..] => new(terminal, Environment.Exit),
        ["clean" or "demo", ..] => new(terminal, exit: null),
        _ => null,
    };

    public void Dispose()
    {
        _watch.Dispose();
        _ended.Set();
        _thread.Join();
        _ended.Dispose();
    }

    private void Attend()
    {
        while (!_terminal.Cancellation.IsCancellationRequested)
        {
            if (_ended.Wait(Beat))
                return;
            _terminal.ShowWaiting();
        }

        if (_exit is null || _ended.Wait(Patience))
            return;
        _terminal.Error(Stopped);
        _exit(CommandLine.Interrupted);
    }
}
