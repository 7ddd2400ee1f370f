using System.Text.Json;
using EegML.Data;

namespace EegML.Cli.Tests;

public sealed class MarkCommandTests : IDisposable
{
    private const string Name = "Zebediah";

    private readonly TestCohort _cohort = new(perClass: 3, seconds: 30);

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void A_model_remembers_its_marks_and_says_what_it_did_without_them()
    {
        string zip = _cohort.Folder.File("model.zip");
        Outcome trained = Tool.Run("train", _cohort.Path, "--keep-marks", "eyes closed", "--out", zip).Succeeded();
        Assert.Contains("No mark says 'eyes closed'", trained.Errors);
        Assert.Contains("only the stretches marked 'eyes closed'", Tool.Run("inspect", zip).Output);

        float[][] signal = _cohort.Simulator.Person(9);
        string marked = Save("marked.fif", signal, new(0, 0, "EO"), new(10, 0, "Eyes Closed"), new(25, 0, "HV"));
        string part = Save("part.fif", Array.ConvertAll(signal, channel => channel[1000..2500]));
        var model = EegModel.Load(zip);
        Assert.Equal(model.Score(part).Probability, model.Score(marked).Probability, 1e-6);
        Assert.Equal(3, model.Score(marked).Epochs);
        Assert.DoesNotContain(model.Score(marked).Warnings, warning => warning.Code == "marks-missing");
        Assert.Contains("the whole recording was used",
            model.Score(part).Warnings.Single(warning => warning.Code == "marks-missing").Message);
        Assert.Contains("one is required", Tool.Run("score", zip, part, "--require-marks").Errors);
    }

    [Fact]
    public void Pooling_marked_states_is_said_until_one_is_chosen()
    {
        float[][] signal = _cohort.Simulator.Person(9);
        string Said(string file, params string[] flags) =>
            Tool.Run(["features", file, "--out", _cohort.Folder.File("x.csv"), .. flags]).Succeeded().Errors;
        string routine = Save("routine.fif", signal, new(0, 0, "EO"), new(10, 0, "Eyes Closed"));
        Assert.Contains("[pooled-states]", Said(routine));
        Assert.DoesNotContain("pooled-states", Said(routine, "--keep-marks", "eyes closed"));
        Assert.DoesNotContain("pooled-states", Said(Save("rest.fif", signal, new(0, 0, "EC"), new(9, 0, Name))));
    }

    [Fact]
    public void A_model_trained_at_rest_scores_only_rest_and_refuses_a_recording_with_none()
    {
        string zip = _cohort.Folder.File("model.zip");
        Tool.Run("train", _cohort.Path, "--rest", "--out", zip).Succeeded();
        var model = EegModel.Load(zip);
        float[][] signal = _cohort.Simulator.Person(9);
        string routine = Save("routine.fif", signal, new(0, 0, "EO"), new(5, 0, "EC"), new(20, 0, "drowsy"));
        string part = Save("part.fif", Array.ConvertAll(signal, channel => channel[500..2000]));
        Assert.Equal(model.Score(part).Probability, model.Score(routine).Probability, 1e-6);
        Assert.Contains("eyes closed 15 s, eyes open 5 s, asleep 10 s", Tool.Run("inspect", routine).Output);

        string open = Save("sub-1_task-eyesopen_eeg.fif", signal);
        Assert.Contains("--any-state", Tool.Run("score", zip, open).Errors);
        Assert.Contains("[pooled-states]", Tool.Run("score", zip, open, "--any-state").Succeeded().Errors);
    }

