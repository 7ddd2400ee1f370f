namespace EegML.Signals;

/// <summary>
/// Subtracts from EEG channels what EOG channels explain. Both come as channels of one length, laid one after another, and the EEG
/// is changed in place. Flat EOG, or fewer than eight samples for each weight, changes nothing.
/// </summary>
public static class EyeArtifacts
{
    /// <summary>
    /// An adaptive filter by recursive least squares. It starts from the least-squares fit to the whole signal, so the first blink is
    /// removed as well as the last.
    /// </summary>
    /// <param name="eeg">The channels to clean.</param>
    /// <param name="channels">How many EEG channels there are.</param>
    /// <param name="eog">One or more EOG channels.</param>
    /// <param name="taps">The weights for each EOG channel, centred on the present sample.</param>
    /// <param name="forgetting">What is left of a sample's influence one sample later: above 0 and at most 1.</param>
    public static void RemoveByRls(Span<float> eeg, int channels, ReadOnlySpan<float> eog, int taps = 3, double forgetting = 0.9999)
    {
        if (forgetting is not (> 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(forgetting), forgetting, "The forgetting factor must be above 0 and at most 1.");
        using var basis = new EogBasis(eog, FilterChecks.ChannelLength(eeg.Length, channels), taps);
        if (basis.Count == 0)
            return;
        using var filter = new RlsCanceller(basis, forgetting);
        CleanEach(eeg, basis.Length, filter.Clean);
    }

    /// <summary>
    /// Regression with the EEG as an ARMA process: A(q) (measured - B(q) EOG) = C(q) noise. B(q) EOG is subtracted.
    /// Modelling the EEG keeps its own slow waves from being taken for eye movement.
    /// </summary>
    /// <param name="eeg">The channels to clean.</param>
    /// <param name="channels">How many EEG channels there are.</param>
    /// <param name="eog">One or more EOG channels.</param>
    /// <param name="taps">The weights of B for each EOG channel, centred on the present sample.</param>
    /// <param name="arOrder">The order of A.</param>
    /// <param name="maOrder">The order of C. With 0 the model is ARX, and with both orders 0 it is plain least squares.</param>
    public static void RemoveByArmax(Span<float> eeg, int channels, ReadOnlySpan<float> eog, int taps = 3, int arOrder = 4, int maOrder = 2)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(arOrder);
        ArgumentOutOfRangeException.ThrowIfNegative(maOrder);
        using var basis = new EogBasis(eog, FilterChecks.ChannelLength(eeg.Length, channels), taps);
        if (basis.Count > 0)
            CleanEach(eeg, basis.Length, new ArmaxRegression(basis, arOrder, maOrder).Clean);
    }

    private static void CleanEach(Span<float> eeg, int length, Action<Memory<double>> clean)
    {
        using var scratch = new Pooled<double>(length);
        Span<double> signal = scratch.Span;
        for (int start = 0; start < eeg.Length; start += length)
        {
            Span<float> channel = eeg.Slice(start, length);
            for (int i = 0; i < length; i++)
                signal[i] = channel[i];
            double mean = Deviations.Mean(signal);
            if (Deviations.FromMean(signal, signal) == 0)
                continue;
            clean(scratch.Memory);
            for (int i = 0; i < length; i++)
                channel[i] = (float)(signal[i] + mean);
        }
    }
}
