using EegML.Data;
using EegML.Data.Simulation;

namespace EegML.Studies.Tests;

public sealed class MarksFileTests : IDisposable
{
    private const string Header = "file,start,seconds,electrode,mark\n";

    private readonly TempFolder _folder = new();

    public MarksFileTests() => new CohortSimulator { PeoplePerClass = 6, Seconds = 16 }.Write(_folder.Path);

    private string Marks => _folder.File("review/marks.csv");

    [Fact]
    public void Marks_are_saved_with_paths_from_their_folder_and_read_back()
    {
        ManualMark[] marks =
        [
            new(_folder.File("sim-001.edf"), new(1.5, 2)) { Text = "bad: \"chews\", twice" },
            new(_folder.File("sim-002.edf"), null, "T3"),
        ];
        MarksFile.Save(Marks, marks);
        Assert.Equal(marks, MarksFile.Read(Marks));
        Assert.EndsWith("\n../sim-002.edf,,,T3,bad\n", File.ReadAllText(Marks));
        using Recording recording = Load().Subjects[1].Recordings[0].Open();
        Assert.Equal("T7", recording.Channels.Single(channel => channel.IsBad).Name);
    }

    [Fact]
    public void Evaluation_uses_the_marks_despite_its_cache_and_tells_of_them()
    {
        var run = new RunOptions { CacheFolder = _folder.File("cache") };
        var experiment = new Experiment
        {
            Cohort = new() { Path = _folder.File("cohort.csv"), MarksFile = Marks },
            Evaluation = new() { Folds = 2, Repeats = 1 },
        };
        experiment.Save(_folder.File("experiment.yaml"));
        Assert.Contains("marksFile: review/marks.csv", File.ReadAllText(_folder.File("experiment.yaml"))
            .Replace("\"", ""));
        File.WriteAllText(Marks, Header);
        int Epochs(ExperimentResults results) => results.Findings.Cohort.People.Sum(person => person.Epochs);
        int before = Epochs(experiment.Evaluate(run));

        // Of 16 s, which hold three epochs, the patients keep 8 s, which hold one.
        File.WriteAllText(Marks,
            Header + string.Concat(Enumerable.Range(0, 6).Select(i => $"../sim-{2 * i + 1:000}.edf,8,8\n")));
        ExperimentResults marked = Experiment.Load(_folder.File("experiment.yaml")).Evaluate(run);
        Assert.Equal((12 * 3, 6 * 3 + 6 * 1), (before, Epochs(marked)));
        Assert.Contains("In 6 recordings, 6 stretches and 0 electrodes were marked", Reports.MethodsText.Of(marked));
        string json = Settings.SettingsJson.Document(Output.ResultsJson.Document(marked));
        Assert.Contains("\"path\": \"review/marks.csv\"", json);
        Assert.Contains("marks made by hand", json);
    }

    [Theory]
    [InlineData("../sim-001.edf,1,,,bad", "row 2: the start '1'")]
    [InlineData("../sim-001.edf,-1,2,,bad", "row 2: the start must be")]
    [InlineData("../sim-001.edf,1,0,,bad", "row 2: the start must be")]
    [InlineData("../sim-001.edf,,,,bad", "row 2: it marks nothing")]
    [InlineData("../sim-001.edf,1,2,,good", "row 2: 'good' is no mark")]
    [InlineData("../sim-001.edf,1,5,2,5,,bad", "row 2: it has more cells")]
    [InlineData(",1,2,,bad", "row 2: it names no file")]
    [InlineData("../sim-001.edf,16,2,,bad", "is marked at 16 s")]
    [InlineData("../sim-001.edf,,,Q9,bad", "has no electrode 'Q9'")]
    public void A_faulty_row_is_refused(string row, string expected)
    {
        File.WriteAllText(Marks, Header + row);
        Assert.Contains(expected, Assert.Throws<EegInputException>(() => Load().Subjects[0].Recordings[0].Open())
            .Message);
    }

    [Fact]
    public void A_row_for_a_stranger_is_warned_of()
    {
        File.WriteAllText(Marks, Header + "../sim-001.edf,1,2\n../sim-100.edf,1,2");
        string message = Load().Warnings.Single(warning => warning.Code == "marks-unused").Message;
        Assert.Contains("sim-100.edf", message);
        Assert.DoesNotContain("sim-001.edf", message);
    }

    [Fact]
    public void A_mutated_file_is_read_or_refused()
    {
        const string Sound = Header + "../sim-001.edf,1.5,2,,bad\n../sim-002.edf,,,T7,bad\n../sim-003.edf,3,1,Fz,bad\n";
        string[] tokens = ["-1", "1e308", "NaN", "\"", ",", ";", "\n", "\0", " ", "..", "/", ""];
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            int at = random.Next(Sound.Length - 3);
            File.WriteAllText(Marks, Sound.Remove(at, random.Next(4)).Insert(at, tokens[random.Next(tokens.Length)]));
            try
            {
                Assert.All(MarksFile.Read(Marks), mark => Assert.True(
                    mark.Stretch is { Start: >= 0, Duration: > 0 and < 1e9 }
                        || mark is { Stretch: null, Electrode: not null }));
            }
            catch (EegInputException error)
            {
                Assert.Contains(Marks, error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 50, 290);
    }

    public void Dispose() => _folder.Dispose();

    private Cohort Load() => Cohort.Load(_folder.File("cohort.csv"), new() { MarksFile = Marks });
}
