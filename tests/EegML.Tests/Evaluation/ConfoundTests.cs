using System.Globalization;
using System.Text;
using EegML.Data;
using EegML.Evaluation;
using EegML.Settings;
using MathNet.Numerics.Distributions;
using static EegML.Tests.Evaluation.MemoryCohort;

namespace EegML.Tests.Evaluation;

public class ConfoundTests
{
    // The classes are parted by a bar. The values are SciPy's: fisher_exact, chi2_contingency without its correction,
    // a sum of multivariate_hypergeom, the exact mannwhitneyu, permutation_test and kruskal.
    [Theory]
    [InlineData("sex", "f f f f f f f f f f|f f f f f f m m m m", 0.086687)]
    [InlineData("sex", "FFFFFFFFFFFFFFFFFFFFFFFFmmmmmmmmmmmm|fffffffffffMMMMMMMMMMMMMMMMMM", 0.020882)]
    [InlineData("site", "a a a a a b b|a b b c c c c", 0.058275)]
    [InlineData("age", "1 2 3 5 8|4 6 7 9 10 11", 0.051948)]
    [InlineData("age", "70 68 >75 75|61 66 68 59", 0.057143)]
    [InlineData("age", "0 2 4 6 8 10 12 14 16 18 20 22|12 13 14 15 16 17 18 19 20 21 22 23", 0.024158)]
    public void P_values_match_SciPy(string column, string classes, double expected)
    {
        string[][] cells = [.. classes.Split('|').Select(own =>
            own.Contains(' ', StringComparison.Ordinal) ? own.Split(' ') : [.. own.Select(letter => $"{letter}")])];
        int[] labels = [.. cells.SelectMany((own, label) => own.Select(_ => label))];
        Assert.Equal(
            expected, Audit(labels, ColumnFacts.Of(column, [.. cells.SelectMany(own => own)])).Baselines[0].P, 5);
    }

    [Fact]
    public void A_sampled_p_value_is_near_the_exact_one()
    {
        double[] values = [.. Enumerable.Range(0, 9).Select(i => 2 * i + 0.5), .. Enumerable.Range(6, 30)];
        var table = new CrossTable(values, [.. values.Select((_, i) => i < 9 ? 0 : 1)], isOrdered: true);
        Assert.InRange(table.P(), 0.00048 / 3, 0.00048 * 3);
    }

    [Fact]
    public void Matched_groups_give_a_baseline_of_chance()
    {
        Fact sex = ColumnFacts.Of("sex", ["f", "m", "f", "m", "f", "m", "f", "m"]);
        Assert.Equal(0.5, Audit([0, 0, 0, 0, 1, 1, 1, 1], sex).Baselines[0].BalancedAccuracy);
    }

    [Fact]
    public void Forty_meaningless_columns_seldom_give_a_warning_and_do_not_hide_a_true_one()
    {
        int[] labels = [.. Enumerable.Range(0, 40).Select(person => person % 2)];
        int warned = 0;
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(Seeds.For(0, seed));
            Fact Column(string name, int gap) =>
                ColumnFacts.Of(name, [.. labels.Select(one => $"{random.Next(99) + gap * one}")]);
            Fact[] facts = [Column("room", 80), .. Enumerable.Range(0, 40).Select(i => Column($"c{i}", 0))];
            EegWarning[] warnings = [.. Audit(labels, facts).Warnings];
            Assert.StartsWith("room alone predicts", warnings[0].Message);
            warned += warnings.Length > 1 ? 1 : 0;
        }

