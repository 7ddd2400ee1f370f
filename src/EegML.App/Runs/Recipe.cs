using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>A built-in experiment, in a clinician's words.</summary>
internal sealed record Recipe(string Name, string Title, string Description)
{
    public static readonly Recipe[] All =
    [
        new("default", "Standard", "The strength of the rhythms, and how the electrodes vary together."),
        new("wide", "One clinic, one cap", "Also how the regions are coupled. Often the best at a single site."),
        new("portable", "Mixed caps or clinics", "The spectrum of five regions, from any six or more electrodes."),
        new("spectral", "Easiest to explain", "Band powers and peaks at each electrode."),
        new("network", "Neural network", "Learns its own filters from the signal. It is much slower."),
    ];

    public bool IsNetwork => Name == "network";

    public Experiment Load() => Experiment.Load(Name);
}
