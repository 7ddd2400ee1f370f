using System.Text;
using System.Text.Json;
using EegML.Data;

namespace EegML.Cli.Tests;

public sealed class CleanCommandTests : IDisposable
{
    private const string Sites = "Fp1 Fp2 F3 F4 C3 C4 O1 O2";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_cleaned_file_keeps_states_and_bad_marks_and_nothing_that_names_the_person()
    {
        Mark[] marks =
            [new(1, 0, "Jane Doe eyes closed"), new(3, 0, "Doe is talking to her son"), new(10, 2, "BAD Doe")];
        string raw = Write("Doe.edf", 0, marks), cleaned = _folder.File("cleaned.edf");
        Assert.Contains("1 eye component", Tool.Run("clean", raw, "--out", cleaned).Succeeded().Output);
        Assert.DoesNotContain("Doe", File.ReadAllText(cleaned, Encoding.Latin1));
        using var file = Recording.Open(cleaned);
        Assert.Equal(30, file.Duration);
        Assert.Contains(new(1, 0, "eyes closed"), file.Marks);
        Assert.Contains(new(10, 2, "BAD_signal"), file.Marks);
    }

    [Fact]
    public void No_input_and_no_foreign_file_is_written_over()
    {
        string raw = Write("raw.edf", 0), other = _folder.Write("other.edf", "precious"),
            link = _folder.File("link.edf");
        File.CreateSymbolicLink(link, raw);
        byte[] before = File.ReadAllBytes(raw);
        foreach (string output in (string[])[raw, other, link])
            Assert.Contains("would destroy it", Tool.Run("clean", raw, "--out", output).Errors);
        Assert.Equal(before, File.ReadAllBytes(raw));
        Assert.Equal("precious", File.ReadAllText(other));
        Assert.Equal(2, Tool.Run("clean", raw).Status);
    }

