namespace EegML.Signals.Tests;

public class ConnectivityTests
{
    private static readonly double[] O1 = Reference.Channel(0), Cz = Reference.Channel(1);
    private static readonly float[] Channels = [.. Enumerable.Range(0, 3).SelectMany(Reference.Channel).Select(sample => (float)sample)];

    [Fact]
    public void Coherence_matches_scipy()
    {
        var values = new double[129];
        Connectivity.Coherence(O1, Cz, 256, 128, values);
        Close.Equal(Reference.Values("coherence_O1_Cz_hann256_overlap128"), values, 1e-10);
    }

    [Fact]
    public void Phase_measures_match_their_definitions_on_scipys_spectrogram()
    {
        var values = new double[101];
        Connectivity.PhaseLockingValue(O1, Cz, 200, 100, values);
        Close.Equal([0.480120645, 0.981946878, 0.943214166], new[] { values[2], values[10], values[21] }, 1e-8);
        Connectivity.WeightedPhaseLagIndex(O1, Cz, 200, 100, values);
        Close.Equal([0.046352796, 0.591238949, 0.396387223], new[] { values[2], values[10], values[21] }, 1e-8);
    }

    [Fact]
    public void Correlation_and_covariance_match_numpy()
    {
        Close.Equal(0.6466574477, Connectivity.Correlation(O1, Cz), 1e-9);
        Assert.Equal(0, Connectivity.Correlation(O1, new double[1000]));
        var triangle = new double[6];
        ChannelCovariance.Compute(Channels, 3, triangle);
        Close.Equal([305.0192305, 157.3541560, 65.95359940, 194.1246327, 79.27384731, 115.2589509], triangle, 1e-6);
        ChannelCovariance.Compute(Channels, 3, triangle, shrinkage: 1);
        Close.Equal([204.800938, 0, 0, 204.800938, 0, 204.800938], triangle, 1e-6);
    }

    [Fact]
    public void Band_logarithms_match_numpy()
    {
        var grid = new FrequencyGrid(200, 1000);
        var triangles = new double[30];
        ChannelCovariance.BandLogarithms(Channels, 3,
            [grid.Band(1, 4), grid.Band(4, 8), grid.Band(8, 13), grid.Band(13, 19), grid.Band(19, 30)], triangles);
        Close.Equal(Reference.Values("logCovariances_allChannels_unfiltered"), triangles, 1e-5);
    }
}
