using System.Globalization;
using System.Text.Json;
using EegML.Settings;
using EegML.Studies;
using Microsoft.ML;

namespace EegML.Cli.Tests;

/// <summary>What users stored with a released version must open, whole, in this one.</summary>
public class FormatFixtureTests
{
    private static readonly string Root = TestPaths.InRepository("tests/fixtures");

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder))];

    public static TheoryData<string, string, double> Models =>
    [
        .. from folder in Directory.GetDirectories(Root)
           from cells in File.ReadLines(Path.Combine(folder, "scores.csv")).Skip(1).Select(line => line.Split(','))
           select (Path.GetFileName(folder), cells[0], double.Parse(cells[1], CultureInfo.InvariantCulture)),
    ];

    [Fact]
    public void The_current_format_has_its_fixtures() =>
        Assert.True(Directory.Exists(Path.Combine(Root, $"format-{EegML.Models.ModelArchive.FormatVersion}")));

    [Theory]
    [MemberData(nameof(Models))]
    public void A_saved_model_gives_the_probability_that_it_gave_then(string version, string name, double probability)
    {
        string zip = Path.Combine(Root, version, "models", $"{name}.zip"), person = Path.Combine(Root, version, "person.edf");
        var model = EegModel.Load(name == "own-pipeline" ? Path.Combine(Root, version, "models", "logistic.zip") : zip);
        if (name != "own-pipeline")
            Close.Equal(probability, model.Score(person).Probability, 1e-3);
        var ml = new MLContext();
        foreach (ITransformer loaded in (ITransformer[])[ml.Model.Load(zip, out _), ml.Model.LoadEeg(zip, out _)])
        {
            using var engine = ml.Model.CreatePredictionEngine<EpochRow, EegPrediction>(loaded);
            Close.Equal(probability, engine.Predict(model.ReadEpochs(person)).Probability, 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_model_is_inspected_as_the_format_that_it_has(string version)
    {
        string summary = Tool.Run("inspect", Path.Combine(Root, version, "models", "lda.zip")).Succeeded().Output;
        Assert.Contains($"({version.Replace('-', ' ')})", summary);
    }

    [Theory]
    [InlineData("facts")]
    [InlineData("clinical")]
    [InlineData("adapted")]
    public void A_model_with_facts_a_limit_or_a_reference_gives_the_score_that_it_gave_then(string name)
    {
        static string Stored(string name) => Path.Combine(Root, "format-3", name);
        Outcome then = new(0, File.ReadAllText(Stored($"scores-{name}.csv")), "");
        Outcome now =
            Tool.Run("score", Stored($"models/{name}.zip"), Stored("person.edf"), "--facts", "age=70,sex=F,ward=w0");
        Close.Equal(then.Probabilities, now.Succeeded().Probabilities, 1e-3);
        Assert.Equal(then.Output.Split('\n')[1].Split(',')[1], now.Output.Split('\n')[1].Split(',')[1]);
        Assert.StartsWith(then.Output.Split('\n')[0], now.Output);
    }

    [Fact]
    public void A_model_of_a_feature_table_gives_the_probabilities_that_it_gave_then()
    {
        string Stored(string name) => Path.Combine(Root, "format-2", "feature-table", name);
        double[] then = new Outcome(0, File.ReadAllText(Stored("scores.csv")), "").Probabilities;
        Close.Equal(then, Tool.Run("score", Stored("model.zip"), Stored("table.csv")).Succeeded().Probabilities, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    [InlineData("format-3/clinical")]
    public void An_experiment_file_means_what_it_meant_then(string version)
    {
        Experiment today = Experiment.Load(Path.Combine(Root, version, "experiment.yaml"));
        JsonElement now = JsonDocument.Parse(SettingsJson.Document(today with { Cohort = today.Cohort with { Path = "cohort" } })).RootElement;
        Assert.Empty(Leaves(Tool.Results(Path.Combine(Root, version)).GetProperty("provenance").GetProperty("config"), "").Except(Leaves(now, "")));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    [InlineData("format-3/clinical")]
    public void Every_field_and_column_of_the_outputs_is_still_written(string version)
    {
        string then = Path.Combine(Root, version);
        bool hasSites = version is not ("format-1" or "format-2");
        using var cohort = new TestCohort(perClass: hasSites ? 12 : 4, seconds: 10);
        cohort.Table(
            column: "age,ward,family,sex",
            value: n => $"{55 + n * 7 % 23},w{n / 2 % 2},f{(n + 3) / 4 * 2 + n % 2},{(n % 3 == 0 ? 'F' : 'M')}");

        // The first experiments train networks and trees, which is slow and adds no field.
        string config = hasSites ? Path.Combine(then, "experiment.yaml") : cohort.Folder.Write(
            "x.yaml",
            "pipelines: [{name: a, features: spectral}, {name: b, features: spectral, grid: {classifier.c: [1]}}]\n"
                + "evaluation: {permutations: 1}\nstudy: [rates]\nmarks: {skip: [hyperventilation]}");
        Tool.Run("evaluate", cohort.Path, "--config", config, "--out", cohort.Folder.Path).Succeeded();

        // Settings have a test of their own, and what cleaning steps report depends on the steps.
        static IEnumerable<string> Fields(string folder) => Leaves(Tool.Results(folder), "")
            .Select(leaf => string.Concat(leaf.Path.Where(letter => !char.IsDigit(letter))))
            .Where(path => !((string[])[".provenance.config.", ".provenance.signals[].cleaning", ".recordings[].cleaning"]).Any(path.StartsWith));
        Assert.Empty(Fields(then).Except(Fields(cohort.Folder.Path)));
        Assert.StartsWith(File.ReadLines(Path.Combine(then, "predictions.csv")).First(), File.ReadAllText(cohort.Folder.File("predictions.csv")));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_column_of_the_scores_is_still_written(string version)
    {
        string then = Path.Combine(Root, version);
        string header = File.ReadLines(Path.Combine(then, "score-output.csv")).First();
        Assert.StartsWith(header, Tool.Run("score", Path.Combine(then, "models", "lda.zip"), Path.Combine(then, "person.edf")).Output);
    }

    private static IEnumerable<(string Path, string Value)> Leaves(JsonElement element, string path) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(field => Leaves(field.Value, $"{path}.{field.Name}")),
        JsonValueKind.Array => element.EnumerateArray().SelectMany((item, index) => Leaves(item, $"{path}[{index}]")),
        _ => [(path, element.GetRawText())],
    };
}
