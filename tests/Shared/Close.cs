namespace EegML.Testing;

internal static class Close
{
    /// <summary>Asserts |expected - actual| &lt;= tolerance * max(1, |expected|) for each element. NaN fails.</summary>
    public static void Equal(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (int i = 0; i < expected.Length; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= tolerance * Math.Max(1, Math.Abs(expected[i]))))
                Assert.Fail($"At {i}: expected {expected[i]}, got {actual[i]} (tolerance {tolerance}).");
        }
    }

    public static void Equal(ReadOnlySpan<double> expected, ReadOnlySpan<float> actual, double tolerance) =>
        Equal(expected, Array.ConvertAll(actual.ToArray(), value => (double)value), tolerance);

    public static void Equal(double expected, double actual, double tolerance) => Equal([expected], [actual], tolerance);
}
