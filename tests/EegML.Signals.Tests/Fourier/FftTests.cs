using System.Numerics;
using System.Runtime.InteropServices;

namespace EegML.Signals.Tests;

public class FftTests
{
    public static TheoryData<int> Lengths => [1, 2, 3, 4, 5, 6, 7, 8, 12, 30, 49, 77, 97, 101, 202, 256, 475, 509, 1000, 1280];

    internal static Complex[] Definition(Complex[] signal)
    {
        int n = signal.Length;
        Complex[] roots = [.. Enumerable.Range(0, n).Select(k => Complex.FromPolarCoordinates(1, -Math.Tau * k / n))];
        var spectrum = new Complex[n];
        for (int k = 0; k < n; k++)
        {
            for (int i = 0; i < n; i++)
                spectrum[k] += signal[i] * roots[k * i % n];
        }

        return spectrum;
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Complex_transform_follows_the_definition_and_inverts(int length)
    {
        Complex[] signal = [.. Noise.White(length, 1).Zip(Noise.White(length, 2), (a, b) => new Complex(a, b))], data = [.. signal];
        Fft.Forward(data);
        Close.Equal(Parts(Definition(signal)), Parts(data), 1e-11);
        Fft.Inverse(data);
        Close.Equal(Parts(signal), Parts(data), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Real_transform_follows_the_definition_and_inverts(int length)
    {
        double[] signal = Noise.White(length, 3), back = new double[length];
        var spectrum = new Complex[length / 2 + 1];
        Fft.ForwardReal(signal, spectrum);
        Close.Equal(Parts(Definition([.. signal.Select(x => (Complex)x)])[..spectrum.Length]), Parts(spectrum), 1e-11);
        Fft.InverseReal(spectrum, back);
        Close.Equal(signal, back, 1e-12);
    }

    [Fact]
    public void Wrong_sizes_are_refused()
    {
        Assert.Throws<ArgumentException>(() => Fft.Forward([]));
        Assert.Throws<ArgumentException>(() => Fft.ForwardReal(new double[8], new Complex[4]));
        Assert.Throws<ArgumentException>(() => Fft.InverseReal(new Complex[4], new double[8]));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(475, 480)]
    [InlineData(1001, 1024)]
    public void Fast_lengths_have_only_small_factors(int atLeast, int expected) => Assert.Equal(expected, Fft.FastLength(atLeast));

    private static double[] Parts(Complex[] values) => MemoryMarshal.Cast<Complex, double>(values).ToArray();
}
