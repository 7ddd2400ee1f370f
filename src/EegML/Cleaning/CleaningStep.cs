using EegML.Settings;

namespace EegML.Cleaning;

/// <summary>
/// Cleans a block of any length from two samples up: in place, returning it, or into a new block, leaving the caller to dispose the old.
/// <paramref name="report"/> takes a figure for the results, such as <c>denoisingSnrDb</c>; figures are averaged over a subject.
/// </summary>
internal delegate SignalBlock CleanFunction(SignalBlock block, Action<string, double> report);

/// <summary>A cleaning step bound to one layout. It holds no mutable state, as several threads run it at once.</summary>
/// <param name="Output">The channels that it gives; the rate does not change.</param>
/// <param name="Apply">The computation.</param>
/// <param name="SettlingSeconds">The signal it needs on each side of a piece of a long recording for the cut not to show.</param>
internal sealed record CleaningKernel(SignalLayout Output, CleanFunction Apply, double SettlingSeconds = 0)
{
    /// <summary>Why the step does nothing on these channels, if it does not.</summary>
    public string? Idle { get; private init; }

    public static CleaningKernel Idling(SignalLayout layout, string reason) => new(layout, (block, _) => block) { Idle = reason };
}

/// <summary>One operation on the continuous signal before it is cut into epochs. It learns nothing from labels or from other people.</summary>
public abstract record CleaningStep
{
    private protected CleaningStep()
    {
    }

    internal string TypeName => ComponentRegistry.NameOf(GetType());

    /// <summary>The names of the channels that the step needs beside those analysed, given all that the recordings have.</summary>
    internal virtual IEnumerable<string> Needs(IReadOnlyList<SignalChannel> available) => [];

    /// <summary>Checks the settings against the layout and prepares the computation. The caller names the step in any error.</summary>
    internal abstract CleaningKernel Bind(SignalLayout input);
}