    [Theory]
    [InlineData("--rest")]
    [InlineData("--keep-marks", "eyes closed")]
    public void A_task_column_chooses_the_recordings_of_a_state(params string[] flags)
    {
        Save("closed.fif", _cohort.Simulator.Person(1));
        Save("open.fif", _cohort.Simulator.Person(2));
        Save("only.fif", _cohort.Simulator.Person(3));
        _cohort.Folder.Write(
            "tasks.csv", "subject,file,task\np1,closed.fif,closed\np1,open.fif,open\np2,only.fif,open\n");
        string output = _cohort.Folder.File("x.csv");
        string[] command = ["features", _cohort.Folder.File("tasks.csv"), "--level", "epoch", "--out", output];
        string said = Tool.Run([.. command, .. flags]).Succeeded().Errors;
        Assert.Equal(6, File.ReadLines(output).Count() - 1);
        Assert.Contains("nothing in the chosen state: p2", said);
        Assert.DoesNotContain("pooled", said);
        Assert.DoesNotContain("marks-missing", said);
    }

    [Fact]
    public void Epochs_within_the_kept_stretches_keep_more_and_hold_no_artefact()
    {
        var simulator = _cohort.Simulator;
        float[][] signal = [.. simulator.Person(1).Zip(simulator.Person(2), (a, b) => (float[])[.. a, .. b])];
        foreach (int second in (int[])[10, 25, 40])
        {
            for (int channel = 0; channel < signal.Length; channel++)
            {
                for (int i = -20; i < 20; i++)
                    signal[channel][100 * second + i] += 900 * MathF.Sin(i * (0.3f + 0.2f * channel));
            }
        }

        string file = Save("bursts.fif", signal);
        string output = _cohort.Folder.File("x.csv");
        int Epochs(params string[] flags)
        {
            Tool.Run(["features", file, "--clean", "--level", "epoch", "--out", output, .. flags]).Succeeded();
            return File.ReadLines(output).Count() - 1;
        }

        // Each burst spoils two epochs of the grid. The stretches between them have room for 1, 2, 2 and 3.
        Assert.Equal((6, 8), (Epochs(), Epochs("--epochs-within-kept")));
    }

    [Fact]
    public void A_model_of_the_first_format_leaves_out_bad_stretches_unless_told_not_to()
    {
        string folder = TestPaths.InRepository("tests/fixtures/format-1");
        string plain = Path.Combine(folder, "person.edf");
        string marked = _cohort.Folder.File("sub-1_eeg.edf");
        File.Copy(plain, marked);
        _cohort.Folder.Write("sub-1_events.tsv", "onset\tduration\ttrial_type\n0\t1\tBAD\n");
        var model = EegModel.Load(Path.Combine(folder, "models", "lda.zip"));

        Assert.Equal(model.Score(plain).Epochs - 1, model.Score(marked).Epochs);
        Assert.Contains(model.Score(marked).Warnings, warning => warning.Code == "bad-marks");
        Assert.Equal(
            model.Score(plain).Probability, model.WithMarks(new() { KeepBad = true }).Score(marked).Probability);
    }

    [Fact]
    public void Results_count_each_persons_losses_and_the_cache_follows_a_sidecar()
    {
        string bids = Directory.CreateDirectory(_cohort.Folder.File("bids")).FullName;
        File.WriteAllText(Path.Combine(bids, "dataset_description.json"), "{}");
        File.WriteAllLines(
            Path.Combine(bids, "participants.tsv"),
            ["participant_id\tgroup", .. Enumerable.Range(1, 6).Select(n => $"sub-{n}\t{TestCohort.Label(n)}")]);
        for (int n = 1; n <= 6; n++)
        {
            Directory.CreateDirectory(Path.Combine(bids, $"sub-{n}", "eeg"));
            Save($"bids/sub-{n}/eeg/sub-{n}_task-rest_eeg.fif", _cohort.Simulator.Person(n), new Mark(3, 0, Name));
        }

        string output = _cohort.Folder.File("out");
        JsonElement First(string seconds, params string[] flags)
        {
            _cohort.Folder.Write("bids/sub-1/eeg/sub-1_task-rest_events.tsv",
                $"onset\tduration\ttrial_type\n10\t{seconds}\tBAD_{Name}\n");
            Tool.Run(["evaluate", bids, "--cache", _cohort.Folder.File("cache"), "--out", output, .. flags])
                .Succeeded();
            return Tool.Results(output).GetProperty("recordings")[0];
        }

        Assert.Equal(6, First("2", "--keep-bad").GetProperty("epochs").GetInt32());
        Assert.Equal(5, First("2").GetProperty("epochs").GetInt32());
        JsonElement longer = First("7");
        Assert.Equal((4, 7), (longer.GetProperty("epochs").GetInt32(),
            longer.GetProperty("marks").GetProperty("badSeconds").GetDouble()));
        Assert.Contains("in 1 of the people (7 s in 1 stretch)", File.ReadAllText(Path.Combine(output, "report.html")));
        Assert.All(Directory.GetFiles(output), file => Assert.DoesNotContain(Name, File.ReadAllText(file)));
        Assert.Contains("bad (1, 7 s), other text (6)", Tool.Run("inspect", bids).Output);
    }

