namespace EegML.Signals.Tests;

public class SymmetricEigenTests
{
    /// <summary>The sum of so many random outer products.</summary>
    internal static double[] Gram(int n, int rank, int seed, double scale = 1)
    {
        double[][] rows = [.. Noise.White(n * rank, seed).Chunk(rank)];
        return [.. rows.SelectMany(a => rows.Select(b => scale * a.Zip(b, (x, y) => x * y).Sum()))];
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(2, 5, 1)]
    [InlineData(19, 40, 1e200)]
    [InlineData(19, 3, -1e-200)]
    [InlineData(64, 1, 1)]
    [InlineData(64, 64, 1)]
    public void Rows_are_orthonormal_eigenvectors_in_rising_order(int n, int rank, double scale)
    {
        double[] matrix = Gram(n, rank, n), vectors = Gram(n, rank, n, scale), values = new double[n];
        SymmetricEigen.Decompose(vectors, values);
        Assert.Equal(values.Order(), values);
        double[][] rows = [.. vectors.Chunk(n)];
        for (int k = 0; k < n; k++)
        {
            Close.Equal([.. rows[k].Select(x => x * values[k] / scale)], [.. matrix.Chunk(n).Select(row => Vectors.Dot(row, rows[k]))], 1e-11);
            Close.Equal([.. Enumerable.Range(0, n).Select(j => j == k ? 1.0 : 0)], [.. rows.Select(row => Vectors.Dot(row, rows[k]))], 1e-12);
        }
    }

    [Fact]
    public void A_zero_matrix_has_zero_values_and_NaN_spreads()
    {
        double[] values = [1, 1];
        SymmetricEigen.Decompose(new double[4], values);
        Assert.Equal([0, 0], values);
        SymmetricEigen.Decompose([1, double.NaN, double.NaN, 1], values);
        Assert.All(values, value => Assert.True(double.IsNaN(value)));
    }

    [Fact]
    public void A_function_acts_on_the_eigenvalues()
    {
        double[] matrix = [5, 4, 4, 5];
        SymmetricEigen.Apply(matrix, 2, Math.Sqrt);
        Close.Equal([2, 1, 1, 2], matrix, 1e-14);
    }
}
