using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Splits the signal into independent components, and removes those of the eyes, heart and muscles.</summary>
/// <remarks>
/// A component goes only on evidence, so a clean recording may lose none. Every component holds some brain signal too,
/// so only its artefact is subtracted: the eyes' while they move, the heart's around each beat, and a muscle's above
/// the alpha band (after Castellanos and Makarov 2006). See <see cref="IndependentComponents"/> for the unmixing.
/// </remarks>
[Component("ica")]
public sealed record IcaCleaning : CleaningStep
{
    private const int MostComponents = 24;
    private const int MostIterations = 30;
    private const double FittedSamples = 8000;

    // A cell with this many times the usual power behind the forehead is a burst, on which no component is spent.
    private const double BurstProminence = 25;

    /// <summary>The kinds of component to remove.</summary>
    public IReadOnlyList<ArtefactKind> Remove { get; init; } =
        [ArtefactKind.Eye, ArtefactKind.Heart, ArtefactKind.Muscle];

    /// <inheritdoc/>
    public bool Equals(IcaCleaning? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        SettingsValidator.Check(this);
        return Scalp.Kernel(input, Run);
    }

    internal void Run(Scalp scalp)
    {
        List<RemovedComponent> removed = Clean(scalp);
        scalp.Log.Components.AddRange(removed);
        scalp.Log.Report("eyeComponents", removed.Count(component => component.Kind == ArtefactKind.Eye));
        scalp.Log.Report("heartComponents", removed.Count(component => component.Kind == ArtefactKind.Heart));
        scalp.Log.Report("muscleComponents", removed.Count(component => component.Kind == ArtefactKind.Muscle));
    }

    private List<RemovedComponent> Clean(Scalp scalp)
    {
        if (!scalp.Suffices("No components were removed", Scalp.FewestChannels, Scalp.FewestSeconds))
            return [];
        if (Remove.Contains(ArtefactKind.Eye) && !scalp.Maps.SeesEyes)
            scalp.Log.Note(
                "Eye components were not sought, as that takes single electrodes named for sites near the eyes.");
        int[] calm = CalmCells(scalp);
        List<RemovedComponent> removed = [];
        IndependentComponent[] components = Fit(scalp, calm);
        using var courses = new ComponentCourses(scalp, components);
        for (int i = 0; i < components.Length; i++)
        {
            using var source = new ComponentSource(scalp, components[i], courses, i, calm);
            if (source.RemoveIf(Remove) is RemovedComponent artefact)
                removed.Add(artefact);
        }

        return removed;
    }

    // Bursts are sought where the eyes hardly reach, as the blinks must stay in for their component to be found.
    private static int[] CalmCells(Scalp scalp)
    {
        int[] watched = scalp.Maps.Posterior;
        if (!scalp.Maps.HasPlaces || watched.Length < 2)
            return scalp.Cells.Usable;
        using var back = new SignalBlock(watched.Length, scalp.Signal.Length);
        for (int i = 0; i < watched.Length; i++)
            scalp.Signal[watched[i]].CopyTo(back[i]);
        int[] all = [.. Enumerable.Range(0, watched.Length)];
        Referencing.SubtractMean(back.Samples, all.Length, all, all);
        using SignalBlock slow = scalp.SlowBand(back);
        double[] prominence = scalp.Cells.Prominence(slow);
        double limit = Math.Max(BurstProminence, scalp.Cells.Quantile(prominence, 0.5));
        return Array.FindAll(scalp.Cells.Usable, cell => prominence[cell] <= limit);
    }

    // ICA ignores the order of samples, so a thinned selection of them serves, aliased or not.
    private static IndependentComponent[] Fit(Scalp scalp, int[] calm)
    {
        SignalBlock band = scalp.Broad;
        int available = calm.Sum(scalp.Cells.Length);
        int step = Math.Max(1, (int)Math.Round(available / FittedSamples));
        List<int> picks = [];
        foreach (int cell in calm)
        {
            for (int i = scalp.Cells.Start(cell); i < scalp.Cells.End(cell); i += step)
                picks.Add(i);
        }

        using var samples = new SignalBlock(band.ChannelCount, picks.Count);
        for (int channel = 0; channel < band.ChannelCount; channel++)
        {
            Span<float> from = band[channel], to = samples[channel];
            for (int i = 0; i < to.Length; i++)
                to[i] = from[picks[i]];
        }

        return IndependentComponents.Fit(samples.Samples, samples.ChannelCount, MostComponents, MostIterations);
    }
}
