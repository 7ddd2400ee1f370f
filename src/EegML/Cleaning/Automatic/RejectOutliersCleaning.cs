using EegML.Settings;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>Rejects each half second in which a channel is far larger than it usually is in that recording.</summary>
/// <remarks>
/// The thresholds are robust scores of log power, a channel and a band, as in FASTER (Nolan et al. 2010) and the
/// window rejection of Mullen et al. (2015). Slow waves whose map could be the brain's must be far larger still.
/// </remarks>
[Component("reject-outliers")]
public sealed record RejectOutliersCleaning : CleaningStep
{
    private const int FewestSeconds = 3;

    // An outlier also has this many times the usual size, as a very steady channel makes any change score high.
    private const double LeastRatio = 5;

    // A channel that varies much for other reasons must not hide its artefacts by that.
    private const double MostRatio = 12;

    // No rhythm of the brain is this many times its own usual size, whatever its map.
    private const double GrossRatio = 25;

    /// <summary>The robust standard score of log power above which a half second is an outlier.</summary>
    [Within(1)]
    public double Threshold { get; init; } = 3.5;

    /// <inheritdoc/>
    public override CleaningKernel Bind(SignalLayout input)
    {
        ArgumentNullException.ThrowIfNull(input);
        SettingsValidator.Check(this);
        return Scalp.Kernel(input, Run);
    }

    internal void Run(Scalp scalp)
    {
        if (scalp.Suffices("Nothing was rejected", channels: 1, FewestSeconds))
            Reject(scalp, mostShare: 1);
        int rejected = scalp.Log.Rejections.Count(rejection => rejection.Reason == Rejection.Outlier);
        scalp.Log.Report("rejectedShare", (double)rejected / scalp.Cells.Count);
    }

    /// <summary>Rejects the worst outliers only, up to a share of the time.</summary>
    internal void RejectWorst(Scalp scalp, double mostShare)
    {
        if (scalp.Cells.UsableSeconds >= Scalp.FewestSeconds)
            Reject(scalp, mostShare);
    }

    private void Reject(Scalp scalp, double mostShare)
    {
        var excess = new double[scalp.Cells.Count];
        Judge(scalp, scalp.Slow, sparesBrain: scalp.Maps.HasPlaces, excess);
        Judge(scalp, scalp.Fast, sparesBrain: false, excess);
        int[] outliers = Array.FindAll(scalp.Cells.Usable, cell => excess[cell] > 0);
        foreach (int cell in outliers.OrderByDescending(cell => excess[cell]).Take((int)(mostShare * excess.Length)))
            scalp.Log.Reject(scalp.Cells[cell], Rejection.Outlier);
    }

    // Raises each outlying cell's excess to its power as a multiple of the usual.
    private void Judge(Scalp scalp, SignalBlock band, bool sparesBrain, double[] excess)
    {
        Cells cells = scalp.Cells;
        for (int channel = 0; channel < band.ChannelCount; channel++)
        {
            double[] powers = cells.Powers(band[channel]);
            double[] logs = Array.ConvertAll(cells.Usable, cell => Math.Log(powers[cell] + Robust.Tiny));
            double usual = Math.Exp(Robust.Median(logs));
            double ratio = Math.Clamp(
                Math.Exp(Threshold * Robust.Deviation(logs)), LeastRatio * LeastRatio, MostRatio * MostRatio);
            if (!Array.Exists(cells.Usable, cell => powers[cell] > ratio * usual))
                continue;

            // A band that was filtered away before holds only ripples, which stand out without mattering.
            double material = 0.1 * cells.Quantile(cells.Powers(scalp.Signal[channel]), 0.5);
            double limit = Math.Max(ratio * usual, material);
            foreach (int cell in cells.Usable)
            {
                double multiple = powers[cell] / usual;
                if (powers[cell] <= limit || multiple <= excess[cell])
                    continue;
                bool isArtefact = !sparesBrain || excess[cell] > 0 || multiple > GrossRatio * GrossRatio
                    || scalp.Maps.IsArtefact(MapOf(band, channel, cells[cell]));
                excess[cell] = isArtefact ? multiple : 0;
            }
        }
    }

    // How much of one channel's wave each channel shows.
    private static double[] MapOf(SignalBlock band, int channel, Range samples)
    {
        var map = new double[band.ChannelCount];
        for (int other = 0; other < map.Length; other++)
            map[other] = FloatRows.Dot(band[channel][samples], band[other][samples]);
        return map;
    }
}