    [Fact]
    public void Inspect_counts_marks_by_kind_and_prints_no_free_text()
    {
        string path = Save("a.fif", _cohort.Simulator.Person(1), new(1, 2, $"BAD {Name}"), new(4, 0, $"EC {Name}"),
            new(5, 0, Name), new(6, 0, "S 12"));
        Assert.Contains(
            "bad (1, 2 s), eyes closed (1), other text (1), code S12 (1)", Tool.Run("inspect", path).Output);
        Assert.DoesNotContain(
            Name, Tool.Run("inspect", path).Output + Tool.Run("inspect", path, "--json").Succeeded().Output);
    }

    [Fact]
    public void A_mark_that_no_recording_has_is_a_fault()
    {
        Outcome outcome =
            Tool.Run("features", _cohort.Path, "--keep-marks", "eyes clsoed", "--out", _cohort.Folder.File("x.csv"));
        Assert.NotEqual(0, outcome.Status);
        Assert.Contains("No recording has a mark 'eyes clsoed'", outcome.Errors);
    }

    [Fact]
    public void No_electrode_is_left_out_in_silence()
    {
        float[][] signal = _cohort.Simulator.Person(1);
        string extra = new FifWriter([.. TestCohort.Sites, "Sp1", "F3-C3", "ECG"], 100, [.. signal, .. signal[..3]])
            .Write(_cohort.Folder.File("a.fif"));
        Assert.Contains("2 channels that may be EEG",
            Tool.Run("features", extra, "--out", _cohort.Folder.File("x.csv")).Succeeded().Errors);
    }

    [Fact]
    public void A_zero_reference_row_without_a_name_is_left_out()
    {
        for (int n = 1; n <= 6; n++)
        {
            string folder = Directory.CreateDirectory(_cohort.Folder.File($"study/{TestCohort.Label(n)}")).FullName;
            File.WriteAllBytes(
                Path.Combine(folder, $"s{n}.npy"), NpyWriter.Rows([.. _cohort.Simulator.Person(n), new float[3000]]));
        }

        string output = _cohort.Folder.File("out");
        Outcome outcome = Tool.Run(
            "evaluate", _cohort.Folder.File("study"), "--rate", "100", "--unit", "uV", "--notes", "--out",
                output).Succeeded();
        Assert.Contains("were left out: Ch11", outcome.Errors);
        Assert.Equal(10, Tool.Results(output).GetProperty("provenance")
            .GetProperty("signals")[0].GetProperty("channels").GetArrayLength());
    }

    [Theory]
    [InlineData("bad_interval.vhdr", 3)]
    [InlineData("mne_edge.edf", 3)]
    [InlineData("bids", 12)]
    public void Marked_files_from_other_tools_keep_the_epochs_that_MNE_keeps(string name, int epochs)
    {
        string output = _cohort.Folder.File("x.csv");
        Tool.Run("features", TestPaths.Shared($"cases/bad-marks/{name}"), "--level", "epoch", "--out", output)
            .Succeeded();
        Assert.Equal(epochs, File.ReadLines(output).Count() - 1);
    }

    private string Save(string name, float[][] signal, params Mark[] marks) =>
        new FifWriter(TestCohort.Sites, 100, signal) { Annotations = marks }.Write(_cohort.Folder.File(name));
}
