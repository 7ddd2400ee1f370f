using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Tests.Evaluation;

public sealed class NoEffectTests
{
    [Theory]
    [InlineData(6, 6, 3000, true)]
    [InlineData(5, 9, 3000, true)]
    [InlineData(6, 12, 2, false)]
    public void Leaving_one_out_of_noise_centres_on_chance(int patients, int controls, int features, bool isBalanced)
    {
        Pipeline pipeline = Pipeline.Spectral with { Classifier = new LogisticClassifier { Balanced = isBalanced } };
        PipelineResult[] results =
            Draw(16, random => NullCohorts.Noise(patients, controls, features, random), pipeline);
        Assert.InRange(results.Average(result => result.Auc), 0.36, 0.64);
        Assert.InRange(results.Count(result => MissesChance(result.Intervals.Auc)), 0, 3);
        Assert.InRange(results.Count(result => result.SameMix), 12, 16);
    }

    [Fact]
    public void A_second_fit_is_announced_and_does_not_beat_the_permutations_of_the_first()
    {
        using var folder = new TempFolder();
        EvaluationResult result = NullCohorts.Evaluate(
            NullCohorts.Noise(6, 6, 8000, new(1)), folder.File("noise.csv"), settings: new() { Permutations = 39 });
        Assert.Contains(result.Warnings, warning => warning.Code == "same-mix");
        Assert.InRange(result.Pipelines[0].PermutationAucP!.Value, 0.06, 1);
    }

    [Fact]
    public void Levelled_folds_have_one_mix_and_only_people_who_were_in_training()
    {
        int[] labels = [0, 0, 0, 0, 0, 1, 1, 1, 1], groups = [0, 0, 0, 1, 2, 3, 4, 5, 6];
        var split = new SplitPlan([.. labels.Select((_, subject) => new Case(subject))], new(labels, groups), [groups]);
        var mix = new TrainingMix(split, classes: 2);
        Assert.All(groups.Distinct(), fold =>
        {
            int[] training = split.Split(0, fold).Training, kept = mix.Level(training, seed: fold);
            Assert.Equal([0, 0, 1, 1, 1], kept.Select(one => labels[one]));
            Assert.Empty(kept.Except(training));
            Assert.Equal(2, split.Labelling.Select(kept).FewestGroups(2));
        });
    }

    [Fact]
    public void Among_people_of_one_small_site_the_AUC_centres_on_chance()
    {
        MatchedAuc[] matched = [.. Draw(8, NullCohorts.SmallSites).Select(result => result.MatchedAucs.Single())];
        Assert.InRange(matched.Average(one => one.Auc!.Value), 0.4, 0.6);
        Assert.InRange(matched.Count(one => MissesChance(one.Interval!)), 0, 2);
    }

    [Fact]
    public void An_AUC_that_rests_on_three_controls_says_so()
    {
        MatchedAuc matched = Draw(1, NullCohorts.FewInOverlap)[0].MatchedAucs.Single();
        Assert.Equal(66, matched.People);
        Assert.InRange(matched.EffectivePeople, 3, 4);
        Assert.InRange(matched.Interval!.High - matched.Interval.Low, 0.4, 1);
    }

    [Fact]
    public void Cross_validation_doubles_the_variance_at_chance_and_leaves_a_strong_result_alone()
    {
        // Under no effect the AUC of m and n people has the variance (m + n + 1) / 12mn (Mann and Whitney 1947).
        double edge = 0.5 + 1.959964 * Math.Sqrt(2 * 61 / (12.0 * 20 * 40));
        Assert.Equal(0.5, ScoreIntervals.CrossValidatedAuc(new(edge, edge), edge, 20, 40).Low, 0.005);
        Assert.Equal(new(0.9, 0.97), ScoreIntervals.CrossValidatedAuc(new(0.9, 0.97), 0.95, 20, 40));
    }

    private static bool MissesChance(Interval interval) => interval.Low > 0.5 || interval.High < 0.5;

    private static PipelineResult[] Draw(int cohorts, Func<Random, string> table, Pipeline? pipeline = null)
    {
        using var folder = new TempFolder();
        PipelineResult Evaluate(int seed) =>
            NullCohorts.Evaluate(table(new(Seeds.For(1, seed))), folder.File($"{seed}.csv"), pipeline).Pipelines[0];
        return [.. Enumerable.Range(0, cohorts).Select(Evaluate)];
    }
}
