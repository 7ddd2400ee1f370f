using EegML.Learning;

namespace EegML.Tests.Learning;

/// <summary>The two quick methods of logistic regression, each called alone so that no other stands in.</summary>
public class QuickLogisticTests
{
    [Theory]
    [InlineData(2, 40, 0.02, 0.0)]
    [InlineData(15, 266, 0.02, 0.0)]
    [InlineData(33, 900, 0.02, 2.0)]
    [InlineData(20, 5000, 0.02, 0.2)]
    [InlineData(15, 41, 1, 0.5)]
    public void Among_the_rows_the_gradient_vanishes(int perClass, int columns, double c, double gap)
    {
        // Someone is there twice, so the rows are dependent and the classes unequal.
        int[] rows = [.. Enumerable.Range(0, 2 * perClass), 0];
        TrainingSet set = Tables.Blobs(2, perClass, columns, gap: gap).Select(rows);
        double[] costs = Costs(set, c);
        LinearModel? model = new DualLogistic(set.Features, c).Fit(set.Labels, costs)?.Expanded();
        Assert.NotNull(model);
        Assert.InRange(GradientLength(set, costs, model), 0, 1e-5);
    }

    [Theory]
    [InlineData(2, 3, 0.02, 0.0)]
    [InlineData(2, 401, 0.02, 0.0)]
    [InlineData(2, 130, 0.02, 5.0)]
    [InlineData(2, 50, 1, 0.5)]
    [InlineData(2, 50, 1e-5, 0.5)]
    [InlineData(3, 77, 0.02, 0.5)]
    public void On_many_rows_the_gradient_vanishes_and_the_probabilities_are_newtons(
        int classes, int columns, double c, double gap)
    {
        TrainingSet set = Standardized(Tables.Blobs(classes, 151, columns, gap: gap));
        double[] costs = Costs(set, c);
        LinearModel? model = QuasiNewtonLogistic.Fit(set, costs);
        Assert.NotNull(model);
        Assert.InRange(GradientLength(set, costs, model), 0, 1.5e-4);
        Close.Equal(NewtonLogistic.Fit(set, costs).Positive(set), model.Positive(set), 5e-5);
    }

    [Fact]
    public void A_very_weak_penalty_is_left_to_newtons_method()
    {
        TrainingSet tall = Standardized(Tables.Blobs(2, 151, 5, gap: 0.5)), wide = Tables.Blobs(2, 10, 90, gap: 0.5);
        Assert.Null(QuasiNewtonLogistic.Fit(tall, Costs(tall, 1e4)));
        Assert.Null(new DualLogistic(wide.Features, 1e6).Fit(wide.Labels, Costs(wide, 1e6)));
        var model = (LinearModel)new LogisticClassifier { C = 1e4 }.Fit(tall);
        Assert.InRange(GradientLength(tall, Costs(tall, 1e4), model), 0, 1e-3);
    }

    [Fact]
    public void Permuted_fits_score_new_rows_as_their_weights_would()
    {
        TrainingSet set = Tables.Blobs(2, 11, 60, gap: 0.5), others = Tables.Blobs(2, 3, 60, gap: 0.5, seed: 2);
        var random = new Random(1);
        for (int permutation = 0; permutation < 3; permutation++)
        {
            random.Shuffle(set.Labels);
            FittedClassifier quick = new LogisticClassifier().Fit(set with { Log = new() { IsPermuted = true } });
            Assert.IsType<DualLogistic.Mixture>(quick);
            Close.Equal(NewtonLogistic.Fit(set, Costs(set, 0.02)).Positive(others), quick.Positive(others), 2e-6);
        }
    }

    [Fact]
    public void A_fit_does_not_depend_on_the_fits_before_it()
    {
        static double[] Weights(TrainingSet set) => ((LinearModel)new LogisticClassifier().Fit(set)).Weights[0];
        TrainingSet set = Standardized(Tables.Blobs(2, 151, 21, gap: 0.5));
        double[] first = Weights(set);
        Weights(Standardized(Tables.Blobs(2, 152, 24, gap: 3)));
        Assert.Equal(first, Weights(set));
    }

    private static TrainingSet Standardized(TrainingSet set) => new StandardizeStep().Fit(set).Apply(set);

    private static double[] Costs(TrainingSet set, double c) => new LogisticClassifier { C = c }.Costs(set);

    private static double GradientLength(TrainingSet set, double[] costs, LinearModel model)
    {
        var loss = new LogisticLoss(set.Features, isTriangular: false, set.Labels, costs, set.ClassCount);
        var gradient = new double[loss.Size];
        loss.Evaluate([.. model.Weights.SelectMany(weights => weights), .. model.Biases], gradient);
        return Math.Sqrt(gradient.Sum(value => value * value));
    }
}
