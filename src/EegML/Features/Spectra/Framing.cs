using EegML.Data;
using EegML.Signals;

namespace EegML.Features;

/// <summary>Overlapping frames of an epoch, each with a spectrum of its own.</summary>
internal sealed record Framing(FrequencyGrid Grid, int Step, int Count)
{
    /// <summary>With no length given, frames last a second, or half of a shorter epoch so that there are several.</summary>
    public static Framing Of(EpochLayout layout, double? seconds, double overlap)
    {
        double length = seconds is double given ? Math.Round(given * layout.Rate) : Math.Min(Math.Round(layout.Rate), layout.Samples / 2);
        if (length < 2 || length > layout.Samples)
        {
            throw new EegInputException(FormattableString.Invariant(
                $"Frames of {length} samples must hold at least two and fit in an epoch of {layout.Samples}. Change seconds or use longer epochs."));
        }

        int step = StepOf((int)length, overlap);
        return new(new(layout.Rate, (int)length), step, ShortTimeFourier.Frames(layout.Samples, (int)length, step));
    }

    /// <summary>The overlap is rounded down to whole samples, as in SciPy.</summary>
    public static int StepOf(int length, double overlap) => Math.Max(1, length - (int)(length * overlap + 1e-9));
}
