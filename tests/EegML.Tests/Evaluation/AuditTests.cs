using EegML.Data;
using EegML.Evaluation;
using EegML.Features;
using EegML.Learning;

namespace EegML.Tests.Evaluation;

public class AuditTests
{
    [Fact]
    public void A_sound_cohort_gives_no_warning()
    {
        using var cohort = new TestCohort();
        Assert.Empty(Evaluate(cohort).Warnings);
    }

    [Theory]
    [InlineData(EvaluationMethod.LeaveOneSubjectOut)]
    [InlineData(EvaluationMethod.KFold)]
    public void Copies_are_found_however_they_were_saved_and_stay_in_one_fold(EvaluationMethod method)
    {
        using var cohort = new TestCohort(perClass: 8, seconds: 60);
        float[][] signal = cohort.Simulator.Person(1);
        float[][] rescaled = signal.Map((channel, _, value) => 0.37 * value + 50 * channel);
        cohort.Write(3, [.. Enumerable.Reverse(rescaled)], [.. Enumerable.Reverse(TestCohort.Sites)]);
        cohort.Write(4, signal.Resampled(100, 256), rate: 256);
        cohort.Write(7, [.. signal.Select(channel => channel[137..^263])]);
        cohort.Write(9, signal.Map((_, _, value) => Math.Round(4 * value) / -4));
        EvaluationResult result = Evaluate(cohort, new() { Method = method, Permutations = 3 });
        Assert.StartsWith(
            "sim-001, sim-003, sim-004, sim-007, sim-009 hold the same signal, under different labels",
            result.Warnings.Single(warning => warning.Code == "duplicate-recording").Message);
        Assert.Single(((int[])[1, 3, 4, 7, 9]).Select(person => result.Pipelines[0].Predictions[person - 1].Fold).Distinct());
    }

    [Theory]
    [InlineData(30, 50)]
    [InlineData(500, 50)]
    [InlineData(500, 50.03)]
    [InlineData(900, 10.3)]
    public void Mains_hum_or_a_shared_rhythm_does_not_make_two_people_one(double microvolts, double hertz)
    {
        using var cohort = new TestCohort(perClass: 10, seconds: 5);
        for (int person = 1; person <= 20; person++)
        {
            float[][] signal = (cohort.Simulator with { Rate = 250, Seconds = 20 }).Person(person);
            cohort.Write(person, signal.Map((_, i, value) => value + microvolts * Math.Sin(Math.Tau * hertz * i / 250 + person)), rate: 250);
        }

        Assert.DoesNotContain(
            Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], new() { Cleaning = [] }).Warnings,
            warning => warning.Code == "duplicate-recording");
    }

    [Theory]
    [InlineData("Age at EEG")]
    [InlineData("Sex (M/F)")]
    [InlineData("site_id")]
    [InlineData("interpolated channels")]
    [InlineData("duration")]
    [InlineData("sampling rate")]
    [InlineData("DC offset")]
    [InlineData("line noise")]
    public void A_fact_that_predicts_the_label_is_a_confound(string name)
    {
        using var cohort = new TestCohort(effect: 0, seconds: 5);
        for (int person = 1; person <= 12; person++)
        {
            string? trait = person % 2 == 1 ? name : null;
            double rate = trait == "sampling rate" ? 250 : 200;
            float[][] signal = (cohort.Simulator with { Rate = rate, Seconds = trait == "duration" ? 16 : 10 }).Person(person);
            if (trait == "interpolated channels")
                Array.Clear(signal[8]);
            double Added(int i) => trait == "DC offset" ? 300 : trait == "line noise" ? 20 * Math.Sin(Math.Tau * 50.02 * i / rate) : 0;
            cohort.Write(person, signal.Map((_, i, value) => value + Added(i)), rate: rate);
        }

        if (name is "Age at EEG" or "Sex (M/F)" or "site_id")
            cohort.Table(column: name, value: person => name == "Age at EEG" ? $"{60 + person + person % 2 * 15} y" : person % 2 == 1 ? "x" : "y");
        EvaluationResult result = Evaluate(cohort);
        Assert.Equal(1, result.Baselines.Single(baseline => baseline.Name == name).BalancedAccuracy);
        Assert.StartsWith($"{name} alone predicts", result.Warnings.Single(warning => warning.Code == "confound").Message);
    }

    [Fact]
    public void A_pipeline_that_learns_nothing_is_named()
    {
        using var cohort = new TestCohort();
        Pipeline constant = new() { Name = "constant", Features = [new BandScanExtractor()], Steps = [new KeepStep { Features = ["*.1-30"] }] };
        Pipeline priors = constant with { Name = "priors", Classifier = new LogisticClassifier { Balanced = false } };
        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral, constant, priors]);
        Assert.Contains(": constant, priors.", result.Warnings.Single(warning => warning.Code == "constant-scores").Message);
    }

    [Fact]
    public void A_pipeline_that_is_sure_and_wrong_is_named_unless_it_is_calibrated()
    {
        using var cohort = new TestCohort(perClass: 10, effect: 0);
        Pipeline Lda(bool calibrate) =>
            Pipeline.Spectral with { Name = calibrate ? "calibrated" : "raw", Classifier = new LdaClassifier { Calibrate = calibrate } };
        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [Lda(false), Lda(true)]);
        Assert.Contains(": raw. Set", result.Warnings.Single(warning => warning.Code == "overconfident").Message);
    }

    [Fact]
    public void A_person_who_lost_most_epochs_is_named_and_one_who_lost_all_is_an_error()
    {
        using var cohort = new TestCohort();
        cohort.Write(2, cohort.Simulator.Person(2).Map((_, i, value) => i > 520 ? 0 : value));
        Assert.Contains("sim-002 (1 of 4 left)", Evaluate(cohort).Warnings.Single(warning => warning.Code == "lost-epochs").Message);
        cohort.Write(2, cohort.Simulator.Person(2).Map((_, _, _) => 0));
        Assert.StartsWith("Subject sim-002:", Assert.Throws<EegInputException>(() => Evaluate(cohort)).Message);
    }

    private static EvaluationResult Evaluate(TestCohort cohort, EvaluationSettings? settings = null) =>
        Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], settings: settings);
}
