using System.Text;
using System.Text.RegularExpressions;
using EegML.Data;

namespace EegML.Studies.Tests;

public sealed class WarningCatalogTests
{
    // A literal that opens a warning, a tuple from which one is made, or a constant for its code. No message
    // starts with "new(".
    private const string Raised =
        @"(?:[Ww]arn\(|new(?: [\w.]*EegWarning)?\(|return \(|[?:>]\s+\(|Code = |About\([^""]*?)\s*"
        + @"""([a-z]+(?:-[a-z]+)*)""\s*(?:;|,(?! new\())";

    private const string Introduction = """
        # What to do about a warning

        An *error* stops the work. A *warning* lets it go on, and has one of three levels. Serious ones come first. The
        terminal folds several notes into one line, and `--notes` prints them. In C#, an `EegWarning` has its `Level`
        and `Advice`.

        """;

    private static readonly (WarningLevel Level, string Heading, string Meaning)[] Sections =
    [
        (WarningLevel.Serious, "Serious", "These can change the conclusion. A `confound` that only follows from the "
            + "condition, such as a clinical score, is a note."),
        (WarningLevel.Check, "Check", "Something was guessed or left out. `ids-in-training` is serious or a note "
            + "where [the evidence](scoring.md#the-model-file) is clear."),
        (WarningLevel.Note, "Note", "These record routine work."),
    ];

    private static string[] Codes => [.. WarningCatalog.Kinds.SelectMany(kind => kind.Codes)];

    [Fact]
    public void The_catalogue_has_each_code_that_the_source_raises_once_and_no_other()
    {
        string[] raised =
        [
            .. from path in Directory.GetFiles(TestPaths.InRepository("src"), "*.cs", SearchOption.AllDirectories)
               let text = File.ReadAllText(path)
               where Regex.IsMatch(text, @"[Ww]arn(ings?)?\b|string Code\b")
               from match in Regex.Matches(text, Raised)
               select match.Groups[1].Value,
        ];
        Assert.Empty(raised.Except(Codes));
        Assert.Empty(Codes.Except(raised));
        Assert.Distinct(Codes);
    }

    [Fact]
    public void A_warning_takes_its_codes_level_and_an_unknown_code_is_to_be_checked()
    {
        Assert.Equal(WarningLevel.Serious, new EegWarning("confound", "").Level);
        Assert.Equal(WarningLevel.Note, new EegWarning("bad-marks", "").Level);
        Assert.Contains("better-matched groups", new EegWarning("confound", "").Advice);
        var foreign = new EegWarning("of-my-own", "");
        Assert.Equal((WarningLevel.Check, null), (foreign.Level, foreign.Advice));
    }

    /// <summary>With EEGML_WRITE_DOCS set, it writes the page first.</summary>
    [Fact]
    public void The_manuals_page_is_made_from_the_catalogue()
    {
        var page = new StringBuilder(Introduction.ReplaceLineEndings("\n"));
        foreach ((WarningLevel level, string heading, string meaning) in Sections)
        {
            page.Append("\n## " + heading + "\n\n" + meaning + "\n\n| Warning | What to do |\n|---|---|\n");
            foreach (WarningKind kind in WarningCatalog.Kinds.Where(kind => kind.Level == level))
                page.Append("| `" + string.Join("`, `", kind.Codes) + "` | " + kind.Advice + " |\n");
        }

        string path = TestPaths.InRepository("docs/warnings.md");
        if (Environment.GetEnvironmentVariable("EEGML_WRITE_DOCS") is not null)
            File.WriteAllText(path, page.ToString());
        Assert.Equal(page.ToString(), File.ReadAllText(path).ReplaceLineEndings("\n"));
    }
}
