using EegML.Extraction;
using EegML.Features;

namespace EegML.Tests.Extraction;

public sealed class FeatureCacheTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 2, seconds: 10);

    private string Cache => Path.Combine(_cohort.Folder.Path, "cache");

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void A_second_run_extracts_nothing_and_gives_the_same_values()
    {
        Run first = Extract(Cache), second = Extract(Cache);
        Assert.Equal((0, 4), (first.Cached, second.Cached));
        Assert.Equal(Extract(null).Values, second.Values);
    }

    [Fact]
    public void A_run_that_was_stopped_goes_on_where_it_was()
    {
        Extract(Cache, picks: subject => subject < 3);
        Assert.Equal(3, Extract(Cache).Cached);
    }

    [Fact]
    public void The_key_follows_the_content_and_the_settings_and_not_the_name()
    {
        Extract(Cache);
        DateTime written = File.GetLastWriteTimeUtc(_cohort.FileOf(1));
        File.SetLastWriteTimeUtc(_cohort.Write(1, _cohort.Simulator.Person(9)), written);
        File.Copy(_cohort.FileOf(3), _cohort.FileOf(2), overwrite: true);
        Assert.Equal(3, Extract(Cache).Cached);
        Assert.Equal(Extract(null).Values, Extract(Cache).Values);
        Assert.Equal(1, Extract(Cache, new() { Epochs = new() { Seconds = 2 } }).Cached);
        Assert.Equal(1, Extract(Cache, extractor: new SpectralExtractor { Edge = 0.9 }).Cached);
    }

    [Theory]
    [InlineData("flipped")]
    [InlineData("cut")]
    [InlineData("empty")]
    [InlineData("swapped")]
    public void A_damaged_entry_is_recomputed(string damage)
    {
        double[] expected = Extract(Cache).Values;
        string[] entries = Directory.GetFiles(Cache, "*", SearchOption.AllDirectories);
        byte[][] contents = Array.ConvertAll(entries, File.ReadAllBytes);
        foreach ((int i, byte[] content) in contents.Index())
        {
            File.WriteAllBytes(entries[i], damage switch
            {
                "flipped" => [.. content[..^1], (byte)~content[^1]],
                "cut" => content[..^4],
                "empty" => [],
                _ => contents[(i + 1) % contents.Length],
            });
        }

        Run again = Extract(Cache);
        Assert.Equal(0, again.Cached);
        Assert.Equal(expected, again.Values);
        Assert.Equal(4, Extract(Cache).Cached);
    }

    [Fact]
    public void Runs_that_share_a_cache_at_the_same_time_agree() =>
        Assert.All(new RunOptions { Jobs = 6 }.Map(null, 12, _ => Extract(Cache)), run => Assert.Equal(Extract(null).Values, run.Values));

    [Fact]
    public void A_cache_that_cannot_be_written_costs_only_a_warning()
    {
        Run run = Extract(_cohort.Folder.Write("a-file", ""));
        Assert.Equal(["cache-not-written"], run.Warnings);
        Assert.Equal(Extract(null).Values, run.Values);
    }

    [Fact]
    public void A_persons_recordings_count_by_their_epochs()
    {
        _cohort.Write(5, (_cohort.Simulator with { Seconds = 30 }).Person(5));
        File.AppendAllText(Path.Combine(_cohort.Path, "cohort.csv"), "sim-005,patient,sim-005.edf\n");
        double[][] apart = [.. Extract(null).Values.Chunk(140)];
        File.WriteAllText(
            Path.Combine(_cohort.Path, "cohort.csv"),
            "subject,label,file\na,patient,sim-001.edf\na,patient,sim-005.edf\nb,control,sim-002.edf\n");
        Close.Equal([.. apart[0].Zip(apart[4], (brief, longer) => (2 * brief + 6 * longer) / 8)], Extract(null).Values.AsSpan(0, 140), 1e-6);
    }

    private Run Extract(string? cache, Preprocessing? settings = null, Extractor? extractor = null, Func<int, bool>? picks = null)
    {
        var features = new CohortFeatures(_cohort.Load(), new() { CacheFolder = cache, Jobs = 1 });
        FeatureTable table = features.Signal(settings ?? new()).Request(RowLevel.Subject, [extractor ?? new SpectralExtractor()]);
        features.Extract(picks);
        int cached = table.Signal.Subjects.Count(subject => subject.Recordings[0].WasCached);
        return new(table.SubjectMeans().Values, cached, [.. features.Warnings.Select(warning => warning.Code)]);
    }

    private sealed record Run(double[] Values, int Cached, string[] Warnings);
}
