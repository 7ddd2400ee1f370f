using EegML.Cleaning;
using EegML.Data;

namespace EegML.Tests.Cleaning;

public class FilterCleaningTests
{
    private static SimulatedBlock Recorded => SimulatedBlock.Of("O1 Cz F3", 1000, Reference.Rate) with
    {
        Samples = [Reference.Channel(0), Reference.Channel(1), new double[1000]],
    };

    [Fact]
    public void The_default_butterworth_equals_SciPy() =>
        Close.Equal(Reference.Values("butterworth3_1to40_forwardBackward"), Recorded.After(new ButterworthCleaning())["O1"], 1e-5);

    [Fact]
    public void Wavelet_denoising_equals_PyWavelets_and_leaves_flat_channels_out_of_its_ratio()
    {
        SimulatedBlock output = Recorded.After(new WaveletDenoiseCleaning());
        Close.Equal(Reference.Values("db5_denoised_softUniversalThresholdOnD1"), output["O1"], 1e-5);
        double Ratio(string channel) => 20 * Math.Log10(
            SimulatedBlock.RmsDifference(output[channel], new double[1000]) / SimulatedBlock.RmsDifference(output[channel], Recorded[channel]));
        Close.Equal((Ratio("O1") + Ratio("Cz")) / 2, output.Figures["denoisingSnrDb"], 1e-4);
    }

    [Fact]
    public void The_notch_takes_hum_and_its_harmonics_and_leaves_alpha()
    {
        double[] alpha = Noise.Sine(2000, 10, 400, 20), hum = Noise.Sine(2000, 50, 400, 50), third = Noise.Sine(2000, 150, 400, 30);
        SimulatedBlock block = SimulatedBlock.Of("Cz", 2000, 400).With("Cz", (_, i) => alpha[i] + hum[i] + third[i]);
        Close.Equal(alpha.AsSpan(600..1400), block.After(new NotchCleaning())["Cz"].AsSpan(600..1400), 0.02);
        Assert.InRange(SimulatedBlock.RmsDifference(alpha, block.After(new NotchCleaning { Harmonics = 1 })["Cz"]), 20, 23);
    }

    [Fact]
    public void The_FIR_takes_the_offset_and_the_hum_from_a_single_trial()
    {
        double[] alpha = Noise.Sine(256, 10, 256, 20), hum = Noise.Sine(256, 60, 256, 20);
        SimulatedBlock block = SimulatedBlock.Of("Cz", 256).With("Cz", (_, i) => 1e4 + alpha[i] + hum[i]);
        Close.Equal(alpha.AsSpan(40..216), block.After(new FirCleaning())["Cz"].AsSpan(40..216), 0.1);
    }

    [Fact]
    public void Impossible_settings_are_refused_by_name()
    {
        static string Error(CleaningStep step) => Assert.Throws<EegInputException>(() => SimulatedBlock.Of("Cz", 10, 80).After(step)).Message;
        Assert.StartsWith("high (40 Hz) must be below the Nyquist frequency, 40 Hz", Error(new ButterworthCleaning()));
        Assert.StartsWith("low (50 Hz) must be below the Nyquist", Error(new FirCleaning { Low = 50, High = null }));
        Assert.StartsWith("frequency (50 Hz) must be below the Nyquist", Error(new NotchCleaning()));
        Assert.StartsWith("low (30 Hz) must be below high", Error(new ButterworthCleaning { Low = 30, High = 20 }));
        Assert.Contains("needs low, high or both", Error(new FirCleaning { Low = null, High = null }));
        Assert.Contains("too long", Error(new FirCleaning { High = 39.999999 }));
    }
}
