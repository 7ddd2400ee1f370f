using EegML.Signals;

namespace EegML.Features;

/// <summary>The one FFT of a batch that all its users share.</summary>
internal static class SharedSpectra
{
    private static readonly PeriodogramEstimator Hann = new();

    /// <summary>The complex spectrum of each channel of each epoch. The batch owns it.</summary>
    public static SpectrumBatch Of(EpochBatch batch, SpectralWindow window = SpectralWindow.Hann) =>
        batch.Shared(window, epochs => new SpectrumBatch(epochs.Samples, epochs.Layout.Samples, window));

    /// <summary>
    /// Writes channels x bins: each channel's mean Hann periodogram in microvolts squared for each hertz, on the
    /// <see cref="FrequencyGrid"/> of the layout's rate and samples.
    /// </summary>
    public static void MeanPower(EpochBatch batch, Span<double> densities) =>
        Hann.Spectra(batch).ChannelMeans(batch.Layout.Channels.Count, densities);
}
