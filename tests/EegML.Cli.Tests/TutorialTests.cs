using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace EegML.Cli.Tests;

/// <summary>The tutorial's commands run as they are printed, and what it says of their results holds.</summary>
public sealed class TutorialTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_tutorial_runs_from_top_to_bottom()
    {
        string tutorial = File.ReadAllText(TestPaths.InRepository("docs/tutorial.md"));
        string[] commands =
        [
            .. Regex.Matches(tutorial, "```sh\n(.*?)\n```", RegexOptions.Singleline)
                .SelectMany(block => block.Groups[1].Value.Split('\n')),
        ];
        string warnings = string.Concat(commands.Select(command => Run(command).Succeeded().Errors));

        JsonElement home = Tool.Results(In("results")).GetProperty("pipelines")[0];
        Assert.Contains("warning [confound]: age", warnings);
        Assert.Equal("age", home.GetProperty("matchedAucs")[0].GetProperty("confound").GetString());
        JsonElement away = Tool.Results(In("second-clinic")).GetProperty("pipelines")[0];
        Assert.InRange(away.GetProperty("auc").GetDouble(), 0.7, 1);
        Assert.Equal(7, File.ReadAllLines(In("scores.csv")).Length);
        Assert.Equal(40, Directory.GetFiles(In("cleaned"), "*.edf").Length);

        string advice = File.ReadAllText(TestPaths.InRepository("docs/warnings.md"));
        Assert.All(Regex.Matches(warnings, @"warning \[(.*?)\]"), met => Assert.Contains($"`{met.Groups[1]}`", advice));
    }

    [Fact]
    public void Every_warning_with_advice_is_one_that_the_product_gives()
    {
        string[] files = Directory.GetFiles(TestPaths.InRepository("src"), "*.cs", SearchOption.AllDirectories);
        string source = string.Concat(files.Select(File.ReadAllText));
        string[] codes =
        [
            .. from line in File.ReadLines(TestPaths.InRepository("docs/warnings.md"))
               where line.StartsWith("| `", StringComparison.Ordinal)
               from code in line.Split('|')[1].Split(',')
               select code.Trim(' ', '`'),
        ];
        Assert.NotEmpty(codes);
        Assert.DoesNotContain(codes, code => !source.Contains($"\"{code}\"", StringComparison.Ordinal));
    }

    private string In(string name) => Path.Combine(_folder.Path, name);

    private Outcome Run(string command)
    {
        string[] words = command.Split(' ');
        Assert.Equal("eegml", words[0]);
        var start = new ProcessStartInfo("dotnet", [Tool.Assembly, .. words[1..]])
        {
            WorkingDirectory = _folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["EEGML_CACHE"] = In("cache");
        return Process.Start(start)!.Finish();
    }
}
