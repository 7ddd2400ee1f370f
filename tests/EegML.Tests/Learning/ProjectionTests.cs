using EegML.Learning;

namespace EegML.Tests.Learning;

/// <summary>The literal values are the magnitudes of scikit-learn 1.2's coordinates for the first row; an axis's sign is arbitrary.</summary>
public class ProjectionTests
{
    [Theory]
    [InlineData(false, false, 0.4774124, 1.6682199)]
    [InlineData(false, true, 0.5999666, 1.4506979)]
    [InlineData(true, false, 0.8743002, 3.8294356)]
    [InlineData(true, true, 0.6428733, 5.0144717)]
    public void Pca_matches_scikit_learn_and_counts_each_person_once(bool wide, bool standardize, double first, double second)
    {
        TrainingSet set = wide ? Tables.Wide(2) : Tables.Tall(2);
        foreach (TrainingSet training in new[] { set, set.WithRepeats() })
            Close.Equal([first, second], FirstRow(new PcaStep { Components = 2, Standardize = standardize }.Fit(training), set), 1e-6);
    }

    [Fact]
    public void Pca_keeps_enough_for_the_variance_and_no_more_than_the_rank()
    {
        Assert.Equal(3, new PcaStep { Variance = 0.8 }.Fit(Tables.Tall(2)).OutputWidth);
        Assert.Equal(["pc1", "pc2"], new PcaStep { Variance = 0.8 }.Fit(Tables.Wide(2)).OutputNames([]));
        Assert.Equal(12, new PcaStep { Components = 50 }.Fit(Tables.Wide(2)).OutputWidth);
        Assert.Equal(12, new PcaStep { Variance = 1 }.Fit(Tables.Wide(2)).OutputWidth);
    }

    [Fact]
    public void The_lda_projection_matches_scikit_learn()
    {
        TrainingSet set = Tables.Tall(3);
        FittedStep step = new LdaProjectionStep { Shrinkage = 0 }.Fit(set);
        Close.Equal([1.576296, 0.7658352], FirstRow(step, set), 1e-6);
        Assert.True(step.Apply(set).Column(0, label: 0).Average() > 0);
    }

    [Fact]
    public void Standardizing_gives_unit_deviations_and_zeroes_a_constant()
    {
        TrainingSet set = Tables.Of([[1, 0.1], [3, 0.1], [5, 0.1]], [0, 1, 1]);
        Close.Equal([-Math.Sqrt(1.5), 0, 0, 0, Math.Sqrt(1.5), 0], new StandardizeStep().Fit(set).Apply(set).Features.Values, 1e-12);
    }

    private static double[] FirstRow(FittedStep step, TrainingSet set) => [.. step.Apply(set).Rows()[0].Select(Math.Abs)];
}
