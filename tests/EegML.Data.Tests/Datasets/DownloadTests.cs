using System.Net;
using System.Net.Sockets;
using EegML.Data.Datasets;

namespace EegML.Data.Tests.Datasets;

public sealed class DownloadTests : FetchFixture
{
    private static readonly byte[] Content = RandomBytes(10_000);

    private int[] Starts => [.. Server.Requests.Select(request => request.From)];

    [Fact]
    public async Task Files_arrive_whole_with_progress_and_nothing_else_is_left()
    {
        Publish("a b/one#.bin", Content);
        Publish("two.bin", RandomBytes(700_000), isKnown: false);
        FetchResult result = await FetchAsync();
        Assert.Equal(Content, Fetched("a b/one#.bin"));
        Assert.Equal(RandomBytes(700_000), Fetched("two.bin"));
        Assert.Equal((Folder, 2, 0, "two.bin"), (result.Folder, result.Downloaded, result.Kept, Assert.Single(result.Unverified)));
        Assert.Equal(["a b", "two.bin"], Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order());
        Assert.Equal(Reports.Select(report => report.Bytes).Order(), Reports.Select(report => report.Bytes));
        Assert.Contains(Reports, report => report is { Stage: FetchStage.Downloading, Bytes: > 10_000 and < 710_000, TotalBytes: 710_000 });
        Assert.Equal((2, 2, 710_000, 710_000), (Reports[^1].FileNumber, Reports[^1].FileCount, Reports[^1].Bytes, Reports[^1].TotalBytes));
    }

    [Fact]
    public async Task A_second_fetch_asks_only_for_what_is_damaged()
    {
        Publish("good.bin", Content);
        Publish("bad.bin", Content);
        await FetchAsync();
        File.WriteAllBytes(Path.Combine(Folder, "bad.bin"), RandomBytes(Content.Length, seed: 2));
        FetchResult result = await FetchAsync();
        Assert.Equal(["good.bin", "bad.bin", "bad.bin"], Server.Requests.Select(request => request.Path));
        Assert.Equal((1, 1), (result.Downloaded, result.Kept));
        Assert.Equal(Content, Fetched("bad.bin"));
    }

