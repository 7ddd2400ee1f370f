namespace EegML.Benchmarks;

/// <summary>The simulated input that both sides time: 12 epochs of 19 channels of 475 samples, red noise with an alpha rhythm.</summary>
internal static class KernelData
{
    public const double Rate = 95;
    public const int Samples = 475;
    public const int EpochCount = 12;

    public static EpochLayout Layout { get; } = new("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".Split(' '), Rate, Samples);

    /// <summary>Each channel of each epoch.</summary>
    public static double[][] Signals { get; } = [.. Enumerable.Range(0, EpochCount * Layout.Channels.Count).Select(Simulate)];

    /// <summary>The same samples as one tensor: epochs x channels x samples.</summary>
    public static float[] Epochs { get; } = [.. Signals.SelectMany(signal => signal).Select(sample => (float)sample)];

    private static double[] Simulate(int seed)
    {
        var random = new Random(seed);
        double frequency = 8 + 4 * random.NextDouble(), phase = Math.Tau * random.NextDouble(), noise = 0;
        var signal = new double[Samples];
        for (int i = 0; i < Samples; i++)
        {
            noise = 0.8 * noise + 20 * (random.NextDouble() + random.NextDouble() - 1);
            signal[i] = (float)(noise + 15 * Math.Sin(Math.Tau * frequency * i / Rate + phase));
        }

        return signal;
    }
}
