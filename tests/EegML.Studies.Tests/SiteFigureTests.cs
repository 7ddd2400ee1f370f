using System.Text.Json;
using EegML.Evaluation;

namespace EegML.Studies.Tests;

public class SiteFigureTests
{
    [Fact]
    public void With_no_effect_a_small_sites_auc_is_at_chance_under_leave_one_out()
    {
        int[] sizes = [9, 12, 30], positives = [4, 8, 6];
        int[] siteOf = [.. sizes.SelectMany((size, site) => Enumerable.Repeat(site, size))];
        int[] labels =
            [.. sizes.SelectMany((size, site) => Enumerable.Range(0, size).Select(i => i < positives[site] ? 0 : 1))];
        int[] everyone = [.. Enumerable.Range(0, labels.Length)];
        PeopleGroup[] sites =
            [.. everyone.GroupBy(one => siteOf[one], (site, own) => new PeopleGroup($"{site}", [.. own]))];
        var random = new Random(1);
        List<GroupMetrics> found = [];
        List<double> naive = [];
        for (int cohort = 0; cohort < 200; cohort++)
        {
            // The simulated model learns each site's share of positives, and nothing else.
            double[] noise = Array.ConvertAll(everyone, _ => 0.2 * random.NextDouble());
            double[][] ScoreOn(int[] folds) => Array.ConvertAll(everyone, one =>
            {
                int[] trained = Array.FindAll(sites[siteOf[one]].Members, other => folds[other] != folds[one]);
                double share = (trained.Count(other => labels[other] == 0) + 1.0) / (trained.Length + 2);
                double score = 0.8 * share + noise[one];
                return new[] { score, 1 - score };
            });
            var pipeline = new HeldOutPipeline("", [ScoreOn(everyone)], [everyone], one => one) { ScoreOn = ScoreOn };
            var figures = new GroupFigures(sites, labels, everyone, pipeline);
            found.AddRange(sites.Select(site => figures.Of(site, one => $"{one}")));
            naive.Add(new HeldOutScores(labels[..9], pipeline.Probabilities[0][..9]).Auc());
        }

        Assert.InRange(naive.Average(), 0, 0.3);
        Assert.All(found.GroupBy(site => site.People), draws =>
        {
            Assert.InRange(draws.Average(site => site.Auc!.Value), 0.46, 0.54);
            Assert.InRange(draws.Count(site => site.Intervals.Auc is { Low: <= 0.5, High: >= 0.5 }), 186, 200);
        });
    }

    [Fact]
    public void Every_site_is_reported_with_null_for_what_it_cannot_tell()
    {
        using var cohort = new TestCohort(perClass: 8);
        static string Site(int i) => i == 15 ? "" : i is 11 or 13 ? "<controls>" : "main";
        File.WriteAllLines(Path.Combine(cohort.Path, "cohort.csv"),
        [
            "subject,label,site,file",
            .. Enumerable.Range(0, 16)
                .Select(i => $"p{i},{(i % 2 == 0 ? "A" : "C")},{Site(i)},{TestCohort.Id(i + 1)}.edf"),
        ]);
        ExperimentResults results = new Experiment
        {
            Cohort = new() { Path = cohort.Path, Classes = ["A", "C"] },
            Pipelines = [Pipeline.Spectral],
        }.Evaluate();
        results.Save(cohort.Folder.Path);

        using var json = JsonDocument.Parse(File.ReadAllText(Path.Combine(cohort.Folder.Path, "results.json")));
        JsonElement[] sites = [.. json.RootElement.GetProperty("sites").EnumerateArray()];
        Assert.Equal(["<controls>", "main", null], sites.Select(site => site.GetProperty("site").GetString()));
        Assert.Equal([2, 13, 1], sites.Select(site => site.GetProperty("people").GetInt32()));
        Assert.Equal(JsonValueKind.Null, sites[0].GetProperty("sensitivity").ValueKind);
        int alarms = results.Headline.Predictions.Count(one => one is { Subject: "p11" or "p13", Predicted: "A" });
        Assert.Equal(alarms / 2.0, sites[0].GetProperty("falseAlarmRate").GetDouble());
        Assert.Contains("(no site)", results.ToText());
        Assert.Contains("&lt;controls&gt;", File.ReadAllText(Path.Combine(cohort.Folder.Path, "figures", "sites.svg")));
    }

    [Theory]
    [InlineData("site", true, "Pipeline.Correcting by site site", "Correcting for")]
    [InlineData("age", true, "Pipeline.Correcting for age", "by site")]
    [InlineData("age", false, "new recordings", "Correcting for")]
    public void A_confound_gets_the_remedy_that_fits(string column, bool overlaps, string remedy, string other)
    {
        int[] labels = [.. Enumerable.Range(0, 60).Select(i => i % 2)];
        string?[] cells = [.. labels.Select((label, i) => (label == 0) == (overlaps && i < 12) ? "30" : "70")];
        var confounds = new Confounds([ColumnFacts.Of(column, cells)], new(labels, [.. Enumerable.Range(0, 60)]), []);
        string message = confounds.Warnings.Single().Message;
        Assert.StartsWith(column, message);
        Assert.Contains(remedy, message);
        Assert.DoesNotContain(other, message);
    }

    [Fact]
    public void A_column_of_families_is_kept_together_and_never_exempted()
    {
        string advice = new Remedies().For(new("family", FactKind.Column) { Topic = FactTopic.Kinship }, false);
        Assert.Contains("CohortOptions.KeepTogether family", advice);
        Assert.DoesNotContain("NotConfounds", advice);
    }
}
