using EegML.Learning;
using EegML.Models;

namespace EegML.Tests.Learning;

public sealed class StockClassifierTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Sdca_finds_the_optimum_of_logistic_regression_where_the_bias_is_zero(int rowsEach)
    {
        // Each person has a mirror image in the other class.
        TrainingSet half = Tables.Blobs(2, 5, 4, rowsEach, gap: 1);
        TrainingSet set = Tables.Of(
            [.. half.Rows(), .. half.Rows().Select(row => Array.ConvertAll(row, value => -value))],
            [.. half.Labels, .. half.Labels.Select(label => 1 - label)],
            [.. half.Groups, .. half.Groups.Select(group => group + 10)]);
        double[] expected = new LogisticClassifier { C = 0.5 }.Fit(set).Positive(set);
        Close.Equal(expected, new SdcaClassifier { C = 0.5 }.Fit(set).Positive(set), 0.02);
    }

    // For one point at 1 and one at -1, the loss is w^2 / 2 + 2C max(0, 1 - w), which is least at w = min(1, 2C).
    [Theory]
    [InlineData(0.1, 0.2)]
    [InlineData(10, 1)]
    public void The_support_vector_machine_has_the_margin_that_its_cost_gives(double cost, double weight)
    {
        FittedClassifier model = new LinearSvmClassifier { C = cost }.Fit(Tables.Of([[1], [-1]], [0, 1]));
        Close.Equal([weight, 0], model.LogitsOf([1], 2), 0.02);
    }

    [Fact]
    public void Repeated_rows_give_each_class_and_person_their_weight()
    {
        TrainingSet set = Tables.Of(Enumerable.Repeat<double[]>([0], 7), [0, 1, 1, 1, 1, 1, 1], [0, 1, 1, 2, 2, 3, 3]);
        Assert.Equal([0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6], RowRepeats.For(set.Weights(balanced: true), set)!.Order());
        Assert.Null(RowRepeats.For([1, 1, 1, 1, 1, 1, 1], set));
    }

    [Fact]
    public void The_shortcut_for_a_linear_models_contributions_gives_what_trying_each_input_gives()
    {
        TrainingSet set = Tables.Blobs(3, 6, 8);
        FittedClassifier linear = new LogisticClassifier().Fit(set);
        double[] Of(FittedClassifier model) =>
            BranchExplainer.InputChanges(model, set.Rows()[0], set.Rows()[1], label: 1, classes: 3);
        Close.Equal(Of(new Committee { Members = [linear] }), Of(linear), 1e-12);
    }

    [Fact]
    public void A_wide_classifier_is_run_for_a_bounded_number_of_inputs()
    {
        double[] inputs = [.. Enumerable.Range(0, 100_000).Select(input => (double)input)];
        double[] contributions =
            BranchExplainer.InputChanges(new Ends(), inputs, new double[inputs.Length], label: 0, classes: 2);
        Assert.Equal((0, 99_999), (contributions[1], contributions[^1]));
    }

    private sealed record Ends : FittedClassifier
    {
        public override void Logits(ReadOnlySpan<double> features, Span<double> logits) =>
            logits[0] = features[1] + features[^1];
    }
}
