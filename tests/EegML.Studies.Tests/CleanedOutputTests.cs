using System.Globalization;
using System.Text;
using EegML.Cleaning;
using EegML.Data;
using EegML.Extraction;
using EegML.Preparation;
using EegML.Studies.Inspection;

namespace EegML.Studies.Tests;

public sealed class CleanedOutputTests : IDisposable
{
    private static readonly Experiment Notch = new() { Cleaning = [new NotchCleaning { Frequency = 40 }] };

    private readonly TempFolder _folder = new();

    private string Out => _folder.File("above/out");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0.1, 35.0, false, "HP:0.5Hz LP:35Hz N:50Hz")]
    [InlineData(1.6, null, false, "HP:1.6Hz N:50Hz")]
    [InlineData(0.0, 70.0, true, "HP:1Hz LP:40Hz N:50Hz")]
    public void The_header_states_the_band_that_the_source_and_the_steps_leave(
        double low, double? high, bool hasSteps, string expected)
    {
        string raw = Write("raw.edf", Head(), filters: new() { HighPass = low, LowPass = high, Notch = 50 });
        string cleaned = Clean(raw, hasSteps ? new() { Cleaning = [new ButterworthCleaning()] } : new());
        Assert.Contains(expected.PadRight(80), File.ReadAllText(cleaned, Encoding.Latin1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_splice_is_marked_both_bad_and_edge(bool keepsBad)
    {
        string raw = Write("raw.edf", Head(), marks: [new(5, 0, "boundary")]);
        using var file = Recording.Open(Clean(raw, Notch with { Marks = new() { KeepBad = keepsBad } }));
        Assert.Equal([new(5, 0, "BAD boundary"), new(5, 0, "EDGE boundary")], file.Marks);
    }

    [Theory]
    [InlineData(90_000)]
    [InlineData(-250_000)]
    public void An_offset_costs_no_resolution(float offset)
    {
        SimulatedHead head = Head();
        float[][] samples = [.. head.Floats.Select(row => Array.ConvertAll(row, value => value + offset))];
        using var raw = Recording.FromSamples(head.Names, head.Rate, samples);
        using var cleaned = CleanedRecording.Of(raw, Notch);
        cleaned.Save(_folder.File("cleaned.edf"));
        using var file = Recording.Open(_folder.File("cleaned.edf"));
        float[] expected = new float[head.Length], read = new float[head.Length];
        cleaned.Read(0, 0, expected);
        file.Read([0], 0, read.Length, read);
        Assert.All(expected.Zip(read), pair => Assert.Equal(pair.First, pair.Second, 0.04));
    }

    [Fact]
    public void A_range_that_sixteen_bits_cannot_hold_is_warned_of()
    {
        SimulatedHead head = Head();
        float[][] drifting = [.. head.Floats.Select(row => row.Select((value, i) => value + 50 * i).ToArray())];
        using (FileStream stream = File.Create(_folder.File("raw.edf")))
            EdfWriter.Write(stream, head.Names, head.Rate, drifting);
        Experiment experiment = Notch with { Cohort = new() { Path = _folder.File("raw.edf") } };
        var run = CleaningRun.Of(experiment, _folder.File("c.edf"));
        Assert.Contains(run.Warnings, warning => warning.Message.Contains("steps of over 0.5 µV"));
    }

    [Theory]
    [InlineData(64, 500, 1000, 0)]
    [InlineData(256, 2048, 2051, 0)]
    [InlineData(30, 1000, 2000, 400)]
    public void No_record_is_larger_than_the_standard_allows(int channels, int rate, int samples, int marks)
    {
        string[] labels = [.. Enumerable.Range(1, channels).Select(number => $"E{number}")];
        var writer = new EdfWriter(rate, samples)
        {
            Labels = labels,
            Peaks = labels.Select(_ => 1.0),
            Marks = [.. Enumerable.Range(0, marks).Select(i => new Mark(i / 200.0, 0, $"S {i}"))],
        };
        using (FileStream stream = File.Create(_folder.File("wide.edf")))
            writer.Write(stream, (_, _, part) => part.Clear());
        byte[] bytes = File.ReadAllBytes(_folder.File("wide.edf"));
        int records = int.Parse(Encoding.ASCII.GetString(bytes, 236, 8), CultureInfo.InvariantCulture);
        Assert.InRange((bytes.Length - 256 * (channels + 2)) / records, 1, 61_440);
        using var file = Recording.Open(_folder.File("wide.edf"));
        Assert.Equal((rate, marks), (file.Channels[0].Rate, file.Marks.Count(mark => mark.Text[0] == 'S')));
    }

    [Fact]
    public void A_stopped_run_leaves_the_folder_as_it_was_and_a_finished_one_leaves_nothing_stale()
    {
        void Stop(Experiment experiment)
        {
            using var stop = new CancellationTokenSource();
            var run = new RunOptions { Jobs = 1, Cancellation = stop.Token, Progress = new OnCleaned(stop.Cancel) };
            Assert.Throws<OperationCanceledException>(() => CleaningRun.Of(experiment, Out, run: run));
        }

        string[] Contents() => [.. Directory.GetFileSystemEntries(Out).Order().Select(File.ReadAllText)];

        Stop(People(3));
        Assert.False(Directory.Exists(Out));
        CleaningRun.Of(People(3), Out);
        string[] before = Contents();
        Stop(People(3) with { Cleaning = [new ButterworthCleaning()] });
        Assert.Equal(before, Contents());

        CleaningRun.Of(People(2), Out);
        Assert.Equal(
            ["cleaning.csv", "cohort.csv", "p0.edf", "p1.edf"],
            Directory.GetFileSystemEntries(Out).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_new_folder_is_refused_while_it_is_written_and_so_after_a_kill()
    {
        int looks = 0;
        void Look()
        {
            looks++;
            AssertUnfinished(Out, _folder.File("above"));
            Assert.Contains("no other run", Assert.Throws<EegInputException>(() => new StagedFolder(Out)).Message);
        }

        CleaningRun.Of(People(2), Out, run: new() { Jobs = 1, Progress = new OnCleaned(Look) });
        Assert.Equal(2, looks);
    }

    [Fact]
    public void A_folder_that_was_replaced_in_part_is_refused_by_every_way_in_until_it_is_written_again()
    {
        CleaningRun.Of(People(2), Out);

        // A folder in the place of the last file makes its move fail.
        string obstacle = Directory.CreateDirectory(Path.Combine(Out, "p2.edf")).FullName;
        Assert.Throws<EegInputException>(() => CleaningRun.Of(People(3), Out));
        string outside = _folder.Write("outside.csv", "subject,file\np0,above/out/p0.edf");
        AssertUnfinished(Out, Path.Combine(Out, "cohort.csv"), _folder.File("above"), outside);

        Directory.Delete(obstacle);
        CleaningRun.Of(People(3), Out);
        Assert.Equal(3, Cohort.Scan(Out, new(), needsLabels: false).Subjects.Count);
    }

    [Fact]
    public void The_epochs_shown_are_those_that_evaluation_uses()
    {
        for (int i = 0; i < 4; i++)
        {
            SimulatedHead head = SimulatedHead.Of(30, "Fp1 Fp2 C3 C4", rate: 100, i);
            double[] pops = head.Events([7.1, 17.1], 0.4, t => 300 * Math.Sin(Math.Tau * 2.5 * t));
            Write($"raw/{i}.edf", head.Plus(SimulatedHead.Only("C3"), pops), marks: [new(25, 5, "BAD")]);
        }

        var experiment = new Experiment { Cohort = new() { Path = Table(4) }, Epochs = new() { Seconds = 5 } };
        var run = CleaningRun.Of(experiment, Out, _folder.File("page.html"));
        var features = new CohortFeatures(experiment.ScanCohort(needsLabels: false), new());
        CleaningChain chain = features.Signal(experiment with { Clean = true }).Chain;
        foreach (CleanedFile file in run.Recordings)
        {
            using Recording recording = file.Source.Open();
            int used = EpochReader.Read(recording, chain, 4, _ => { }).Epochs;
            Assert.Equal((3, 3, 6), (used, file.UsedEpochs, file.AllEpochs));
        }

        Assert.Contains("uses 12 of 24 epochs", run.ToText());
        Assert.Contains("uses 3 of 6 epochs", File.ReadAllText(_folder.File("page.html")));
        string[] lines = File.ReadAllLines(Path.Combine(Out, "cleaning.csv"));
        Assert.EndsWith(",usedEpochs,allEpochs", lines[0]);
        Assert.EndsWith(",3,6", lines[1]);

        // Without a report they are not counted, which must not read as a refusal.
        var quick = CleaningRun.Of(experiment, Out);
        Assert.All(quick.Recordings, file => Assert.Null(file.UsedEpochs));
        Assert.Contains("Ask for the report", quick.ToText());
        Assert.DoesNotContain("Epochs used", quick.ToText());
    }

    [Fact]
    public void The_page_names_each_state_and_the_cleaned_file_has_the_same_states()
    {
        Mark[] marks = [new(0, 0, "silmät kiinni"), new(4, 2, "mental arithmetic"), new(6, 0, "eyes open")];
        Experiment experiment = Notch with
        {
            Cohort = new() { Path = Write("raw.edf", Head(), marks) },
            Marks = new() { Words = ["eyes closed: silmät kiinni"] },
        };
        CleaningRun.Of(experiment, _folder.File("c.edf"), _folder.File("page.html"));
        Assert.Matches(
            "(?s)>eyes closed, 4 s<.*>eyes open, 4 s<.*>task, 2 s<", File.ReadAllText(_folder.File("page.html")));
        using var cleaned = Recording.Open(_folder.File("c.edf"));
        Assert.Equal(
            new Dictionary<string, double> { ["eyes closed"] = 4, ["eyes open"] = 4, ["task"] = 2 },
            StateTimeline.Of(cleaned).Seconds());
    }

    private static SimulatedHead Head(int seed = 0) => SimulatedHead.Of(10, "Fp1 Fp2 C3 C4", rate: 100, seed);

    private static void AssertUnfinished(params string[] paths) => Assert.All(paths, path =>
        Assert.Contains("is unfinished", Assert.Throws<EegInputException>(() => Inspector.Of(path)).Message));

    private Experiment People(int count)
    {
        for (int i = 0; i < count; i++)
            Write($"raw/{i}.edf", Head(i));
        return Notch with { Cohort = new() { Path = Table(count) } };
    }

    private string Table(int count) => _folder.Write(
        "raw/cohort.csv", "subject,file\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"p{i},{i}.edf\n")));

    private string Clean(string raw, Experiment experiment) =>
        CleaningRun.Of(experiment with { Cohort = new() { Path = raw } }, _folder.File("c.edf")).Recordings[0].Output!;

    private string Write(string name, SimulatedHead head, Mark[]? marks = null, HeaderFacts? filters = null)
    {
        float[][] samples = head.Floats;
        var writer = new EdfWriter(head.Rate, head.Length)
        {
            Labels = head.Names,
            Peaks = samples.Select(_ => 500.0),
            Marks = marks ?? [],
            Filters = filters ?? new(),
        };
        using FileStream stream = File.Create(_folder.File(name));
        writer.Write(stream, (channel, start, part) => samples[channel].AsSpan((int)start, part.Length).CopyTo(part));
        return stream.Name;
    }

    private sealed class OnCleaned(Action action) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value)
        {
            if (value.Stage == "Cleaning recordings")
                action();
        }
    }
}
