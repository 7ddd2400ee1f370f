namespace EegML.Data.Tests.Cohorts;

public sealed class LargeTableTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n\r\n")]
    [InlineData("\r")]
    public void A_table_is_refused_by_its_size_just_past_the_limit_or_the_memory(string end)
    {
        string path = _folder.Write("t.csv", string.Join(end, Enumerable.Repeat("1,,,4", 1 + 60_000)));

        Assert.Equal(60_000, TableSize.CountRows(path, 4, memoryBytes: 960_000, mostCells: 240_000));
        var pastLimit = Assert.Throws<EegInputException>(() => TableSize.CountRows(path, 4, 1 << 30, 239_999));
        var pastMemory = Assert.Throws<EegInputException>(() => TableSize.CountRows(path, 4, 959_999));
        Assert.Contains("the limit of 239,999", pastLimit.Message, StringComparison.Ordinal);
        Assert.Contains("of memory can hold", pastMemory.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_streamed_table_keeps_its_facts_and_gaps_and_shares_its_channels()
    {
        Cohort cohort = Cohort.Load(StreamedTable());

        Assert.Equal(12, cohort.Subjects.Count);
        Assert.All(cohort.Subjects, one => Assert.Equal($"5{one.Id[1..]}", one.Columns["age"]));
        Recording Open(string id) => cohort.Subjects.Single(one => one.Id == id).Recordings[0].Open();
        using Recording first = Open("p1"), second = Open("p2"), withGap = Open("p3");
        Assert.Same(first.Channels, second.Channels);
        Assert.DoesNotContain(first.Channels, channel => channel.IsBad);
        Assert.Equal("beta", Assert.Single(withGap.Channels, channel => channel.IsBad).Name);
    }

    [Fact]
    public void Reading_a_large_table_reports_and_stops_only_while_it_is_watched()
    {
        string path = StreamedTable();
        using var stop = new CancellationTokenSource();
        using (new Watch((_, _, _) => stop.Cancel(), stop.Token))
        using (new Watch(reporter: null, CancellationToken.None))
            Assert.Throws<OperationCanceledException>(() => Cohort.Load(path));

        Assert.Equal(12, Cohort.Load(path).Subjects.Count);
    }

    [Fact]
    public void A_stop_while_writing_replaces_nothing_and_leaves_nothing()
    {
        string earlier = _folder.Write("a.txt", "earlier");
        using var stop = new CancellationTokenSource();
        (string, Action<Stream>)[] files =
            [(earlier, AtomicFile.Text("later")), (_folder.File("b.txt"), _ => stop.Cancel())];
        using (new Watch(reporter: null, stop.Token))
            Assert.Throws<OperationCanceledException>(() => AtomicFile.WriteAll(files));

        Assert.Equal([earlier], Directory.GetFiles(_folder.Path));
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    // Spaces around a cell make the file large without making it slow.
    private string StreamedTable()
    {
        string padding = new(' ', 800_000);
        static string Label(int i) => i % 2 == 0 ? "patient" : "control";
        string Row(int i) => $"p{i},{i}.5{padding},{(i == 3 ? "" : $"{i}.25")},{Label(i)},{i}.75,5{i}\n";
        string rows = string.Concat(Enumerable.Range(0, 12).Select(Row));
        return _folder.Write("large.csv", $"subject,alpha,beta,label,theta,age\n\n{rows}mean,1,2,,3,4\n");
    }
}
