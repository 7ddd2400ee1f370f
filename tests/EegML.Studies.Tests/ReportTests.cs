using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EegML.Studies.Tests;

/// <summary>An evaluation and a score report of a cohort whose ids and labels look like markup and formulas.</summary>
public sealed class OddlyNamedResults : IDisposable
{
    public const string Positive = "<b>AD</b> & co";

    public OddlyNamedResults()
    {
        string[] ids = ["<script>document.title='ran'</script>", "=1+1", "\"><img src=x>", "@who, me", "-2+3", "Zoë", "+x", "-8"];
        File.WriteAllLines(
            Path.Combine(Cohort.Path, "cohort.csv"),
            ["subject,label,file", .. ids.Select((id, i) =>
                $"\"{id.Replace("\"", "\"\"")}\",{(i % 2 == 0 ? Positive : "=control")},{TestCohort.Id(i + 1)}.edf")]);
        var experiment = new Experiment
        {
            Cohort = new() { Path = Cohort.Path, Classes = [Positive, "=control"] },
            Pipelines = [Pipeline.Default, Pipeline.Spectral],
        };
        experiment.Evaluate().Save(Cohort.Folder.Path);
        var batch = ScoreBatch.OfPaths(experiment.Train(), [Cohort.Path]);
        batch.Save(this["scores.csv"], this["scores.html"]);
    }

    internal TestCohort Cohort { get; } = new(perClass: 4);

    public string this[string name] => Path.Combine(Cohort.Folder.Path, name);

    public void Dispose() => Cohort.Dispose();
}

public class ReportTests(OddlyNamedResults results) : IClassFixture<OddlyNamedResults>
{
    [Fact]
    public void The_report_opens_with_the_answer_and_ends_with_the_methods()
    {
        string html = File.ReadAllText(results["report.html"]);
        string[] parts =
        [
            "class=\"answer\">On 8 held-out people", ">Warnings<", "best-of-many", ">Comparison<", "Paired differences",
            "ROC:", "Calibration:", "Group spectra", "Confusion table", "What the model uses", ">Methods<",
        ];
        int[] places = Array.ConvertAll(parts, part => html.IndexOf(part, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.Contains("not a medical device", html);
    }

    [Theory]
    [InlineData("report.html")]
    [InlineData("scores.html")]
    public void A_page_refers_to_nothing_outside_itself(string page) =>
        Assert.All(
            Regex.Matches(File.ReadAllText(results[page]), "(?:href|src)=\"([^\"]*)").Select(match => match.Groups[1].Value),
            address => Assert.Matches("^(data:|#)", address));

    [Theory]
    [InlineData("report.html")]
    [InlineData("scores.html")]
    public void Each_warning_links_to_its_advice_on_the_same_page(string page)
    {
        string html = File.ReadAllText(results[page]);
        string[] targets = [.. Regex.Matches(html, "href=\"#(advice-[a-z-]+)").Select(link => link.Groups[1].Value)];
        Assert.NotEmpty(targets);
        Assert.Equal(Regex.Count(html, "<span class=\"level"), targets.Length);
        Assert.All(targets, target => Assert.Equal(1, Regex.Count(html, $"id=\"{target}\"")));
    }

    [Theory]
    [InlineData("report.html", 7)]
    [InlineData("scores.html", 40)]
    public void In_a_browser_ids_and_labels_stay_text(string page, int figures)
    {
        string dom = Browser.Run(results[page], "--dump-dom");
        Assert.Equal(figures, Regex.Count(dom, "<svg"));
        Assert.DoesNotMatch("<script|<img|<b>AD|<title>ran", dom);
        Assert.Contains("&lt;script&gt;document.title='ran'&lt;/script&gt;", dom);
    }

    [Fact]
    public void The_score_report_prints_one_page_a_person()
    {
        Browser.Run(results["scores.html"], $"--print-to-pdf={results["scores.pdf"]}");
        Assert.Equal(8, Regex.Count(File.ReadAllText(results["scores.pdf"], Encoding.Latin1), @"/Type\s*/Page\b"));
    }

    [Fact]
    public void Each_figure_is_saved_as_well_formed_SVG_with_its_labels_as_text()
    {
        Assert.Equal(
            ["calibration", "comparison", "participants", "roc", "scalp-maps", "scores", "spectra"],
            Directory.GetFiles(results["figures"]).Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(Directory.GetFiles(results["figures"]), path => Assert.Equal("svg", XDocument.Load(path).Root!.Name.LocalName));
        Assert.Contains(XDocument.Load(results["figures/spectra.svg"]).Descendants(), element => element.Value == OddlyNamedResults.Positive);
    }

    [Theory]
    [InlineData("predictions.csv")]
    [InlineData("scores.csv")]
    public void No_CSV_cell_is_a_formula(string file)
    {
        // Our own reader takes the guarding apostrophe off again, so another letter stands in for it.
        string text = File.ReadAllText(results[file]).Replace('\'', '\u02BC');
        string[] cells = [.. Data.DelimitedText.Split(text, ',', 100).SelectMany(row => row.Cells,
            (_, cell) => cell.Replace('\u02BC', '\''))];
        Assert.Equal(["-8"], cells.Where(cell => cell is ['=' or '+' or '-' or '@', ..]).Distinct());
        Assert.Subset(cells.ToHashSet(), new HashSet<string> { "'=1+1", "'@who, me", "\"><img src=x>", "Zoë", "'=control" });
    }

    [Fact]
    public void The_results_hold_the_contracts_fields_and_the_provenance()
    {
        JsonElement root = JsonDocument.Parse(File.ReadAllText(results["results.json"])).RootElement, provenance = root.GetProperty("provenance");
        Assert.Equal(
            (1, 8, OddlyNamedResults.Positive),
            (root.GetProperty("schemaVersion").GetInt32(), root.GetProperty("subjects").GetInt32(), root.GetProperty("classes")[0].GetString()));
        Assert.Equal(
            ["default", "spectral"],
            root.GetProperty("pipelines").EnumerateArray().Select(pipeline => pipeline.GetProperty("name").GetString()));
        Assert.StartsWith("pipeline,subject,label,predicted,probability,fold,", File.ReadAllText(results["predictions.csv"]));
        Assert.Equal(9, provenance.GetProperty("inputs").GetArrayLength());
        Assert.All(provenance.GetProperty("inputs").EnumerateArray(), input => Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(results.Cohort.Path, input.GetProperty("path").GetString()!)))),
            input.GetProperty("sha256").GetString()));
        Assert.Matches(@"^\d+\.", provenance.GetProperty("versions").GetProperty("Microsoft.ML").GetString());

        Configuration.ExperimentFile.Parse(provenance.GetProperty("config").GetRawText(), "resolved").Evaluate().Save(results["again"]);
        Assert.Equal(File.ReadAllText(results["results.json"]), File.ReadAllText(results["again/results.json"]));
    }
}
