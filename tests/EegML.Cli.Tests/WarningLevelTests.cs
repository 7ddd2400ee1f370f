using System.Text.Json;
using EegML.Data;

namespace EegML.Cli.Tests;

public sealed class WarningLevelTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 6, seconds: 8);

    private string Out => _cohort.Folder.File("out");

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData(1, false, "minor warning [bad-marks]: a\n")]
    [InlineData(2, false, "2 notes: [bad-marks], [same-mix]. Add --notes to read them.\n")]
    [InlineData(2, true, "minor warning [bad-marks]: a\nminor warning [same-mix]: b\n")]
    public void The_terminal_starts_with_the_serious_and_folds_several_notes(int notes, bool showsNotes, string end)
    {
        using var errors = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(TextWriter.Null, errors, false, CancellationToken.None) { ShowsNotes = showsNotes };
        EegWarning[] routine = [new("bad-marks", "a"), new("same-mix", "b")];
        terminal.Warn([.. routine[..notes], new("no-eeg", "c"), new("confound", "d")]);
        Assert.Equal($"serious warning [confound]: d\nwarning [no-eeg]: c\n{end}", errors.ToString());
    }

    [Fact]
    public void A_confound_comes_before_routine_lists_everywhere_and_a_clinical_score_is_a_note()
    {
        _cohort.Table(column: "age,MMSE", value: n => n % 2 == 1 ? $"{70 + n},{10 + n}" : $"{30 + n},{28 + n % 3}");
        _cohort.Write(1, _cohort.Simulator.Person(1).Map((channel, _, value) => channel == 4 ? 0 : value));
        string errors = Tool.Run("evaluate", _cohort.Path, "--out", Out).Succeeded().Errors;
        Assert.StartsWith("serious warning [confound]: age", errors);
        Assert.DoesNotContain("MMSE", errors);
        Assert.Contains("[confound]: MMSE", Tool.Run("evaluate", _cohort.Path, "--out", Out, "--notes").Errors);

        JsonElement[] warnings = [.. Tool.Results(Out).GetProperty("warnings").EnumerateArray()];
        Assert.Equal(["code", "message", "level"], warnings[0].EnumerateObject().Select(field => field.Name));
        Assert.Equal("serious", warnings[0].GetProperty("level").GetString());
        Assert.Equal("note", warnings[^1].GetProperty("level").GetString());
        Assert.Matches(
            "Warnings</h2>\n<p class=\"warning serious\">.*>Serious<.*age alone",
            File.ReadAllText(Path.Combine(Out, "report.html")));
    }
}
