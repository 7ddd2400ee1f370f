using EegML.Learning;
using EegML.Settings;
using static EegML.Tests.Learning.ClassifierContract;

namespace EegML.Tests.Learning;

public class EveryLearnerTests
{
    public static TheoryData<string> Classifiers =>
        [.. Variants([.. LearningComponents.All, .. LearningComponents.OnMLNet], typeof(Classifier))];

    // The steps that read facts need rows that carry them, and meet these contracts in FactStepTests.
    public static TheoryData<string> Steps =>
    [
        .. Variants(
            [.. LearningComponents.All.Except([typeof(CombatStep), typeof(RegressOutStep)])], typeof(FeatureStep)),
    ];

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_learns_and_is_saved_exactly(string json) => LearnsAndIsSavedExactly(Read<Classifier>(json));

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_survives_degenerate_sets(string json) => SurvivesDegenerateSets(Read<Classifier>(json));

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_is_the_same_on_any_thread(string json) => IsTheSameOnAnyThread(Read<Classifier>(json).Fit, Tables.Blobs(3, 5, 30));

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_damaged_classifier_ends(string json)
    {
        TrainingSet set = Tables.Blobs(2, 6, 3);
        EndsWhenDamaged(Read<Classifier>(json).Fit(set), set);
    }

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_classifier_reads_shared_rows_as_it_reads_a_copy(string json) => ReadsSharedRows(set =>
        Read<Classifier>(json).Fit(set).Logits(set));

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_step_reads_shared_rows_as_it_reads_a_copy(string json) => ReadsSharedRows(set =>
        Read<FeatureStep>(json).Fit(set).Apply(set).Features.Values);

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_step_keeps_the_signal_and_is_saved_exactly(string json)
    {
        foreach ((int classes, int columns, int rowsEach) in new[] { (2, 6, 1), (3, 60, 1), (3, 6, 5) })
        {
            TrainingSet set = WithMatrix(Tables.Blobs(classes, 10, columns, rowsEach, gap: 5));
            TrainingSet unseen = WithMatrix(Tables.Blobs(classes, 30, columns, gap: 5, seed: 2));
            FittedStep step = Read<FeatureStep>(json).Fit(set);
            TrainingSet output = step.Apply(unseen), reloaded = Read<FittedStep>(SettingsWriter.Fingerprint(step)).Apply(unseen);
            Assert.Equal(output.Features.Values, reloaded.Features.Values);
            Assert.Equal(output.Names, reloaded.Names);
            Assert.Equal(step.OutputWidth, output.Names.Distinct().Count());

            // One column sets only one class apart from the other two.
            double least = step.OutputWidth == 1 && classes == 3 ? 0.55 : 0.9;
            Assert.InRange(new LdaClassifier().Fit(step.Apply(set)).Accuracy(output), least, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_step_survives_degenerate_sets(string json)
    {
        foreach (TrainingSet set in DegenerateSets(3).Concat(DegenerateSets(21)).Select(WithMatrix))
        {
            FittedStep step = Read<FittedStep>(SettingsWriter.Fingerprint(Read<FeatureStep>(json).Fit(set)));
            Assert.InRange(step.OutputWidth, 1, 21);
            Assert.All(step.Apply(set).Features.Values, value => Assert.InRange(value, -1e9, 1e9));
        }
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_step_is_the_same_on_any_thread(string json) =>
        IsTheSameOnAnyThread(Read<FeatureStep>(json).Fit, WithMatrix(Tables.Blobs(3, 5, 30)));

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_step_reads_labels_only_if_it_says_so(string json)
    {
        FeatureStep step = Read<FeatureStep>(json);
        TrainingSet set = WithMatrix(Tables.Blobs(2, 8, 40, rowsEach: 2));
        TrainingSet relabelled = set with { Labels = [.. set.Groups.Select(group => group < 5 ? 0 : 1)] };
        Assert.Equal(step.UsesLabels, SettingsWriter.Fingerprint(step.Fit(set)) != SettingsWriter.Fingerprint(step.Fit(relabelled)));
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_damaged_step_ends(string json)
    {
        TrainingSet set = WithMatrix(Tables.Blobs(2, 6, 4));
        EndsWhenDamaged(Read<FeatureStep>(json).Fit(set), set);
    }

    // Folds share each person's row, so the rows are neither next to one another nor free to be overwritten.
    private static void ReadsSharedRows(Func<TrainingSet, double[]> outcome)
    {
        foreach (int columns in (int[])[6, 60])
        {
            TrainingSet copy = WithMatrix(Tables.Blobs(2, 10, columns));
            double[][] rows = copy.Rows();
            FeatureMatrix[] people = Array.ConvertAll(rows, row => FeatureMatrix.Of([row]));
            TrainingSet shared = copy with { Features = FeatureMatrix.Stack(people, rows[0].Length, mayShare: true) };
            Assert.Equal(outcome(copy), outcome(shared));
            Assert.Equal(rows, people.Select(person => person.Values));
        }
    }

    /// <summary>Turns the first three columns into a 2 x 2 covariance matrix, so that every step has something to work on.</summary>
    private static TrainingSet WithMatrix(TrainingSet set) =>
        set.Map(row => [row[0] * row[0] + row[2] * row[2], row[0] * row[1], row[1] * row[1] + row[2] * row[2], .. row[3..]]) with
        {
            Names = ["Cz-Cz.covariance", "Cz-Pz.covariance", "Pz-Pz.covariance", .. set.Names.Skip(3)],
        };
}
