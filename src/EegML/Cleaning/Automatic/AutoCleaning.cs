using EegML.Settings;

namespace EegML.Cleaning;

/// <summary>Cleans a raw recording by itself, with no label and no EOG channel.</summary>
/// <remarks>
/// It runs <see cref="MainsCleaning"/>, a high-pass, <see cref="InterferenceCleaning"/>,
/// <see cref="BadElectrodesCleaning"/>, <see cref="IcaCleaning"/>, <see cref="RejectOutliersCleaning"/> for the worst
/// few, <see cref="RepairBurstsCleaning"/> for the others, and the rejection again. A part that lacks the channels or
/// the time that it needs is left out with a note. The recording keeps its reference.
/// </remarks>
[Component("auto")]
public sealed record AutoCleaning : CleaningStep
{
    // Leaving a stretch out is exact and a repair is an estimate, so this much of the time is given up first.
    private const double WorstShare = 0.06;

    /// <summary>Drift below this many hertz is removed; null to keep it.</summary>
    [Within(0.01, 2)]
    public double? HighPass { get; init; } = Drift.UsualEdge;

    /// <summary>Some steps with automatic cleaning ahead of them, unless it is among them already.</summary>
    internal static IReadOnlyList<CleaningStep> AheadOf(IReadOnlyList<CleaningStep> steps) =>
        steps.Any(step => step is AutoCleaning) ? steps : [new AutoCleaning(), .. steps];

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        SettingsValidator.Check(this);
        CleaningKernel mains = new MainsCleaning().Bind(input);
        CleaningKernel later = Scalp.Kernel(
            input,
            InterferenceCleaning.Run,
            new BadElectrodesCleaning().Run,
            new IcaCleaning().Run,
            scalp => new RejectOutliersCleaning().RejectWorst(scalp, WorstShare),
            new RepairBurstsCleaning().Run,
            new RejectOutliersCleaning().Run);
        SignalBlock Apply(SignalBlock block, CleaningLog log)
        {
            // Hum goes first, as it would make the high-pass ring at the ends.
            mains.Apply(block, log);
            if (HighPass is double edge)
                Drift.Remove(block, log.Stretches, input.Rate, edge);
            log.IsDriftFree = HighPass >= Drift.UsualEdge;
            return later.Apply(block, log);
        }

        double slowest = Math.Min(HighPass ?? Drift.UsualEdge, Drift.UsualEdge);
        return new(input, Apply, Drift.SettlingSeconds * Drift.UsualEdge / slowest) { JoinsStretches = true };
    }
}
