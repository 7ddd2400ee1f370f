using EegML.Settings;

namespace EegML.Cleaning;

/// <summary>Finds electrodes that are full of signal that no other shares, and rebuilds them.</summary>
/// <remarks>
/// The test is that of predictability in PREP (Bigdely-Shamlo et al. 2015), with the prediction learned from the
/// recording. A bad one is rebuilt from the others, and keeps as much of a part of its own as they have.
/// </remarks>
[Component("bad-electrodes")]
public sealed record BadElectrodesCleaning : CleaningStep
{
    private const int FewestSeconds = 4;

    // Of a bad electrode's power, the others fail to predict at least this share. Of a blink they predict nearly all.
    private const double LeastUnshared = 0.3;

    /// <summary>An electrode is bad when what the others cannot predict of it is this many times the usual.</summary>
    [Within(1.5)]
    public double Threshold { get; init; } = 4;

    /// <summary>The largest share of the electrodes that is rebuilt. The worst go first.</summary>
    [Within(0, 0.5, ExcludesMinimum = true)]
    public double MaxShare { get; init; } = 0.25;

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        SettingsValidator.Check(this);
        return Scalp.Kernel(input, Run);
    }

    internal void Run(Scalp scalp) => scalp.Log.Report("badElectrodes", Clean(scalp));

    private int Clean(Scalp scalp)
    {
        if (!scalp.Suffices("Bad electrodes were not sought", Scalp.FewestChannels, FewestSeconds))
            return 0;
        int[] quiet = scalp.Cells.Quiet(scalp.Broad);
        var covariance = new ScalpCovariance(scalp, scalp.Broad, quiet);
        int most = Math.Max(1, (int)(MaxShare * scalp.Rows.Length + 1e-9));
        List<int> good = [.. Enumerable.Range(0, scalp.Rows.Length)], bad = [];

        // One at a time, as each bad electrode spoils the average that the others are measured against.
        while (2 * good.Count > scalp.Rows.Length + 1 && Worst(covariance, good) is int worst)
        {
            good.Remove(worst);
            bad.Add(worst);
        }

        string NameOf(int channel) => scalp.Layout.Channels[scalp.Rows[channel]].Name;
        var estimate = new ElectrodeEstimate(scalp, covariance, quiet, good);
        foreach (int channel in bad.Take(most))
        {
            estimate.Replace(channel);
            scalp.Log.BadElectrodes.Add(NameOf(channel));
            scalp.Log.Repair(scalp.Rows[channel], ..);
        }

        if (bad.Count > most)
        {
            scalp.Log.Unusable.UnionWith(bad.Skip(most).Select(NameOf));
            scalp.Log.Note("Too many electrodes are bad to rebuild all, so these stay as they are: "
                + $"{Prose.List(bad.Skip(most).Select(NameOf))}.");
        }

        return bad.Count;
    }

    private int? Worst(ScalpCovariance covariance, List<int> good)
    {
        int count = good.Count;
        double[] among = covariance.Among(good, good);
        double[] unshared = covariance.Unshared(good);
        double usual = Robust.Median(unshared);
        int? worst = null;
        for (int i = 0; i < count; i++)
        {
            bool isBad = unshared[i] > Threshold * Threshold * usual
                && unshared[i] > LeastUnshared * among[i * count + i];
            if (isBad && (worst is not int other || unshared[i] > unshared[other]))
                worst = i;
        }

        return worst is int index ? good[index] : null;
    }
}
