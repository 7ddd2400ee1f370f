namespace EegML.Signals.Tests;

public class WaveletTransformTests
{
    public static TheoryData<Wavelet> Wavelets => [.. Enum.GetValues<Wavelet>()];

    [Fact]
    public void Three_levels_of_db5_equal_PyWavelets() =>
        Close.Equal(Reference.Values("db5_level3_symmetric_A3_D3_D2_D1"), Flat(Reference.Channel(0), Wavelet.Db5, 3), 1e-11);

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void Every_wavelet_equals_PyWavelets_even_on_a_signal_shorter_than_its_filter(Wavelet wavelet) =>
        Close.Equal(
            FilterReference.Values($"wavedec2_first21_{wavelet.ToString().ToLowerInvariant()}"), Flat(Reference.Channel(0)[..21], wavelet, 2), 1e-10);

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void Reconstruction_is_perfect_at_any_length(Wavelet wavelet)
    {
        foreach (int length in Enumerable.Range(1, 40).Append(475))
        {
            double[] signal = Noise.White(length, length), rebuilt = new double[length];
            WaveletTransform.Reconstruct(WaveletTransform.Decompose(signal, wavelet, 1 + length % 5), wavelet, rebuilt);
            Close.Equal(signal, rebuilt, 1e-9);
        }
    }

    [Fact]
    public void Coefficients_of_another_length_are_refused() => Assert.Throws<ArgumentException>(
        () => WaveletTransform.Reconstruct(WaveletTransform.Decompose(Noise.White(100, 1), Wavelet.Db4, 2), Wavelet.Db4, new double[200]));

    [Fact]
    public void Denoising_equals_PyWavelets_and_gives_the_ratio_to_what_was_removed()
    {
        double[] signal = Reference.Channel(0), expected = Reference.Values("db5_denoised_softUniversalThresholdOnD1");
        double removed = signal.Zip(expected, (a, b) => (a - b) * (a - b)).Sum(), mean = expected.Average();
        Close.Equal(10 * Math.Log10(expected.Sum(x => (x - mean) * (x - mean)) / removed), WaveletTransform.Denoise(signal), 1e-9);
        Close.Equal(expected, signal, 1e-10);
    }

    [Fact]
    public void Each_thresholded_level_halves_white_noise_and_spares_a_slow_sine()
    {
        double[] sine = Noise.Sine(8192, 1, 200, 10), signal = [.. sine.Zip(Noise.White(8192, 1), (a, b) => a + b)];
        WaveletTransform.Denoise(signal, Wavelet.Sym8, thresholdedLevels: 3);
        Assert.InRange(signal.Zip(sine, (a, b) => (a - b) * (a - b)).Average(), 0.11, 0.14);
    }

    [Fact]
    public void The_measures_have_their_known_values()
    {
        double[] coefficients = [2, -2, 0, 2, 0, 0, 0, 0, 0, -2];
        Assert.Equal(16, WaveletMeasures.Energy(coefficients));
        Close.Equal(0.8, WaveletMeasures.MeanMagnitude(coefficients), 1e-12);
        Close.Equal(Math.Sqrt(1.6), WaveletMeasures.StandardDeviation(coefficients), 1e-12);
        Close.Equal(2, WaveletMeasures.Entropy(coefficients), 1e-12);
        Assert.Equal(0, WaveletMeasures.Entropy(new double[10]));
    }

    private static double[] Flat(double[] signal, Wavelet wavelet, int levels) =>
        [.. WaveletTransform.Decompose(signal, wavelet, levels).SelectMany(level => level)];
}
