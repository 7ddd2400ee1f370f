namespace EegML.Testing;

internal static class Noise
{
    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static double[] White(int count, int seed, double sd = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => sd * random.Gaussian())];
    }

    public static double[] Sine(int count, double frequency, double rate, double amplitude = 1, double phase = 0) =>
        [.. Enumerable.Range(0, count).Select(i => amplitude * Math.Sin(2 * Math.PI * frequency * i / rate + phase))];
}
