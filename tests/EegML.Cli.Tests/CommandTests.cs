using System.Globalization;
using System.Text.Json;

namespace EegML.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 4, effect: 3);

    private string Out => Path.Combine(_cohort.Folder.Path, "out");

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void The_demo_says_that_it_is_simulated_and_runs_the_whole_job()
    {
        Outcome demo = Tool.Run("demo", "--out", Out).Succeeded();
        Assert.StartsWith("The data is simulated", demo.Output);
        Assert.Contains("simulated", File.ReadAllText(Path.Combine(Out, "report.html")));
        Assert.All(
            Tool.Results(Out).GetProperty("pipelines").EnumerateArray(),
            pipeline => Assert.InRange(pipeline.GetProperty("auc").GetDouble(), 0.7, 0.995));
        string saved = File.ReadAllText(Path.Combine(Out, "scores.csv"));
        Assert.Equal(saved, Tool.Run("score", Path.Combine(Out, "model.zip"), Path.Combine(Out, "simulated-new-people")).Output);
    }

    [Theory]
    [InlineData("demo")]
    [InlineData("inspect")]
    [InlineData("features")]
    [InlineData("evaluate")]
    [InlineData("train")]
    [InlineData("score")]
    [InlineData("datasets")]
    public void Each_command_has_help_with_examples(string command) =>
        Assert.Contains($"Examples:\n  eegml {command}", Tool.Run(command, "--help").Succeeded().Output);

    [Theory]
    [InlineData("evalute", "Did you mean 'evaluate'?")]
    [InlineData("evaluate COHORT", "--out")]
    [InlineData("evaluate --out OUT", "No cohort is given")]
    [InlineData("evaluate COHORT --out OUT --clases A,C", "Did you mean '--classes'?")]
    [InlineData("evaluate COHORT --out OUT --epoch 2,5", "--epoch must be a number")]
    [InlineData("evaluate COHORT --out OUT --jobs 0", "--jobs must be a whole number")]
    [InlineData("evaluate COHORT --out OUT --folds 3 --leave-out site", "cannot go with")]
    [InlineData("features COHORT --out OUT --shard 5/4", "--shard is written i/n")]
    [InlineData("evaluate COHORT --out OUT --unit furlong", "--unit is uV")]
    [InlineData("score model.zip", "missing")]
    [InlineData("datasets", "command")]
    public void Bad_usage_exits_with_2(string line, string expected) => AssertFails(2, line, expected);

    [Theory]
    [InlineData("evaluate nowhere --out OUT", "nowhere: there is no such file")]
    [InlineData("evaluate COHORT --classes patient --out OUT", "one class")]
    [InlineData("evaluate COHORT --classes patient,contrl --out OUT", "'control'")]
    [InlineData("evaluate COHORT --epoch 30 --out OUT", "shorter than one epoch")]
    [InlineData("evaluate COHORT --config nowhere.yaml --out OUT", "built-in experiment")]
    [InlineData("evaluate COHORT --folds 9 --out OUT", "cannot fill 9 folds")]
    [InlineData("evaluate COHORT --out COHORT/cohort.csv/x", "is a file")]
    [InlineData("train COHORT --pipeline defalt --out OUT", "Did you mean 'default'?")]
    [InlineData("features COHORT --out COHORT/cohort.csv", "would destroy it")]
    [InlineData("score COHORT/cohort.csv COHORT --out OUT", "not a model zip")]
    [InlineData("datasets fetch ds4504 --out OUT", "ds004504")]
    public void Bad_input_exits_with_1(string line, string expected) => AssertFails(1, line, expected);

    [Fact]
    public void A_missing_file_and_a_damaged_one_are_listed_together()
    {
        File.Delete(_cohort.FileOf(2));
        File.WriteAllText(_cohort.FileOf(5), "not EDF");
        AssertFails(1, "evaluate COHORT --out OUT", "2 faults");
        Outcome inspected = Tool.Run("inspect", _cohort.Path);
        Assert.Equal(1, inspected.Status);
        Assert.Matches("(?s)sim-002.*sim-005", inspected.Errors);
    }

    [Fact]
    public void No_output_replaces_a_text_recording_or_the_experiment_file()
    {
        string recording = EveryFormat.Write(_cohort.Path, "seconds.csv", TestCohort.Sites, 100, _cohort.Simulator.Person(9)).Path;
        string config = _cohort.Folder.Write("x.yaml", "seed: 1");
        File.AppendAllText(Path.Combine(_cohort.Path, "cohort.csv"), "extra,patient,seconds.csv\n");
        Assert.All([recording, config], input =>
            Assert.Contains("would destroy it", Tool.Run("features", _cohort.Path, "--config", config, "--out", input).Errors));
    }

    [Fact]
    public void A_rerun_replaces_the_earlier_runs_files_and_no_others_even_inside_a_cohort_of_class_folders()
    {
        for (int person = 1; person <= 8; person++)
            File.Move(_cohort.FileOf(person), _cohort.Folder.File($"classes/{TestCohort.Label(person)}/{TestCohort.Id(person)}.edf"));
        string cohort = Path.Combine(_cohort.Folder.Path, "classes"), output = Path.Combine(cohort, "results");
        Tool.Run("evaluate", cohort, "--config", "papers/band-search", "--out", output).Succeeded();
        _cohort.Folder.Write("classes/results/mine.csv", "a,b");
        Tool.Run("evaluate", cohort, "--out", output).Succeeded();
        Assert.Equal(["mine.csv", "predictions.csv", "report.html", "results.json"], Directory.GetFiles(output).Select(Path.GetFileName).Order());
        Assert.False(File.Exists(Path.Combine(output, "figures", "band-map-j.svg")));
    }

    [Fact]
    public void Arguments_override_the_experiment_file()
    {
        string config = _cohort.Folder.Write("x.yaml", "cohort: {path: cohort, classes: [patient, control]}\nseed: 1\nepochs: {seconds: 4}");
        Tool.Run("evaluate", "--config", config, "--classes", "control,patient", "--epoch", "2",
            "--seed", "-5", "--folds", "2", "--permutations", "9", "--out", Out).Succeeded();
        JsonElement results = Tool.Results(Out);
        Assert.Equal(
            ("control", "k-fold", -5, 10),
            (results.GetProperty("classes")[0].GetString(), results.GetProperty("method").GetString(),
                results.GetProperty("provenance").GetProperty("seed").GetInt32(),
                results.GetProperty("recordings")[0].GetProperty("epochs").GetInt32()));
        Assert.InRange(results.GetProperty("pipelines")[0].GetProperty("permutationP").GetDouble(), 0.1, 1);
    }

    [Fact]
    public void In_a_batch_a_bad_file_is_reported_and_the_rest_are_scored()
    {
        string zip = _cohort.Folder.File("m.zip"), bad = _cohort.Folder.Write("bad.edf", "not EDF");
        Tool.Run("train", _cohort.Path, "--out", zip).Succeeded();
        Outcome outcome = Tool.Run("score", zip, _cohort.Write(101), bad, "nowhere.edf", _cohort.Write(102));
        Assert.Equal((1, 2), (outcome.Status, outcome.Probabilities.Length));
        Assert.StartsWith("subject,predicted,probability,", outcome.Output);
        Assert.Contains($"error: {bad}", outcome.Errors);
        Assert.Contains("error: nowhere.edf", outcome.Errors);
        Assert.Matches("(?s)Channels +10: F3.*100 Hz.*4 patient, 4 control", Tool.Run("inspect", zip).Succeeded().Output);
    }

    [Fact]
    public void A_recording_gets_the_same_score_in_every_format()
    {
        string zip = _cohort.Folder.File("m.zip");
        Tool.Run("train", _cohort.Path, "--out", zip).Succeeded();
        float[][] signal = _cohort.Simulator.Person(101);
        using var recording = Data.Recording.FromSamples(TestCohort.Sites, 100, signal);
        double expected = EegModel.Load(zip).Score(recording).Probability;
        Assert.All(EveryFormat.Write(Out, TestCohort.Sites, 100, signal), saved => Close.Equal(
            expected,
            Tool.Run(["score", zip, saved.Path, .. saved.Options == new Data.ReadOptions()
                ? []
                : (string[])["--rate", "100", "--unit", "uV", "--channel-names", string.Join(',', TestCohort.Sites)]])
                .Succeeded().Probabilities.Single(),
            saved.Precision > 1e-4 ? 2e-3 : 1e-5));
    }

    [Fact]
    public void Inspect_gives_each_channel_at_its_own_rate_and_never_the_patients_name()
    {
        int[] Square(int count) => [.. Enumerable.Range(0, count).Select(i => i % 2 == 0 ? 1030 : 970)];
        string path = new EdfFile(new("EEG T3-REF", 100, Square(200)), new("ECG", 50, Square(100))) { Patient = "X F X Jane_Roe" }
            .Write(_cohort.Folder.File("r.edf"));
        Outcome json = Tool.Run("inspect", path, "--json").Succeeded();
        Assert.Equal(
            ["EEG T3-REF T7 100 200 3.00", "ECG ECG 50 100 3.00"],
            JsonDocument.Parse(json.Output).RootElement.GetProperty("channels").EnumerateArray().Select(channel => string.Create(
                CultureInfo.InvariantCulture,
                $"{channel.GetProperty("label")} {channel.GetProperty("name")} {channel.GetProperty("rate")} {channel.GetProperty("samples")} "
                + $"{channel.GetProperty("stdMicrovolts").GetDouble():0.00}")));
        Assert.DoesNotContain("Jane", json.ToString() + Tool.Run("inspect", path));
    }

    [Fact]
    public void Features_come_one_row_a_person_or_one_row_an_epoch()
    {
        Tool.Run("features", _cohort.FileOf(1), "--config", "spectral", "--out", Out).Succeeded();
        string[][] person = [.. File.ReadLines(Out).Select(line => line.Split(','))];
        Tool.Run("features", _cohort.FileOf(1), "--config", "spectral", "--level", "epoch", "--out", Out).Succeeded();
        string[][] epochs = [.. File.ReadLines(Out).Select(line => line.Split(','))];
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        Assert.Equal(["subject", "label", "epoch", "F3.relpower.delta"], epochs[0][..4]);
        double[] means = [.. Enumerable.Range(3, 140).Select(column => epochs[1..].Average(row => Number(row[column])))];
        Close.Equal([.. person[1][2..].Select(Number)], means, 1e-5);
    }

    [Fact]
    public void Shards_cover_everyone_once_and_leave_the_evaluation_nothing_to_extract()
    {
        string cache = Path.Combine(_cohort.Folder.Path, "cache"), part = _cohort.Folder.File("part.csv");
        string[] shared = [_cohort.Path, "--config", "papers/band-search"];
        IEnumerable<string> subjects = [.. ((string[])["1/3", "2/3", "3/3"]).SelectMany(shard =>
        {
            Tool.Run(["features", .. shared, "--cache", cache, "--shard", shard, "--out", part]).Succeeded();
            return File.ReadAllLines(part).Skip(1).Select(line => line.Split(',')[0]);
        })];
        Assert.Equal(Enumerable.Range(1, 8).Select(TestCohort.Id), subjects.Order());

        (string, DateTime)[] Entries() =>
            [.. Directory.GetFiles(cache, "*", SearchOption.AllDirectories).Order().Select(path => (path, File.GetLastWriteTimeUtc(path)))];
        (string, DateTime)[] before = Entries();
        Tool.Run(["evaluate", .. shared, "--cache", cache, "--out", Out]).Succeeded();
        Tool.Run(["evaluate", .. shared, "--out", Out + "2"]).Succeeded();
        Assert.Equal(before, Entries());
        Assert.Equal(Tool.Results(Out + "2").GetRawText(), Tool.Results(Out).GetRawText());
    }

    private void AssertFails(int status, string line, string expected)
    {
        Outcome outcome = Tool.Run([.. line.Split(' ').Select(word => word.Replace("OUT", Out).Replace("COHORT", _cohort.Path))]);
        Assert.Equal((status, ""), (outcome.Status, outcome.Output));
        Assert.StartsWith("error: ", outcome.Errors);
        Assert.Contains(expected, outcome.Errors);
        Assert.DoesNotMatch("   at |unexpectedly", outcome.Errors);
        Assert.False(Path.Exists(Out));
    }
}
