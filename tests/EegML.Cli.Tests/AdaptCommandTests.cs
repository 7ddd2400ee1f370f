using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using EegML.Data;

namespace EegML.Cli.Tests;

/// <summary>Simulated tables of features, at a clinic whose healthy people look like the training patients.</summary>
public sealed class AdaptCommandTests : IDisposable
{
    private const int FeatureCount = 8;

    private readonly TempFolder _folder = new();
    private readonly Random _random = new(3);
    private int _people;

    private string Local => _folder.File("local.zip");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("AD,HC")]
    [InlineData("HC,AD")]
    [InlineData("AD,HC,FTD")]
    public void Verdicts_follow_the_reference_whichever_class_is_healthy(string classes)
    {
        string model = Train(classes), others = Table(Rows("HC", 100, 1.5));
        Outcome before = Tool.Run("score", model, others).Succeeded();
        Assert.True(Column(before, "predicted").Count(verdict => verdict == "HC") < 50);
        Assert.Single(before.Errors.Split('\n'), line => line.Contains("untested at this clinic"));

        Assert.Contains("18 of your 19", Adapt(model, Table(Rows("control", 19, 1.5))).Succeeded().Output);
        string page = _folder.File("page.html");
        Outcome after = Tool.Run("score", Local, others, "--report", page).Succeeded();
        bool[] alarms = [.. Column(after, "predicted").Select(verdict => verdict != "HC")];
        Assert.Equal(Column(after, "referenceP").Select(p => Number(p) <= 0.1), alarms);
        Assert.InRange(alarms.Count(alarm => alarm), 1, 30);
        Assert.Equal(before.Probabilities, after.Probabilities);
        Assert.DoesNotContain("untested", after.Errors);
        Assert.Matches(@"higher than \d+ of your 19 healthy people", File.ReadAllText(page));
    }

    [Theory]
    [InlineData("HC", 8, "at least 9 healthy people")]
    [InlineData("AD", 12, "only patients")]
    [InlineData("staff", 12, "--healthy")]
    public void A_cohort_that_cannot_serve_is_refused(string label, int people, string advice)
    {
        Assert.Contains(advice, Adapt(Train(), Table(Rows(label, people, 0))).Errors);
        Assert.False(File.Exists(Local));
    }

    [Fact]
    public void Local_patients_recalibrate_and_an_outside_test_counts_the_verdicts()
    {
        string clinic = Table([.. Rows("staff", 29, 1.5), .. Rows("dementia", 8, 3)]);
        Assert.Contains("sensitivity is", Adapt(Train(), clinic, "--healthy", "staff").Succeeded().Output);
        string others = Table([.. Rows("HC", 40, 1.5), .. Rows("AD", 40, 3)]);
        Outcome scored = Tool.Run("score", Local, others).Succeeded();
        Close.Equal(0.5, scored.Probabilities.Average(), 0.1);
        SubjectScore one = EegModel.Load(Local).Score(Cohort.Load(others).Subjects[0]);
        Close.Equal(one.Probability, one.Explanation.Baseline + one.Explanation.Contributions.Sum(c => c.Change), 1e-9);

        string results = _folder.File("results");
        Tool.Run("evaluate", others, "--model", Local, "--out", results).Succeeded();
        JsonElement figures = Tool.Results(results).GetProperty("pipelines")[0];
        double cleared = Column(scored, "predicted")[..40].Count(verdict => verdict == "HC") / 40.0;
        Close.Equal(cleared, figures.GetProperty("specificity").GetDouble(), 1e-6);
        Outcome again = Tool.Run("evaluate", clinic, "--classes", "dementia,staff", "--model", Local, "--out", results);
        Assert.Contains("in-reference]", again.Errors);
    }

    [Fact]
    public void Adapting_again_replaces_the_reference_and_keeps_no_id()
    {
        string model = Train(), second = Table(Rows("HC", 12, 1)), again = _folder.File("again.zip");
        Adapt(model, Table([.. Rows("HC", 19, 2), .. Rows("AD", 5, 3)])).Succeeded();
        Tool.Run("adapt", Local, second, "--out", again).Succeeded();
        Adapt(model, second).Succeeded();
        Assert.Equal(File.ReadAllBytes(Local), File.ReadAllBytes(again));
        using ZipArchive zip = ZipFile.OpenRead(Local);
        using var reader = new StreamReader(zip.GetEntry("eegml/model.json")!.Open());
        Assert.DoesNotContain("person-", reader.ReadToEnd());
    }

    [Fact]
    public void A_child_gets_no_verdict_even_from_a_model_adapted_on_children()
    {
        string model = Train(), children = Table(Rows("HC", 10, 0, age: 9));
        Assert.Contains("[outside-age-range]", Adapt(model, children).Succeeded().Errors);
        Outcome scored = Tool.Run("score", Local, children).Succeeded();
        Assert.All(Column(scored, "predicted"), verdict => Assert.Equal("undecided", verdict));
        Assert.Contains("[outside-age-range]", scored.Errors);
    }

    [Fact]
    public void A_new_site_is_flagged_until_it_is_estimated()
    {
        string model = _folder.File("model.zip");
        string[] Site(string site, double shift) =>
            [.. Rows("HC", 20, shift, site: site), .. Rows("AD", 20, shift + 1.5, site: site)];
        Tool.Run("train", Table([.. Site("a", 0), .. Site("b", 1)]), "--harmonise", "site", "--out", model).Succeeded();
        string others = Table(Site("new", 3));
        Assert.Contains("warning [site-not-harmonised]", Tool.Run("score", model, others).Errors);

        Adapt(model, Table(Rows("HC", 19, 3, site: "new"))).Succeeded();
        Outcome scored = Tool.Run("score", Local, others).Succeeded();
        Assert.DoesNotContain("site-not-harmonised", scored.Errors);
        Assert.True(scored.Probabilities[..20].Average() < 0.4 && scored.Probabilities[20..].Average() > 0.6);
    }

    [Fact]
    public void A_fact_that_is_regressed_out_is_needed_and_the_explanation_adds_up()
    {
        string model = _folder.File("model.zip"), table = Table([.. Rows("HC", 20, 0), .. Rows("AD", 20, 1, age: 72)]);
        Tool.Run("train", table, "--regress-out", "age", "--out", model).Succeeded();
        (EegModel loaded, Subject person) = (EegModel.Load(model), Cohort.Load(table).Subjects[0]);
        SubjectScore one = loaded.Score(person);
        Close.Equal(one.Probability, one.Explanation.Baseline + one.Explanation.Contributions.Sum(c => c.Change), 1e-9);

        File.WriteAllText(table, File.ReadAllText(table).Replace(",age,", ",mmse,", StringComparison.Ordinal));
        Assert.Contains("needs each person's age", Tool.Run("score", model, table).Errors);
    }

    [Fact]
    public void A_clinic_that_is_unlike_the_training_data_gets_verdicts_and_its_outliers_do_not()
    {
        string model = Train(), others = Table([.. Rows("HC", 1, 12), .. Rows("HC", 1, 60)]);
        Assert.Equal(["undecided", "undecided"], Column(Tool.Run("score", model, others), "predicted"));
        Outcome adapted = Adapt(model, Table([.. Rows("HC", 12, 12), .. Rows("HC", 1, 60)])).Succeeded();
        Assert.Contains("[unlike-clinic]", adapted.Errors);
        Assert.Contains("your 12 healthy people", adapted.Output);
        string[] verdicts = Column(Tool.Run("score", Local, others), "predicted");
        Assert.Equal([false, true], verdicts.Select(verdict => verdict == "undecided"));
    }

    [Fact]
    public void Copies_noise_and_training_people_do_not_serve()
    {
        using var cohort = new TestCohort();
        cohort.Table(column: "Age", value: number => 60 + number);
        string model = _folder.File("model.zip"), clinic = _folder.File("clinic");
        Tool.Run("train", cohort.Path, "--out", model).Succeeded();
        Directory.CreateDirectory(clinic);
        float[][] noise = cohort.Simulator.Person(1).Map((_, _, _) => 40 * (_random.NextDouble() - 0.5));
        string[] fresh = [.. Enumerable.Range(50, 9).Select(number => cohort.Write(2 * number))];
        string[] files = [.. fresh, fresh[0], cohort.FileOf(2), cohort.Write(99, noise)];
        for (int file = 0; file < files.Length; file++)
            File.Copy(files[file], Path.Combine(clinic, $"p{file + 10}.edf"));

        Assert.Contains("your 9 healthy people", Adapt(model, clinic).Succeeded().Output);
        Assert.Contains("[in-reference]", Tool.Run("score", Local, fresh[1]).Errors);
        Assert.Contains("[outside-age-range]", Tool.Run("score", Local, cohort.Write(98), "--age", "9").Errors);
        Assert.Equal(["undecided"], Column(Tool.Run("score", Local, files[^1]), "predicted"));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    // Cells in between may hold commas, so these two are counted from their own end.
    private static string[] Column(Outcome scored, string name)
    {
        string[][] rows = [.. scored.Output.TrimEnd().Split('\n').Select(line => line.Split(','))];
        Index place = name == "predicted" ? 1 : ^1;
        Assert.Equal(name, rows[0][place]);
        return [.. rows.Skip(1).Select(row => row[place])];
    }

    private Outcome Adapt(string model, string cohort, params string[] flags) =>
        Tool.Run(["adapt", model, cohort, "--out", Local, .. flags]);

    private string Train(string classes = "AD,HC")
    {
        string model = _folder.File("model.zip");
        string table = Table([.. Rows("HC", 30, 0), .. Rows("AD", 30, 1.5), .. Rows("FTD", 30, -3)]);
        Tool.Run("train", table, "--classes", classes, "--out", model).Succeeded();
        return model;
    }

    private string[] Rows(string label, int people, double mean, int age = 70, string site = "a")
    {
        string Feature(int _) => (mean + 3 * (_random.NextDouble() - 0.5)).ToString(CultureInfo.InvariantCulture);
        string Features() => string.Join(',', Enumerable.Range(0, FeatureCount).Select(Feature));
        string Row(int person) => $"person-{++_people},{label},{age + person % 5},{site},{Features()}";
        return [.. Enumerable.Range(0, people).Select(Row)];
    }

    private string Table(string[] rows)
    {
        string path = _folder.File($"table-{_people}.csv");
        IEnumerable<string> features = Enumerable.Range(0, FeatureCount).Select(feature => $"power_{feature}");
        File.WriteAllLines(path, [$"subject,label,age,site,{string.Join(',', features)}", .. rows]);
        return path;
    }
}
