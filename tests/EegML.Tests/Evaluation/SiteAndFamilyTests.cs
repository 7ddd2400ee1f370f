using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using EegML.Pipelines;
using static EegML.Tests.Evaluation.MemoryCohort;

namespace EegML.Tests.Evaluation;

public class SiteAndFamilyTests
{
    private static readonly EvaluationSettings BySite = new() { Method = EvaluationMethod.LeaveOneSiteOut };
    private static readonly CohortOptions ByFamily = new() { KeepTogether = "family" };

    [Fact]
    public void No_fold_trains_on_the_site_or_on_a_person_that_it_tests()
    {
        LabelledCohort cohort = SmallSiteTests.Identify(AtSites("A", "A", "B", "B", "C", "C", "AB", "BA", "BC"));
        SplitPlan plan = SplitPlan.OfSubjects(cohort, BySite, seed: 0);
        string Visit(int place)
        {
            Case one = plan.Cases[place];
            Subject subject = cohort.Subjects[one.Subject];
            IEnumerable<int> own = one.Recordings ?? Enumerable.Range(0, subject.Recordings.Count);
            return subject.Id + string.Concat(own.Select(i => subject.ValueOf("site", subject.Recordings[i])));
        }

        string Listed(int[] cases) => string.Join(' ', cases.Select(Visit));
        Assert.Equal(
            [
                ("2B 3B 4C 5C 8B 8C", "0A 1A 6A 7A"),
                ("0A 1A 4C 5C", "2B 3B 6B 7B 8B"),
                ("0A 1A 2B 3B 6A 6B 7A 7B", "4C 5C 8C"),
            ],
            Enumerable.Range(0, 3).Select(fold => plan.Split(0, fold))
                .Select(split => (Listed(split.Training), Listed(split.HeldOut))));
        Assert.Equal([0, 0, 1, 1, 2, 2, -1, -1, -1], plan.FoldsOfSubjects[0]);
        Assert.Contains("6, 7", Assert.Single(plan.Warnings).Message);
    }

    [Fact]
    public void The_order_of_rows_and_the_spelling_of_sites_change_nothing()
    {
        using var cohort = new TestCohort(perClass: 4, effect: 0, seconds: 20);
        (int Person, int Site, string File)[] visits =
        [
            .. Enumerable.Range(1, 10).SelectMany(person => Pieces(person, person > 8 ? 2 : 1).Select(
                (piece, i) => (person, (person / 2 + i) % 3, cohort.Write(100 * person + i, piece)))),
        ];
        EvaluationResult Run(int seed, params string[] sites)
        {
            string[] rows = Array.ConvertAll(visits, one => $"p{one.Person},{TestCohort.Label(one.Person)},{one.File},"
                + (one.Person % 2 == 0 ? sites[one.Site].ToUpperInvariant() : sites[one.Site]));
            new Random(seed).Shuffle(rows);
            string table = Path.Combine(cohort.Folder.Path, $"order{seed}.csv");
            File.WriteAllLines(table, ["subject,label,file,site", .. rows]);
            EvaluationSettings settings = BySite with { Permutations = 5 };
            return Evaluator.Evaluate(Cohort.Load(table), [Pipeline.Spectral], settings: settings);
        }

        static object[] Outcome(EvaluationResult result) =>
        [
            result.Pipelines[0].PermutationAucP!,
            .. result.Pipelines[0].Predictions.Select(one => (one.Subject, one.Fold, one.Probabilities[0])),
        ];
        EvaluationResult first = Run(0, "a", "b", "c");
        Assert.Contains("p9, p10", Assert.Single(first.Messages("several-sites")));
        Assert.Equal(Outcome(first), Outcome(Run(1, "s03", "s02", "s01")));
        Assert.Equal(Outcome(first), Outcome(Run(2, "2", "10", "1")));
    }

    [Fact]
    public void A_site_that_leaves_a_class_nobody_to_train_on_is_refused()
    {
        LabelledCohort cohort = SmallSiteTests.Identify(AtSites("A", "AB", "B", "AB"));
        string message = Assert.Throws<EegInputException>(() => SplitPlan.OfSubjects(cohort, BySite, 0)).Message;
        Assert.Contains($"everyone in class '{TestCohort.Label(1)}' has a recording whose site is 'A'", message);
    }

    [Theory]
    [InlineData(EvaluationMethod.LeaveOneSubjectOut)]
    [InlineData(EvaluationMethod.KFold)]
    public void Twins_share_a_fold_and_a_permuted_label_but_remain_two_people(EvaluationMethod method)
    {
        LabelledCohort cohort = SmallSiteTests.Identify(Twins(), ByFamily);
        var settings = new EvaluationSettings { Method = method, Folds = 4, Permutations = 20 };
        int[] folds = SplitPlan.OfSubjects(cohort, settings, seed: 0).FoldsOfSubjects[0];
        Labelling[] permutations = Permutations.Of(cohort, folds, settings, seed: 0);
        int[] drawn = new PersonResampler(cohort.Labelling.Labels, cohort.Labelling.Groups, seed: 0).Next();
        Assert.Equal(16, cohort.DistinctPeople);
        Assert.All(
            [folds, drawn, .. permutations.Select(one => one.Labels)],
            values => Assert.All(values.Chunk(2), twins => Assert.Equal(twins[0], twins[1])));
        Assert.Contains(permutations, one => !one.Labels.SequenceEqual(cohort.Labelling.Labels));
    }

    [Fact]
    public void Keeping_families_together_changes_nothing_that_is_learned_from_the_same_folds()
    {
        EvaluationSettings settings = BySite with { SiteColumn = "family" };
        double[] Scores(CohortOptions options) =>
        [
            .. Evaluator.Evaluate(Cohort.FromSubjects(Twins(), options), [Pipeline.Spectral], settings: settings)
                .Pipelines[0].Predictions.Select(one => one.Probabilities[0]),
        ];
        Close.Equal(Scores(new() { TrustIds = true }), Scores(ByFamily), 1e-9);
    }

    [Fact]
    public void Relatives_keep_their_own_weights_and_means()
    {
        var features = new FeatureMatrix(4, 1);
        ((double[])[1, 3, 10, 20]).CopyTo(features.Values, 0);
        var training = new TrainingSet(features, ["x"], [0, 0, 0, 1], [0, 0, 0, 1], 2, 0) { People = [0, 0, 1, 2] };
        Assert.Equal([0.5, 0.5, 1, 1], training.Weights(balanced: false));
        TrainingSet means = People.Means(training);
        Assert.Equal([2, 10, 20], means.Features.Values);
        Assert.Equal([0, 0, 1], means.Groups);
    }

    // Each person has a recording at the site of each letter of their entry.
    private static IEnumerable<Subject> AtSites(params string[] sites) => sites.Select((own, person) => new Subject(
        $"{person}",
        TestCohort.Label(person),
        [
            .. own.Zip(Pieces(person + 1, own.Length, 10), (site, piece) =>
                RecordingSource.FromSamples(TestCohort.Sites, Rate, piece) with
                {
                    Row = new Dictionary<string, string> { ["site"] = $"{site}" },
                }),
        ],
        new Dictionary<string, string> { ["site"] = own[..1] }));

    // Twins are as alike as one person, and their family is spelt in two ways.
    private static IEnumerable<Subject> Twins() => Enumerable.Range(1, 8).SelectMany(family => Pieces(family, 2, 10)
        .Select((piece, twin) => Subject($"{2 * family + twin}", TestCohort.Label(family), piece) with
        {
            Columns = new Dictionary<string, string> { ["family"] = twin == 0 ? $"fam {family}" : $"FAM  {family}" },
        }));
}