    [Fact]
    public void A_cleaned_cohort_is_a_cohort_with_the_same_bytes_on_any_number_of_threads()
    {
        string cohort = Cohort(), one = _folder.File("one"), two = _folder.File("two");
        Tool.Run("clean", cohort, "--out", one, "--jobs", "1").Succeeded();
        Tool.Run("clean", cohort, "--out", two, "--jobs", "3").Succeeded();
        Assert.All(Directory.GetFiles(one),
            file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(file.Replace(one, two))));
        Assert.Equal(["subject,label,file,task,age", "p0,a,p0_rest.edf,rest,60"],
            File.ReadLines(Path.Combine(one, "cohort.csv")).Take(2));
        Assert.DoesNotContain(
            "uncleaned", Tool.Run("evaluate", one, "--out", _folder.File("results")).Succeeded().Errors);
        Assert.Contains("would destroy it", Tool.Run("clean", one, "--out", one).Errors);
    }

    [Fact]
    public void A_cleaned_cohort_keeps_measures_and_categories_and_nothing_that_tells_who_is_who()
    {
        string Row(int i) => $"p{i},{"ab"[i % 2]},{Path.GetFileName(Write($"raw/{i}.edf", i))},{60 + i},ward {i / 2},"
            + $"2{i}.5,Doe {"ABCD"[i]},2021-03-0{1 + i / 2},44{i}901,1950";
        const string Header = "subject,label,file,age,unit of care,MMSE,who,seen,chart,birth year";
        string[] lines = [Header, .. Enumerable.Range(0, 4).Select(Row)];
        string table = _folder.Write("raw/cohort.csv", string.Join('\n', lines));
        Outcome outcome = Tool.Run("clean", table, "--out", _folder.File("out")).Succeeded();
        Assert.Equal(
            ["subject,label,file,age,unit of care,MMSE", "p0,a,p0.edf,60,ward 0,20.5"],
            File.ReadLines(_folder.File("out/cohort.csv")).Take(2));
        Assert.Contains("cohort.csv: who, seen, chart, birth year.", outcome.Errors);
    }

    [Fact]
    public void An_unusable_recording_stops_the_cleaning_of_a_cohort_unless_it_may_be_skipped()
    {
        string cohort = Cohort(), output = _folder.File("out");
        File.WriteAllText(_folder.File("raw/3.edf"), "damaged");
        Assert.Equal(1, Tool.Run("clean", cohort, "--out", output).Status);
        Assert.Contains("p3", Tool.Run("clean", cohort, "--out", output, "--skip-unusable").Succeeded().Errors);
        Assert.Equal(
            ["p0", "p1", "p2", "p4", "p5", "p6", "p7"],
            File.ReadLines(Path.Combine(output, "cohort.csv")).Skip(1).Select(row => row[..2]));
    }

    [Fact]
    public void A_raw_cohort_gets_a_hint_and_clean_runs_ahead_of_a_pipelines_own_steps()
    {
        string cohort = Cohort(), results = _folder.File("results");
        string config =
            _folder.Write("own.yaml", "pipelines:\n- { name: own, features: [spectral], cleaning: [butterworth] }");
        Assert.Contains("[uncleaned]", Tool.Run("evaluate", cohort, "--out", results).Succeeded().Errors);
        Assert.DoesNotContain("[uncleaned]",
            Tool.Run("evaluate", cohort, "--config", config, "--clean", "--out", results).Succeeded().Errors);
        JsonElement steps =
            Tool.Results(results).GetProperty("provenance").GetProperty("signals")[0].GetProperty("cleaning");
        Assert.Equal(
            ["auto", "butterworth"], steps.EnumerateArray().Select(step => step.GetProperty("type").GetString()));
        Assert.Equal(1, Tool.Results(results).GetProperty("recordings")[0].GetProperty("cleaning")
            .GetProperty("eyeComponents").GetDouble());
        Assert.Contains("What cleaning removed", File.ReadAllText(Path.Combine(results, "report.html")));
    }

    [Fact]
    public void A_model_remembers_to_clean_and_one_that_does_not_says_that_a_file_is_raw()
    {
        string cohort = Cohort(), model = _folder.File("model.zip"), person = Write("new.edf", 50);
        Tool.Run("train", cohort, "--clean", "--out", model).Succeeded();
        Assert.Contains("auto", Tool.Run("inspect", model).Output);
        Assert.DoesNotContain("uncleaned", Tool.Run("score", model, person).Succeeded().Output);
        Tool.Run("train", cohort, "--out", model).Succeeded();
        Assert.Contains("uncleaned", Tool.Run("score", model, person).Succeeded().Output);
        Assert.Contains("trained without",
            Tool.Run("evaluate", cohort, "--model", model, "--clean", "--out", _folder.File("r")).Errors);
    }

    [Theory]
    [InlineData("name: nothing on cleaning", "Fp1", true)]
    [InlineData("cleaning: [reference, butterworth]", "Fp1", false)]
    [InlineData("clean: true\ncleaning: [bipolar]", "Fp1-F3", true)]
    public void Auto_runs_unless_the_experiment_file_gives_steps(string yaml, string firstChannel, bool isAuto)
    {
        string cleaned = _folder.File("cleaned.edf"), config = _folder.Write("steps.yaml", yaml);
        Outcome outcome = Tool.Run(
            "clean", Write("raw.edf", 0), "--config", config, "--out", cleaned, "--report", _folder.File("page.html"));
        Assert.Equal(isAuto, outcome.Succeeded().Output.Contains("eye component"));
        using var file = Recording.Open(cleaned);
        Assert.Equal(firstChannel, file.Channels[0].Label);
    }

    private string Cohort()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 8)
            .Select(i => $"p{i},{"ab"[i % 2]},{Path.GetFileName(Write($"raw/{i}.edf", i))},rest,{60 + i}");
        return _folder.Write("raw/cohort.csv", string.Join('\n', rows.Prepend("subject,label,file,task,age")));
    }

    private string Write(string name, int seed, params Mark[] marks)
    {
        SimulatedHead head = SimulatedHead.Of(30, Sites, rate: 100, seed).Blinking(3 + seed % 5 / 4.0, size: 300);
        float[][] samples = head.Floats;
        var writer = new EdfWriter(100, head.Length)
        {
            Labels = head.Names,
            Peaks = [.. samples.Select(_ => 400.0)],
            Marks = marks,
        };
        using FileStream stream = File.Create(_folder.File(name));
        writer.Write(stream, (channel, start, part) => samples[channel].AsSpan((int)start, part.Length).CopyTo(part));
        stream.Position = 8;
        stream.Write("0815 F 02-MAY-1951 Jane_Doe"u8);
        return stream.Name;
    }
}
