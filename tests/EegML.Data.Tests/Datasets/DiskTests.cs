using EegML.Data.Datasets;

namespace EegML.Data.Tests.Datasets;

public sealed class DiskTests : FetchFixture
{
    [Fact]
    public async Task Too_little_space_is_found_before_any_request()
    {
        Publish("a.bin", [1])["bytes"] = 1L << 49;
        Assert.Contains("the download needs 562,949,954 MB more", await FailureAsync());
        Assert.Empty(Server.Requests);
    }

    [Fact]
    public async Task A_disk_that_fills_is_named_and_the_next_fetch_carries_on()
    {
        Publish("a.bin", RandomBytes(10_000));
        FetchLimits usual = Limits;
        Limits = usual with { Append = path => new FillingFile(path, room: 3000) };
        Assert.Contains("the disk is full", await FailureAsync());
        Assert.Empty(Finished);

        Limits = usual;
        await FetchAsync();
        Assert.Equal([0, 3000], Server.Requests.Select(request => request.From));
        Assert.Equal(RandomBytes(10_000), Fetched("a.bin"));
    }

    [Fact]
    public async Task A_file_in_the_folders_place_is_left_alone()
    {
        Publish("a.bin", [1]);
        Temp.Write("fetched/set", "mine");
        Assert.Contains("cannot be written", await FailureAsync());
        Assert.Equal("mine", File.ReadAllText(Folder));
    }

    [Fact]
    public async Task Two_fetches_cannot_share_a_folder()
    {
        Publish("a.bin", [1]);
        using (new FetchFolder(Folder))
            Assert.Contains("another fetch is writing", await FailureAsync());
        Assert.Equal(1, (await FetchAsync()).Downloaded);
    }

    private sealed class FillingFile(string path, int room) : FileStream(path, FileMode.Append)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, (int)Math.Min(count, room - Position));
            if (Position == room)
                throw new IOException("No space left on device", hresult: 28);
        }
    }
}
