using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace EegML.Data.Simulation;

/// <summary>Noise-driven resonators under the scalp, each seen by the electrodes near it.</summary>
internal sealed class SimulatedBrain
{
    private const double SensorNoise = 1;

    private readonly List<Source> _sources = [];
    private readonly Vector3[] _electrodes;
    private readonly double _rate;
    private readonly Random _random;

    public SimulatedBrain(IReadOnlyList<string> channels, double rate, double meanSlowing, Random random)
    {
        (_electrodes, _rate, _random) = ([.. channels.Select(channel => Montage.Position(channel) ?? Vector3.UnitZ)], rate, random);
        double slowing = meanSlowing + Gaussian(), alpha = Math.Clamp(9.6 - 0.5 * slowing + 0.4 * Gaussian(), 6, 13);
        foreach (string site in (string[])["O1", "O2", "Pz"])
            Add(site, alpha, width: 1.5, microvolts: 16 * Math.Exp(-0.15 * slowing));
        foreach (string site in (string[])["Fz", "T7", "T8"])
            Add(site, 5.5 + 0.4 * Gaussian(), width: 3, microvolts: 6 * Math.Exp(0.25 * slowing));
        foreach (string site in (string[])["C3", "C4"])
            Add(site, 20 + 2 * Gaussian(), width: 8, microvolts: 4 * Math.Exp(-0.1 * slowing));
        foreach (string site in CohortSimulator.TenTwenty)
            Add(site, 0, width: 4, microvolts: 8);
    }

    public float[][] Record(int samples)
    {
        float[][] channels = Array.ConvertAll(_electrodes, _ => new float[samples]);
        var signal = new float[samples];
        foreach (Source source in _sources)
        {
            Oscillate(source, signal);
            for (int channel = 0; channel < channels.Length; channel++)
                TensorPrimitives.MultiplyAdd(
                    signal, MathF.Exp(-2.5f * Vector3.DistanceSquared(_electrodes[channel], source.Place)), channels[channel], channels[channel]);
        }

        foreach (float[] channel in channels)
        {
            foreach (ref float sample in channel.AsSpan())
                sample += (float)(SensorNoise * Uniform());
        }

        return channels;
    }

    private void Add(string site, double frequency, double width, double microvolts)
    {
        Vector3 place = Montage.Position(site)!.Value + 0.08f * new Vector3((float)Gaussian(), (float)Gaussian(), (float)Gaussian());
        _sources.Add(new(place, frequency, width, microvolts * Math.Exp(0.2 * Gaussian())));
    }

    // A damped complex rotation: its spectrum is a peak of the given width, and at 0 Hz a falling background.
    private void Oscillate(Source source, Span<float> signal)
    {
        double radius = Math.Exp(-Math.PI * source.Width / _rate);
        double drive = source.Microvolts * Math.Sqrt((source.Frequency == 0 ? 1 : 2) * (1 - radius * radius));
        Complex turn = Complex.FromPolarCoordinates(radius, Math.Tau * source.Frequency / _rate), state = source.Microvolts * Gaussian();
        foreach (ref float sample in signal)
        {
            state = state * turn + drive * Uniform();
            sample = (float)state.Real;
        }
    }

    private double Gaussian() => Normal.Sample(_random, 0, 1);

    // Variance 1. The resonators make it Gaussian, at a fraction of the cost.
    private double Uniform() => (_random.NextDouble() - 0.5) * Math.Sqrt(12);

    private sealed record Source(Vector3 Place, double Frequency, double Width, double Microvolts);
}