    [Theory]
    [InlineData(true, false, true, new[] { 0, 3000, 5000 })]
    [InlineData(true, false, false, new[] { 0, 3000, 5000 })]
    [InlineData(false, false, true, new[] { 0, 3000, 5000 })]
    [InlineData(true, true, true, new[] { 0, 3000, 2000 })]
    public async Task A_broken_download_is_carried_on(bool isKnown, bool ignoresRange, bool statesLength, int[] starts)
    {
        (Server.IgnoresRange, Server.StatesLength) = (ignoresRange, statesLength);
        Publish("a.bin", Content, isKnown);
        Server.Mishaps.Enqueue(new(CutAfter: 3000));
        Server.Mishaps.Enqueue(new(CutAfter: 2000));
        await FetchAsync();
        Assert.Equal(starts, Starts);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Fact]
    public async Task With_neither_checksum_nor_version_a_download_starts_again()
    {
        Server.ETag = null;
        Publish("a.bin", Content, isKnown: false);
        Server.Mishaps.Enqueue(new(CutAfter: 3000));
        await FetchAsync();
        Assert.Equal([0, 0], Starts);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Fact]
    public async Task A_stopped_fetch_shows_no_file_and_the_next_carries_on()
    {
        Publish("a.bin", Content);
        await StopAfterAsync(4000);
        Assert.Empty(Finished);
        await FetchAsync();
        Assert.Equal([0, 4000], Starts);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Halves_of_two_versions_are_never_joined(bool ignoresIfRange)
    {
        Publish("a.bin", Content, isKnown: false);
        await StopAfterAsync(4000);
        (Server.Files["a.bin"], Server.ETag, Server.IgnoresIfRange) = (RandomBytes(10_000, seed: 2), "\"2\"", ignoresIfRange);
        await FetchAsync();
        Assert.Equal(RandomBytes(10_000, seed: 2), Fetched("a.bin"));
    }

    [Fact]
    public async Task A_part_that_is_already_whole_is_not_fetched_again()
    {
        Publish("a.bin", Content, isKnown: false);
        Server.StatesLength = false;
        await StopAfterAsync(Content.Length);
        await FetchAsync();
        Assert.Equal([0, Content.Length], Starts);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Fact]
    public async Task A_damaged_part_gets_a_fresh_start()
    {
        Publish("a.bin", Content);
        await StopAfterAsync(4000);
        File.WriteAllBytes(Directory.GetFiles(Folder, "*.part", SearchOption.AllDirectories)[0], new byte[4000]);
        await FetchAsync();
        Assert.Equal([0, 4000, 0], Starts);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Fact]
    public async Task Errors_redirects_and_wrong_ranges_are_got_past()
    {
        Publish("a.bin", Content, isKnown: false);
        Server.Files["moved.bin"] = Content;
        LoopbackServer.Mishap[] mishaps = [new(503), new(CutAfter: 100), new(Shift: 7), new(429), new(302, Location: "moved.bin")];
        Array.ForEach(mishaps, Server.Mishaps.Enqueue);
        await FetchAsync();
        Assert.Equal("moved.bin", Server.Requests.Last().Path);
        Assert.Equal(Content, Fetched("a.bin"));
    }

    [Fact]
    public async Task A_silent_server_is_given_up_on()
    {
        Publish("a.bin", Content);
        Limits = Limits with { Silence = TimeSpan.FromMilliseconds(50), Tries = 1 };
        Server.Mishaps.Enqueue(new(CutAfter: 0, Stalls: true));
        Assert.Contains("the server sent nothing for 0.05 s", await FailureAsync());
    }

    [Fact]
    public async Task A_server_that_always_breaks_at_one_place_is_given_up_on()
    {
        Publish("a.bin", Content);
        Server.IgnoresRange = true;
        for (int i = 0; i < 20; i++)
            Server.Mishaps.Enqueue(new(CutAfter: 500));
        Assert.Contains("the download failed 4 times", await FailureAsync());
        Assert.Equal(5, Server.Requests.Count);
    }

    [Theory]
    [InlineData(10_000, true, "has the SHA-256 checksum")]
    [InlineData(9_000, true, "has 9000 bytes, not 10000")]
    [InlineData(11_000, false, "has more than 10000 bytes")]
    public async Task Another_file_than_described_is_not_kept(int size, bool statesLength, string message)
    {
        Publish("a.bin", Content);
        (Server.Files["a.bin"], Server.StatesLength) = (RandomBytes(size, seed: 2), statesLength);
        Assert.Contains($"{Server.Address}a.bin: {message}", await FailureAsync());
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public async Task A_missing_file_and_a_sign_in_page_are_named()
    {
        Publish("a.bin", Content, isKnown: false);
        Server.Mishaps.Enqueue(new(404));
        Assert.Contains("a.bin: the server answered 404", await FailureAsync());
        Server.ContentType = "text/html";
        Assert.Contains("sent a web page in place of the file", await FailureAsync());
        Assert.Equal(2, Server.Requests.Count);
        Assert.Empty(Finished);
    }

    [Fact]
    public async Task Being_offline_is_said_plainly()
    {
        // Our own port, on which nothing listens.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Publish("a.bin", Content);
        string message = await FailureAsync($"http://{closed.LocalEndPoint}/");
        Assert.StartsWith($"Cannot reach {closed.LocalEndPoint}", message);
        Assert.Contains("online", message);
    }

    private async Task StopAfterAsync(int bytes)
    {
        using var stop = new CancellationTokenSource();
        Server.Mishaps.Enqueue(new(CutAfter: bytes, Stalls: true));
        OnProgress = report => (report.Bytes == bytes ? stop : null)?.Cancel();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => FetchAsync(cancellation: stop.Token));
        OnProgress = null;
    }
}