        // Uncorrected, 87% of such cohorts would have a p-value under 0.05.
        Assert.InRange(warned, 0, 5);
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("dd/MM/yyyy")]
    [InlineData("dd.MM.yyyy HH:mm")]
    [InlineData("M/d/yyyy")]
    public void A_column_of_dates_gives_away_classes_that_were_recorded_in_batches(string format)
    {
        // The middle batch is one class, and the first and last the other, so there is no trend.
        int[] labels = [.. Enumerable.Range(0, 36).Select(person => person is >= 12 and < 24 ? 1 : 0)];
        string Day(int person) => new DateTime(2019, 3, 1).AddDays(3 * person)
            .ToString(format, CultureInfo.InvariantCulture);
        Assert.True(
            Audit(labels, ColumnFacts.Of("seen", [.. labels.Select((_, i) => Day(i))])).Baselines[0].IsConfound);
    }

    [Fact]
    public void A_clinical_score_is_worded_as_expected_and_can_be_exempted()
    {
        using var cohort = new TestCohort(seconds: 5);
        cohort.Table(column: "MMSE", value: person => person % 2 == 1 ? 5 + person : 18 + person);
        EvaluationResult With(params string[] exempt) =>
            Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral], settings: new() { NotConfounds = exempt });
        Assert.Matches("^MMSE alone .* follows from the condition", Assert.Single(With().Messages("confound")));
        Assert.Empty(With("mmse").Warnings);
        Assert.Contains("nearest is 'MMSE'", Assert.Single(With("MSE").Messages("option-ignored")));
    }

    [Theory]
    [InlineData("recording date")]
    [InlineData("stated filters")]
    [InlineData("channel set")]
    [InlineData("amplitude scale")]
    public void What_the_headers_tell_is_tested_and_no_date_is_shown(string name)
    {
        using var cohort = new TestCohort(perClass: 8, effect: 0, seconds: 5);
        for (int person = 1; person <= 16; person++)
        {
            string? trait = person % 2 == 1 ? name : null;
            float[][] signal =
                cohort.Simulator.Person(person).Map((_, _, value) => trait == "amplitude scale" ? 1000 * value : value);
            string path = cohort.Write(
                person, [.. signal, signal[0]], [.. TestCohort.Sites, trait == "channel set" ? "ECG" : "EOG"]);
            byte[] file = File.ReadAllBytes(path);
            int signals = int.Parse(file.AsSpan(252, 4), CultureInfo.InvariantCulture);
            Encoding.ASCII.GetBytes("X".PadRight(80) + (trait == "recording date" ? "23.07.19" : "17.03.19"))
                .CopyTo(file, 88);
            for (int i = 0; i < signals && trait == "stated filters"; i++)
                "HP:0.5Hz LP:70Hz"u8.CopyTo(file.AsSpan(256 + 136 * signals + 80 * i));
            File.WriteAllBytes(path, file);
        }

        EvaluationResult result = Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral]);
        Assert.Single(
            result.Messages("confound"), message => message.StartsWith($"{name} alone", StringComparison.Ordinal));
        Assert.Null(result.Pipelines[0].MatchedAucs.Single(one => one.Confound == name).Auc);
        Assert.DoesNotMatch(@"\b(2019|23\.07|17\.03)\b", SettingsWriter.Fingerprint(result));
    }

    [Fact]
    public void One_recording_in_the_wrong_unit_is_named()
    {
        using var cohort = new TestCohort(seconds: 5);
        cohort.Write(3, cohort.Simulator.Person(3).Map((_, _, value) => 1000 * value));
        string message =
            Assert.Single(Evaluator.Evaluate(cohort.Load(), [Pipeline.Spectral]).Messages("amplitude-scale"));
        Assert.Matches(@"sim-003 \(sim-003.edf\) is about (1000|[789]00) times larger\.", message);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, 1.5)]
    [InlineData(false, 0)]
    [InlineData(false, 1.5)]
    public void The_matched_AUC_and_its_interval_recover_the_effect_that_is_not_the_confounds(
        bool isOrdered, double effect)
    {
        // Given the confound, the scores are normal with unit variance and means that differ by the effect.
        double truth = Normal.CDF(0, 1, effect / Math.Sqrt(2));
        int[] labels = [.. Enumerable.Range(0, 120).Select(person => person % 2)];
        MatchedAuc[] draws = [.. Enumerable.Range(0, 100).Select(seed =>
        {
            var random = new Random(Seeds.For(1, seed));
            double[] confound = Array.ConvertAll(labels, label => Normal.Sample(random, 0.75 - 1.5 * label, 1));
            confound = isOrdered ? confound : Array.ConvertAll(confound, value => (double)Math.Sign(value));
            double[][] scores = [.. labels.Select((label, i) =>
                Normal.Sample(random, confound[i] - effect * label, 1)).Select(score => (double[])[score, -score])];
            var pairs = new MatchedPairs("x", new(confound, isOrdered), labels, [.. Enumerable.Range(0, 120)]);
            return pairs.Of(new("fixed", [scores], Folds: null, result => result));
        })];
        Assert.Equal(truth, draws.Average(draw => draw.Auc!.Value), 0.025);
        Assert.InRange(draws.Count(draw => draw.Interval!.Low < truth && truth < draw.Interval.High), 90, 100);
    }

    [Theory]
    [InlineData(0, 0.2, 0.62)]
    [InlineData(4, 0.85, 1)]
    public void Among_people_of_one_site_the_AUC_stays_only_if_the_effect_is_real(
        double effect, double low, double high)
    {
        // Five in six patients, and one in six controls, come from a site whose amplifier adds a rhythm.
        EvaluationResult result = Evaluate(Enumerable.Range(1, 72).Select(person =>
        {
            bool isNorth = person % 2 == 1 == (person % 12 > 1);
            float[][] signal = (Simulator with { Effect = effect, Seconds = 10 }).Person(person)
                .Map((channel, i, value) => value + (isNorth ? 2 * channel * Math.Sin(Math.Tau * 27 * i / Rate) : 0));
            var columns = new Dictionary<string, string> { ["site"] = isNorth ? "north" : "south" };
            return Subject($"p{person}", TestCohort.Label(person), signal) with { Columns = columns };
        }));
        Assert.InRange(result.Pipelines[0].Auc, 0.7, 1);
        Assert.InRange(result.Pipelines[0].MatchedAucs.Single(one => one.Confound == "site").Auc!.Value, low, high);
    }

    private static Confounds Audit(int[] labels, params Fact[] facts) =>
        new(facts, new(labels, [.. Enumerable.Range(0, labels.Length)]), []);
}
