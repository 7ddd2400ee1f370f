using System.Text.Json;
using EegML.Evaluation;
using EegML.Studies.Tables;

namespace EegML.Studies.Tests;

public class PaperStudyTests
{
    [Theory]
    [InlineData("complexity-features", "rates group-means cleaning", "feature-kurtosis")]
    [InlineData("band-search", "choices best-bands band-map", "band-map-j band-map-error")]
    [InlineData("spectral-estimators", "timing resolution", "resolution time-frequency-1")]
    [InlineData("alcoholism-ar", "confusion", "poles")]
    [InlineData("neural-network", "regression", "regression-mlp-lm-logsig-9-leaky-epochs")]
    public void A_study_runs_on_any_cohort_and_gives_its_tables_as_CSV_and_JSON(string study, string tables, string figures)
    {
        using var cohort = new TestCohort(perClass: 4, seconds: 10);
        Experiment experiment = Experiment.Load($"papers/{study}");
        experiment = experiment with
        {
            Cohort = new() { Path = cohort.Path },
            Evaluation = new() { Method = EvaluationMethod.KFold, Folds = 2 },
            Study = [.. experiment.Study.Select(item => item switch
            {
                ResolutionItem slow => slow with { Trials = 2 },
                GroupMeansItem means => means with { Plots = 99 },
                _ => item,
            })],
        };
        string output = Path.Combine(cohort.Folder.Path, "out");
        experiment.Evaluate().Save(output);

        string json = File.ReadAllText(Path.Combine(output, "results.json"));
        JsonElement[] saved = [.. JsonDocument.Parse(json).RootElement.GetProperty("tables").EnumerateArray()];
        Assert.Equal(tables.Split(' '), saved.Select(table => table.GetProperty("name").GetString()));
        Assert.All(saved, table => Assert.Equal(
            table.GetProperty("rows").GetArrayLength() + 1,
            File.ReadAllLines(Path.Combine(output, $"{table.GetProperty("name")}.csv")).Length));
        Assert.All(figures.Split(' '), figure => Assert.True(File.Exists(Path.Combine(output, "figures", $"{figure}.svg")), figure));
        Assert.All(Directory.GetFiles(Path.Combine(output, "figures")), svg =>
            Assert.DoesNotContain("NaN,", System.Xml.Linq.XDocument.Load(svg).ToString()));
    }

    [Fact]
    public void The_band_map_finds_a_planted_band()
    {
        using var cohort = new TestCohort(perClass: 8, effect: 0);
        for (int person = 1; person <= 16; person += 2)
            cohort.Write(person, cohort.Simulator.Person(person)
                .Map((channel, i, value) => value + 8 * Math.Sin(Math.Tau * 24.5 * i / 100 + channel)));
        IReadOnlyList<object?> best = Run(cohort, new BandMapItem()).Single(table => table.Name == "best-bands").Rows[0];
        int[] edges = [.. ((string)best[2]!).Split('-').Select(int.Parse)];
        Assert.InRange(24.5, edges[0], edges[1]);
        Assert.Equal(0.0, best[^1]);
    }

    [Fact]
    public void A_periodogram_resolves_about_two_bins_and_MUSIC_less()
    {
        using var cohort = new TestCohort(perClass: 2, seconds: 5);
        var item = new ResolutionItem
        {
            Trials = 10,
            SnrDb = 40,
            Estimators = [new Features.PeriodogramEstimator(), new Features.MusicEstimator { Sinusoids = 2 }],
        };
        IReadOnlyList<IReadOnlyList<object?>> rows = Run(cohort, item).Single().Rows;

        // Four seconds give bins of 0.25 Hz, and the Hann window's main lobe is two bins wide at half its amplitude.
        Assert.InRange((double)rows[0][1]!, 0.45, 0.7);
        Assert.InRange((double)rows[1][1]!, 0.05, 0.25);
    }

    [Fact]
    public void The_training_confusion_flatters_a_pipeline_that_knows_nothing()
    {
        using var cohort = new TestCohort(perClass: 10, effect: 0);
        IReadOnlyList<IReadOnlyList<object?>> rows = Run(cohort, new ConfusionItem()).Single().Rows;
        Assert.Equal(["training", "training", "held-out", "held-out"], rows.Select(row => row[1]));
        Assert.InRange((double)rows[0][^1]!, 0.9, 1);
        Assert.InRange((double)rows[2][^1]!, 0, 0.7);
    }

    private static IReadOnlyList<StudyTable> Run(TestCohort cohort, StudyItem item) =>
        new Experiment { Cohort = new() { Path = cohort.Path }, Study = [item] }.Evaluate().Tables;
}
