using System.Diagnostics;
using System.Text.RegularExpressions;
using EegML.Studies;

namespace EegML.Cli.Tests;

/// <summary>What only a process of its own can show.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 5, effect: 3);

    public static TheoryData<string> Classifiers => [.. Experiment.Load("classifiers").Pipelines.Select(pipeline => pipeline.Name)];

    private string Out => Path.Combine(_cohort.Folder.Path, "out");

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [MemberData(nameof(Classifiers))]
    public void A_model_scores_in_a_new_process_as_it_did_before_saving(string pipeline)
    {
        EegModel model = (Experiment.Load("classifiers") with { Cohort = new() { Path = _cohort.Path } }).Train(pipeline);
        string[] people = [_cohort.Write(101), _cohort.Write(102)];
        double[] expected = Array.ConvertAll(people, person => model.Score(person).Probability);
        model.Save(Out);
        Assert.NotEqual(expected[0], expected[1]);
        Assert.Equal(expected, Tool.InNewProcess(["score", Out, .. people]).Succeeded().Probabilities);
    }

    [Fact]
    public void An_MLP_scores_without_TorchSharp_or_MLNet()
    {
        (Experiment.Load("classifiers") with { Cohort = new() { Path = _cohort.Path } }).Train("mlp-lm").Save(Out);
        Assert.Single(WithoutTorchSharpOrMLNet("score", Out, _cohort.Write(101)).Probabilities);
    }

    [Fact]
    public void The_model_for_any_clinic_scores_5_seconds_of_any_cap_without_TorchSharp_and_draws_its_filters()
    {
        string[] sites = "Fp1 Fp2 F7 F8 T7 T8 P7 P8 P3 P4 F3 F4 C3 C4 O1 O2 Fz Cz Pz".Split(' ');
        float[][] signal = (_cohort.Simulator with { Channels = sites, Rate = 128, Seconds = 5 }).Person(1);
        string Cap(int number, Range kept) => _cohort.Write(number, signal[kept], sites[kept], rate: 128);
        string model = TestPaths.InRepository("models/ad-any-clinic.zip"), page = _cohort.Folder.File("page.html");
        Outcome outcome = WithoutTorchSharpOrMLNet(
            "score", model, Cap(101, ..), Cap(102, ..16), Cap(103, 10..16), "--report", page);
        Assert.Equal(
            ["network-19 | network-16 | portable", "network-16 | portable", "portable"],
            outcome.Output.Split('\n')[1..4]
                .Select(line => Regex.Match(line, ",([^,]*portable)(,|$)").Groups[1].Value));
        Assert.Equal(2, Regex.Count(File.ReadAllText(page), "<title>What the network"));
    }

    private Outcome WithoutTorchSharpOrMLNet(params string[] arguments)
    {
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetFileName(file) is string name
            && !name.StartsWith("TorchSharp", StringComparison.Ordinal)
            && !name.StartsWith("Microsoft.ML", StringComparison.Ordinal)
            && (name.EndsWith(".dll", StringComparison.Ordinal) || name == "EegML.Cli.runtimeconfig.json")))
        {
            File.Copy(file, _cohort.Folder.File($"bare/{Path.GetFileName(file)}"));
        }

        string bare = _cohort.Folder.File("bare/EegML.Cli.dll");
        return Tool.Start("dotnet", [bare, .. arguments]).Finish().Succeeded();
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_PreferredVectorBitWidth", "512")]
    [InlineData("LC_ALL", "de_DE.UTF-8")]
    public void Another_processor_or_culture_gives_the_same_scores(string variable, string value)
    {
        Tool.InNewProcess(["train", _cohort.Path, "--no-cache", "--epoch", "2.5", "--out", Out], (variable, value)).Succeeded();
        double[] there = Tool.InNewProcess(["score", Out, _cohort.Write(101)], (variable, value)).Succeeded().Probabilities;
        EegModel here = EegModel.Train(_cohort.Load(), preprocessing: new() { Epochs = new() { Seconds = 2.5 } });
        Close.Equal([here.Score(_cohort.FileOf(101)).Probability], there, 2e-3);
    }

    [Fact]
    public void An_interrupt_leaves_earlier_outputs_whole()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        string cache = Path.Combine(_cohort.Folder.Path, "cache");
        Dictionary<string, string> before = EarlierOutputs();
        Process process = Tool.Start(
            "dotnet",
            [Tool.Assembly, "evaluate", _cohort.Path, "--config", "classifiers", "--permutations", "10000", "--cache", cache, "--out", Out]);
        SpinWait.SpinUntil(() => Directory.Exists(cache) || process.HasExited);

        // A shell without job control starts its background jobs with SIGINT ignored, so its twin is sent.
        Tool.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Finish();
        Outcome outcome = process.Finish();
        Assert.Equal(130, outcome.Status);
        Assert.Contains("Stopped", outcome.Errors);
        Assert.Equal(before, Outputs());
    }

    [Fact]
    public void A_write_that_runs_out_of_room_leaves_earlier_outputs_whole()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs ulimit.");
        Dictionary<string, string> before = EarlierOutputs();

        // A limit of 20 kB a file lets the first outputs through and stops the report. The runtime's own code file must not meet it.
        string[] evaluate = ["dotnet", Tool.Assembly, "evaluate", _cohort.Path, "--no-cache", "--epoch", "2", "--out", Out];
        string[] arguments = ["-c", "trap '' XFSZ; ulimit -f 40; exec \"$@\"", "sh", .. evaluate];
        Outcome outcome = Tool.Start("sh", arguments, ("DOTNET_EnableWriteXorExecute", "0")).Finish();
        Assert.Equal(1, outcome.Status);
        Assert.Contains("cannot be written", outcome.Errors);
        Assert.Equal(before, Outputs());
    }

    private Dictionary<string, string> EarlierOutputs()
    {
        Tool.InNewProcess(["evaluate", _cohort.Path, "--no-cache", "--out", Out]).Succeeded();
        return Outputs();
    }

    private Dictionary<string, string> Outputs() =>
        Directory.GetFiles(Out, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllText);
}
