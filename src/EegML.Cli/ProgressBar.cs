using System.Diagnostics;

namespace EegML.Cli;

/// <summary>Shows long work: a bar on a terminal, and a line every few seconds in a log.</summary>
internal sealed class ProgressBar(TextWriter errors, bool isInteractive) : IProgress<WorkProgress>
{
    private const int Cells = 24;
    private const double LongestSilence = 2;

    private readonly Lock _gate = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private volatile WorkProgress? _latest;
    private double _next = isInteractive ? 0.3 : 5;
    private double _nextUnasked = LongestSilence;
    private int _shown;

    /// <summary>The stage last reported, if any.</summary>
    public string? Stage => _latest?.Stage;

    private double Now => _clock.Elapsed.TotalSeconds;

    public void Report(WorkProgress value)
    {
        _latest = value;
        if (Now < _next)
            return;
        lock (_gate)
        {
            if (Now >= _next)
                Draw(Bar(value));
        }
    }

    /// <summary>If nothing has been shown for a while, shows that the work goes on, and for how long it has.</summary>
    public void ShowWaiting()
    {
        lock (_gate)
        {
            if (Now >= _nextUnasked)
                Draw($"{(_latest is { } step && step.Done < step.Total ? Bar(step) : "Working")}, {(int)Now} s so far");
        }
    }

    public void Clear()
    {
        lock (_gate)
        {
            if (_shown > 0)
                errors.Write($"\r{new string(' ', _shown)}\r");
            (_shown, _nextUnasked) = (0, Math.Max(_nextUnasked, Now + LongestSilence));
        }
    }

    private static string Bar(WorkProgress value)
    {
        int full = (int)Math.Clamp(Cells * value.Done / Math.Max(1, value.Total), 0, Cells);
        return $"{value.Stage} [{new string('#', full)}{new string('.', Cells - full)}] {value.Done}/{value.Total}";
    }

    private void Draw(string line)
    {
        (_next, _nextUnasked) = isInteractive ? (Now + 0.1, Now + 1) : (Now + 5, Now + 5);
        errors.Write(isInteractive ? $"\r{line.PadRight(_shown)}" : $"{line}\n");
        _shown = isInteractive ? Math.Max(_shown, line.Length) : 0;
    }
}
