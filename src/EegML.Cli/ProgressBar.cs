using System.Diagnostics;

namespace EegML.Cli;

/// <summary>Shows long work: a bar on a terminal, and a line every few seconds in a log.</summary>
internal sealed class ProgressBar(TextWriter errors, bool isInteractive) : IProgress<WorkProgress>
{
    private const int Cells = 24;

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _next = isInteractive ? 0.3 : 5;
    private int _shown;

    public void Report(WorkProgress value)
    {
        if (_clock.Elapsed.TotalSeconds < _next)
            return;
        lock (_gate)
        {
            if (_clock.Elapsed.TotalSeconds < _next)
                return;
            _next = _clock.Elapsed.TotalSeconds + (isInteractive ? 0.1 : 5);
            int full = (int)Math.Clamp(Cells * value.Done / Math.Max(1, value.Total), 0, Cells);
            string line = $"{value.Stage} [{new string('#', full)}{new string('.', Cells - full)}] {value.Done}/{value.Total}";
            errors.Write(isInteractive ? $"\r{line.PadRight(_shown)}" : $"{line}\n");
            _shown = isInteractive ? Math.Max(_shown, line.Length) : 0;
        }
    }

    public void Clear()
    {
        lock (_gate)
        {
            if (_shown > 0)
                errors.Write($"\r{new string(' ', _shown)}\r");
            _shown = 0;
        }
    }
}
