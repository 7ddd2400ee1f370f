using System.Text;
using EegML.Data;
using EegML.Features;
using EegML.Learning;
using EegML.Settings;
using EegML.Studies.Configuration;

namespace EegML.Studies.Tests;

public class ExperimentFileTests
{
    private const string Plain =
        "name: Étude\npipelines:\n  - name: a\n    features: [spectral]\n    classifier:\n      type: logistic\n      c: 0.5\n";

    public static TheoryData<string> Shipped => [.. ExperimentFile.BuiltIn];

    [Theory]
    [InlineData("pipelines:", "pipelins:", "line 2: unknown key 'pipelins' in the file. Did you mean 'pipelines'?")]
    [InlineData("[spectral]", "[spectal]", "line 4: unknown type 'spectal' in features. Did you mean 'spectral'?")]
    [InlineData("c: 0.5", "solver: newtn", "line 7: unknown value 'newtn' for solver. Did you mean 'newton'?")]
    [InlineData("c: 0.5", "c: 0,5", "line 7: c must be a number, not '0,5'")]
    [InlineData("c: 0.5", "c: -1", "line 7: c must be above 0")]
    [InlineData("c: 0.5", "c: 1\n      c: 2", "line 8: 'c' is given twice")]
    [InlineData("    features", "\tfeatures", "line 4: it is indented with a tab")]
    [InlineData("[spectral]", "[spectral", "this is not valid YAML")]
    [InlineData("    features: [spectral]\n", "", "line 3: pipeline 'a' needs 'features'")]
    [InlineData("- name: a\n    features", "- features", "line 3: this pipeline needs a name")]
    [InlineData("c: 0.5", "c: 0.5\n    grid:\n      classifier.c: [1]\n      classifier.solvr: [newton]",
        "line 10: unknown key 'solvr' in logistic. Did you mean 'solver'?")]
    [InlineData("c: 0.5", "c: 0.5\n    grid:\n      steps.pca.components: [1]", "line 9: in 'steps.pca.components', the list has no entry 'pca'")]
    [InlineData("c: 0.5", "c: 0.5\n    split: leaky-epochs", "needs 'level: epoch'")]
    [InlineData("c: 0.5", "c: 0.5\n  - name: A\n    features: hjorth", "the pipeline name 'A' is taken")]
    [InlineData("c: 0.5", "c: 0.5\n  - name: v\n    vote: [b]", "line 9: the vote names 'b', which is no pipeline above it. Did you mean 'a'?")]
    [InlineData("name: Étude", "evaluation: {method: loso}", "Did you mean 'leave-one-subject-out'?")]
    [InlineData("name: Étude", "formatVersion: 2", "line 1: format version 2 is newer")]
    [InlineData("c: 0.5", "c: *missing", "line 7: *missing refers to no anchor")]
    [InlineData("c: 0.5", "c: 0.5\n---\nseed: 1", "line 8: a second document")]
    public void A_fault_gets_its_line_and_a_remedy(string old, string replacement, string expected)
    {
        string message = Assert.Throws<EegInputException>(() => ExperimentFile.Parse(Plain.Replace(old, replacement), "x.yaml")).Message;
        Assert.StartsWith("x.yaml", message);
        Assert.Contains(expected, message);
    }

    [Fact]
    public void Several_faults_are_listed_in_one_go()
    {
        string faulty = Plain.Replace("0.5", "x") + "sed: 1";
        Assert.Contains("has 2 faults", Assert.Throws<EegInputException>(() => ExperimentFile.Parse(faulty, "x.yaml")).Message);
    }

    [Fact]
    public void Aliases_cannot_blow_a_small_file_up()
    {
        string text = "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains("expands to more than", Assert.Throws<EegInputException>(() => ExperimentFile.Parse(text, "x.yaml")).Message);
    }

    [Fact]
    public void The_ways_that_people_save_a_file_all_read_alike()
    {
        byte[][] files =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Plain.Replace("\n", "\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Plain)],
            Encoding.Latin1.GetBytes(Plain),
            Encoding.UTF8.GetBytes("---\n# a comment\n\n" + Plain.Replace("pipelines", "Pipelines")
                .Replace("logistic", "\"Logistic\"  ").Replace("    features", "\u00A0\u00A0\u00A0\u00A0features")),
        ];
        using var folder = new TempFolder();
        Assert.All(files, bytes =>
        {
            File.WriteAllBytes(folder.File("x.yaml"), bytes);
            Experiment experiment = Experiment.Load(folder.File("x.yaml"));
            Assert.Equal(("Étude", new LogisticClassifier { C = 0.5 }), (experiment.Name, experiment.Pipelines.Single().Classifier));
        });
    }

    [Fact]
    public void Variants_give_a_named_pipeline_for_each_combination()
    {
        const string Variants = "    variants:\n      classifier.c: [1, 2]\n      features.spectral.estimator:\n"
            + "        fft: periodogram\n        ar: {type: burg, order: 5}\n";
        Experiment experiment = ExperimentFile.Parse(Plain + Variants, "x.yaml");
        Assert.Equal(["a/1/fft", "a/1/ar", "a/2/fft", "a/2/ar"], experiment.Pipelines.Select(pipeline => pipeline.Name));
        Assert.Equal(new LogisticClassifier { C = 2 }, experiment.Pipelines[3].Classifier);
        Assert.Equal(new BurgEstimator { Order = 5 }, ((SpectralExtractor)experiment.Pipelines[3].Features[0]).Estimator);
    }

    [Fact]
    public void Folds_alone_mean_k_fold() =>
        Assert.Equal(Evaluation.EvaluationMethod.KFold, ExperimentFile.Parse("evaluation: {folds: 4}", "x.yaml").Evaluation.Method);

    [Fact]
    public void The_cohorts_path_is_taken_from_the_files_folder()
    {
        using var folder = new TempFolder();
        Assert.Equal(folder.File("study/data/ad"), Experiment.Load(folder.Write("study/x.yaml", "cohort: data\\ad")).Cohort.Path);
    }

    [Theory]
    [MemberData(nameof(Shipped))]
    public void A_shipped_file_is_built_in_and_its_resolved_form_is_an_experiment_file_too(string name)
    {
        string resolved = SettingsJson.Document(Experiment.Load(TestPaths.InRepository($"experiments/{name}.yaml")));
        Assert.Equal(resolved, SettingsJson.Document(Experiment.Load(name)));
        Assert.Equal(resolved, SettingsJson.Document(ExperimentFile.Parse(resolved, "resolved")));
    }

    [Fact]
    public void The_default_file_is_what_runs_without_one()
    {
        Experiment unnamed = Experiment.Load("default") with { Name = null, Description = null };
        Assert.Equal(SettingsJson.Document(new Experiment()), SettingsJson.Document(unnamed));
    }

    [Fact]
    public void The_shipped_schema_is_the_one_that_the_code_generates()
    {
        string copy = File.ReadAllText(TestPaths.InRepository("experiments/experiment.schema.json"));
        Assert.True(ExperimentSchema.Json() == copy, "Run: eegml schema > experiments/experiment.schema.json");
    }
}
