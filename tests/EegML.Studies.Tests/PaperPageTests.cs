using EegML.Data;
using EegML.Studies.Reports;
using EegML.Studies.Tables;

namespace EegML.Studies.Tests;

public sealed class PaperPageTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 14);

    private string Out => Path.Combine(_cohort.Folder.Path, "out");

    private Experiment Experiment => new()
    {
        Cohort = new() { Path = _cohort.Path, Classes = ["patient", "control"], Task = "rest", SkipUnusable = true },
        Pipelines = [Pipeline.Spectral],
        Study = [new TripodItem()],
    };

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void Everyone_is_counted_once_however_they_were_left_out()
    {
        static string Row(int n) => string.Join(
            ',',
            $"p{n}",
            n == 2 ? "other" : n == 4 ? "" : TestCohort.Label(n),
            n == 6 ? "" : n == 1 ? "gone.edf" : $"{TestCohort.Id(n)}.edf",
            n == 8 ? "count" : "rest",
            n is 1 or 2 or 3 or 5 or 7 or 9 or 11 or 13 ? "<drowsy>" : "",
            n < 28 ? $"{40 + n}" : "",
            n % 4 < 2 ? "F" : "M");
        File.WriteAllLines(
            Path.Combine(_cohort.Path, "cohort.csv"),
            ["subject,label,file,task,left out [left-out],age,sex", .. Enumerable.Range(1, 28).Select(Row)]);
        File.WriteAllText(_cohort.FileOf(10), "no EDF");
        ExperimentResults results = Experiment.Evaluate();
        results.Save(Out);

        var flow = new ParticipantFlow(results.Findings.Cohort.Features.Cohort, label => label);
        Assert.Equal((28, 16), (flow.Listed, flow.Analysed));
        Assert.Equal([1, 7, 1, 1, 1, 1], flow.Reasons.Select(reason => reason.People));
        string diagram = File.ReadAllText(Path.Combine(Out, "figures", "participants.svg"));
        Assert.Contains("7: &lt;drowsy&gt; (7 patient)", diagram);

        // The patients left are 55, 57, ... 67 years old.
        Assert.Contains("61.0 (4.3)", results.ToText());
        Assert.Matches(@"Sex F +3 / 5 +too few +\d of 3 +\d of 5", results.ToText());
        Assert.Contains("subgroups", LinkedPlaces());
    }

    [Fact]
    public void The_tables_reasons_reach_scoring_the_written_table_and_the_check_of_losses()
    {
        _cohort.Table(column: "why", value: n => n is 1 or 3 or 5 ? "withdrew" : "");
        var options = new CohortOptions { Roles = new Dictionary<string, string> { ["why"] = "left-out" } };
        Assert.Equal(25, Cohort.ScanToScore(_cohort.Path, options).Subjects.Count);

        string written = Path.Combine(_cohort.Folder.Path, "people.csv");
        ProposedTable.Save(Cohort.Load(_cohort.Path, options), written);
        Cohort again = Cohort.Load(written);
        Assert.Equal(["sim-001", "sim-003", "sim-005"], again.LeftOut.Select(one => one.Id));
        string message = Assert.Single(Evaluation.UnevenLosses.Warnings(again)).Message;
        Assert.Contains("3 of 14 patient, 0 of 14 control", message);
        Assert.Contains("patient: withdrew (3)", message);
    }

    [Fact]
    public void The_checklist_of_an_outside_test_claims_only_what_its_report_has()
    {
        _cohort.Table();
        Experiment experiment = Experiment with { Cohort = new() { Path = _cohort.Path } };
        EegModel model = experiment.Train();
        experiment.Test(model).Save(Out);
        string path = Path.Combine(Out, "tripod.html"), page = File.ReadAllText(path);
        Assert.Equal(27, page.Split("<h3>").Length - 1);
        Assert.Contains("the saved model was not refitted", page);
        Assert.Contains("participants", LinkedPlaces());
        Assert.Empty(LinkedPlaces().Intersect(["subgroups", "sites", "characteristics", "learning-curve"]));

        (experiment with { Study = [] }).Test(model).Save(Out);
        Assert.False(File.Exists(path));
    }

    private string[] LinkedPlaces()
    {
        string report = File.ReadAllText(Path.Combine(Out, "report.html"));
        string checklist = File.ReadAllText(Path.Combine(Out, "tripod.html"));
        string[] places = [.. checklist.Split("report.html#").Skip(1).Select(rest => rest.Split('"')[0])];
        Assert.All(places, place => Assert.Contains($"id=\"{place}\"", report));
        return places;
    }
}
