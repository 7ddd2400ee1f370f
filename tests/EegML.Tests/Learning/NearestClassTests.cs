using EegML.Learning;
using MathNet.Numerics.LinearAlgebra;

namespace EegML.Tests.Learning;

public class NearestClassTests
{
    [Fact]
    public void Gaussian_maximum_likelihood_matches_the_reference() => Close.Equal(
        Reference.Values("gaussianMaximumLikelihood_probability"),
        new NearestClassClassifier { Distance = ClassDistance.Gaussian, Shrinkage = 0 }.Fit(Tables.Tall(2)).Positive(Tables.Tall(2)),
        1e-7);

    [Theory]
    [InlineData(ClassDistance.Mahalanobis, 4)]
    [InlineData(ClassDistance.Mahalanobis, 25)]
    [InlineData(ClassDistance.Gaussian, 4)]
    [InlineData(ClassDistance.Gaussian, 25)]
    public void Distances_are_those_of_the_whole_shrunken_covariance(ClassDistance distance, int columns)
    {
        TrainingSet set = Tables.Blobs(3, 8, columns);
        double[] probe = Noise.White(columns, 4);
        double[] expected =
        [
            .. Enumerable.Range(0, 3).Select(label =>
            {
                (Vector<double> mean, Matrix<double> covariance) = Moments(set, label, shrinkage: 0.3);
                Vector<double> gap = CreateVector.DenseOfArray(probe) - mean;
                double volume = distance == ClassDistance.Gaussian ? Math.Log(covariance.Determinant()) : 0;
                return Math.Log(1.0 / 3) - (gap * covariance.Solve(gap) + volume) / 2;
            }),
        ];
        Close.Equal(expected, new NearestClassClassifier { Distance = distance, Shrinkage = 0.3 }.Fit(set).LogitsOf(probe, 3), 1e-7);
    }

    [Fact]
    public void Euclidean_picks_the_nearest_mean()
    {
        TrainingSet set = Tables.Tall(3), probes = Tables.Blobs(3, 30, 3, gap: 0);
        Vector<double>[] means = [.. Enumerable.Range(0, 3).Select(label => Moments(set, label, 0).Mean)];
        Assert.Equal(
            probes.Rows().Select(row => means.Index().MinBy(mean => (mean.Item - CreateVector.DenseOfArray(row)).L2Norm()).Index),
            new NearestClassClassifier().Fit(set).Predict(probes));
    }

    [Fact]
    public void After_a_class_dependent_projection_each_class_is_measured_on_its_own_axis()
    {
        TrainingSet set = Tables.Tall(2), probes = Tables.Blobs(2, 100, 3, gap: 0);
        (Vector<double> Mean, Matrix<double> Covariance)[] classes = [Moments(set, 0, 0), Moments(set, 1, 0)];
        double Distance(double[] row, int label)
        {
            Vector<double> axis = classes[label].Covariance.Solve(classes[0].Mean - classes[1].Mean);
            return Math.Abs(axis * (CreateVector.DenseOfArray(row) - classes[label].Mean)) / Math.Sqrt(axis * classes[label].Covariance * axis);
        }

        FittedStep step = new LdaProjectionStep { ClassDependent = true, Shrinkage = 0 }.Fit(set);
        Assert.Equal(["class1.ld1", "class2.ld1"], step.OutputNames(set.Names));
        foreach (ClassDistance distance in Enum.GetValues<ClassDistance>())
        {
            FittedClassifier model = new NearestClassClassifier { Distance = distance, Shrinkage = 0 }.Fit(step.Apply(set));
            Assert.Equal(probes.Rows().Select(row => Distance(row, 0) < Distance(row, 1) ? 0 : 1), model.Predict(step.Apply(probes)));
        }
    }

    [Fact]
    public void After_a_class_independent_projection_the_nearest_mean_is_the_choice_of_lda()
    {
        TrainingSet set = Tables.Tall(3), probes = Tables.Blobs(3, 60, 3, gap: 0);
        FittedStep step = new LdaProjectionStep { Shrinkage = 0.2 }.Fit(set);
        Assert.Equal(
            new LdaClassifier { Shrinkage = 0.2 }.Fit(set).Predict(probes),
            new NearestClassClassifier().Fit(step.Apply(set)).Predict(step.Apply(probes)));
    }

    private static (Vector<double> Mean, Matrix<double> Covariance) Moments(TrainingSet set, int label, double shrinkage)
    {
        Matrix<double> rows = CreateMatrix.DenseOfRowArrays(set.Select(set.RowsOf(label)).Rows());
        Vector<double> mean = rows.ColumnSums() / rows.RowCount;
        Matrix<double> centred = rows.MapIndexed((_, column, value) => value - mean[column]);
        Matrix<double> covariance = centred.TransposeThisAndMultiply(centred) / (rows.RowCount - 1);
        return (mean, covariance.MapIndexed((i, j, value) => i == j ? value : (1 - shrinkage) * value));
    }
}
