using EegML.Data;
using EegML.Learning;
using EegML.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace EegML.Tests.Learning;

public class TangentSpaceTests
{
    private static readonly string[] Channels = ["Fp1", "Fp1-F7", "EEG 0.1"];

    [Fact]
    public void The_mean_of_two_matrices_is_the_midpoint_of_their_geodesic()
    {
        Matrix<double> a = Covariance(5, 1), b = Covariance(5, 2), root = Function(a, Math.Sqrt);
        Matrix<double> midpoint = root * Function(root.Inverse() * b * root.Inverse(), Math.Sqrt) * root;
        Close.Equal(midpoint.ToRowMajorArray(), Riemannian.Mean([.. a.ToRowMajorArray(), .. b.ToRowMajorArray()], 5), 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Tangent_vectors_sum_to_zero_at_the_mean_however_far_apart_the_matrices_are(double power)
    {
        double[][] matrices =
            [.. Enumerable.Range(0, 12).Select(seed => Function(Covariance(7, seed), value => Math.Pow(value, power)).ToRowMajorArray())];
        double[] mean = Riemannian.Mean([.. matrices.SelectMany(matrix => matrix)], 7);
        double[][] vectors = [.. matrices.Select(matrix => Riemannian.TangentVector(matrix, mean, 7))];
        Close.Equal(new double[28], [.. Enumerable.Range(0, 28).Select(i => vectors.Average(vector => vector[i]))], 1e-7);
    }

    [Fact]
    public void The_tangent_vector_is_the_whitened_logarithm()
    {
        Matrix<double> matrix = Covariance(4, 1), reference = Covariance(4, 2), whitener = Function(reference, value => 1 / Math.Sqrt(value));
        Matrix<double> logarithm = Function(whitener * matrix * whitener, Math.Log);
        Close.Equal(
            Triangle(logarithm.MapIndexed((i, j, value) => i == j ? value : Math.Sqrt(2) * value)),
            Riemannian.TangentVector(matrix.ToRowMajorArray(), reference.ToRowMajorArray(), 4),
            1e-9);
    }

    [Theory]
    [InlineData(new[] { 1.0, 2, 2, 1 })]
    [InlineData(new[] { 1.0, 0.5, 0, 1 })]
    [InlineData(new[] { 1.0, 0, 0, double.NaN })]
    [InlineData(new[] { 1.0, 0, 0 })]
    public void What_is_not_a_covariance_is_refused(double[] matrix)
    {
        Assert.Throws<ArgumentException>(() => Riemannian.Mean(matrix, 2));
        Assert.Throws<ArgumentException>(() => Riemannian.TangentVector(matrix, [1, 0, 0, 1], 2));
    }

    [Fact]
    public void The_step_maps_each_matrix_at_its_own_mean_and_passes_the_rest()
    {
        TrainingSet set = TwoBands(), output = new TangentSpaceStep().Fit(set).Apply(set);
        double[] Expected(int band) => Riemannian.TangentVector(
            Covariance(3, 100 * band).ToRowMajorArray(),
            Riemannian.Mean([.. Enumerable.Range(100 * band, 6).SelectMany(seed => Covariance(3, seed).ToRowMajorArray())], 3),
            3);
        Close.Equal([42, .. Expected(0), .. Expected(1), 0], output.Rows()[0], 1e-3);
        Assert.Equal(set.Names.Select(name => name.Replace(".covariance", ".tangent", StringComparison.Ordinal)), output.Names);
    }

    [Fact]
    public void An_average_reference_leaves_the_vectors_modest()
    {
        Matrix<double> centring = CreateMatrix.DenseIdentity<double>(3) - 1.0 / 3;
        TrainingSet set = Tables.Of(Enumerable.Range(0, 6).Select(seed => Triangle(centring * Covariance(3, seed) * centring)), [0, 0, 0, 1, 1, 1]);
        set = set.Map(row => Array.ConvertAll(row, value => (double)(float)value)) with { Names = Names("") };
        Assert.All(new TangentSpaceStep().Fit(set).Apply(set).Features.Values, value => Assert.InRange(value, -4, 4));
    }

    [Fact]
    public void Missing_partial_and_rescaled_matrices_get_a_clear_error()
    {
        TrainingSet set = TwoBands();
        string MessageFor(TrainingSet input) => Assert.Throws<EegInputException>(() => new TangentSpaceStep().Fit(input)).Message;
        Assert.Contains("no covariance matrix", MessageFor(Tables.Tall(2)));
        Assert.Contains("incomplete", MessageFor(new KeptColumns { Columns = [1, 2, 3, 4] }.Apply(set)));
        Assert.Contains("incomplete", MessageFor(new KeptColumns { Columns = [2, 3] }.Apply(set)));
        Assert.Contains("negative variance", MessageFor(new StandardizeStep().Fit(set).Apply(set)));
    }

    private static TrainingSet TwoBands()
    {
        IEnumerable<double[]> rows =
            Enumerable.Range(0, 6).Select(double[] (person) =>
                [42, .. Triangle(Covariance(3, person)), .. Triangle(Covariance(3, 100 + person)), person]);
        return Tables.Of(rows, [0, 0, 0, 1, 1, 1]) with { Names = ["O1.variance", .. Names(".theta"), .. Names(".alpha"), "O1.kurtosis"] };
    }

    private static string[] Names(string band) => [.. Channels.SelectMany((a, i) => Channels.Skip(i).Select(b => $"{a}-{b}.covariance{band}"))];

    private static double[] Triangle(Matrix<double> matrix) => [.. matrix.ToRowArrays().SelectMany((row, i) => row.Skip(i))];

    private static Matrix<double> Covariance(int size, int seed)
    {
        Matrix<double> samples = CreateMatrix.Dense(size + 2, size, Noise.White((size + 2) * size, seed));
        return samples.TransposeThisAndMultiply(samples);
    }

    private static Matrix<double> Function(Matrix<double> matrix, Func<double, double> function)
    {
        var eigen = ((matrix + matrix.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return eigen.EigenVectors * CreateMatrix.DenseOfDiagonalVector(eigen.D.Diagonal().Map(function)) * eigen.EigenVectors.Transpose();
    }
}
