namespace EegML.Data.Tests.Formats;

public sealed class ContractTests : FormatTests
{
    public static TheoryData<string> Formats => [.. EveryFormat.Names];

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_same_signal_reads_back_to_the_precision_of_its_format(string name)
    {
        float[][] samples = Signals(768);
        SavedRecording saved = EveryFormat.Write(Folder.Path, name, Labels, 256, samples);
        using var recording = Recording.Open(saved.Path, saved.Options);

        Assert.True(Recording.IsRecording(saved.Path));
        Assert.Empty(recording.Warnings);
        Assert.Equal(Labels, recording.Labels());
        Assert.Equal(["Fp1", "T7", "O2"], recording.Channels.Select(channel => channel.Name));
        Assert.All(recording.Channels, channel => Assert.Equal((ChannelKind.Eeg, 256, null), (channel.Kind, channel.Rate, channel.UnknownUnit)));
        Assert.Equal([new Segment(0, 3)], recording.Segments);
        Assert.Contains(saved.Path, recording.Files);
        RecordingChecks.Same(samples, recording, saved.Precision);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Ranges_and_channels_read_in_any_order_agree(string name)
    {
        // Binary files are long enough for several blocks.
        int length = name.Contains("ascii") || name.Split('.')[^1] is "csv" or "tsv" or "txt" or "gz" ? 1000 : 70_000;
        float[][] samples = Signals(length);
        SavedRecording saved = EveryFormat.Write(Folder.Path, name, Labels, 100, samples);
        using var recording = Recording.Open(saved.Path, saved.Options);
        var random = new Random(1);
        for (int round = 0; round < 20; round++)
        {
            int start = round == 0 ? 0 : random.Next(length), count = round == 0 ? length : random.Next(Math.Min(length - start, 1 << round) + 1);
            int[] channels = random.GetItems<int>([0, 1, 2], random.Next(1, 5));
            float[] read = new float[channels.Length * count];
            recording.Read(channels, start, count, read);
            RecordingChecks.Same([.. channels.SelectMany(channel => samples[channel][start..(start + count)])], read, saved.Precision);
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => recording.Read([0], length - 1, 2, new float[2]));
        recording.Dispose();
        Assert.Throws<ObjectDisposedException>(() => recording.Read([0], 0, 1, new float[1]));
    }

    [Theory]
    [InlineData("plain.edf")]
    [InlineData("float.vhdr")]
    [InlineData("int16-vectorized.vhdr")]
    [InlineData("separate.set")]
    [InlineData("variables.set")]
    [InlineData("net.raw")]
    [InlineData("routine.eeg")]
    [InlineData("persyst.lay")]
    [InlineData("scan32.cnt")]
    [InlineData("micromed.trc")]
    public void A_short_range_of_a_binary_file_needs_little_memory(string name)
    {
        SavedRecording saved = EveryFormat.Write(Folder.Path, name, Labels, 1000, Signals(200_000));
        float[] read = new float[300];
        long before = GC.GetAllocatedBytesForCurrentThread();
        using var recording = Recording.Open(saved.Path);
        recording.Read([0, 1, 2], 150_000, 100, read);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Fact]
    public void What_is_no_recording_is_refused_with_the_reason()
    {
        RecordingChecks.Refused(Folder.File("absent.edf"), "no such file");
        RecordingChecks.Refused(Folder.Write("empty.edf", ""), "is empty");
        RecordingChecks.Refused(Folder.Write("pointer.set", "version https://git-lfs.github.com/spec/v1\n"), "placeholder");
        RecordingChecks.Refused(Folder.Write("other.xyz", "\0\u0001\u0002"), "no known format");
        RecordingChecks.Refused(Folder.Write("alone.eeg", "\0\u0001\u0002"), ".vhdr");
        RecordingChecks.Refused(Folder.Write("notes.mat", "some notes"), "not a MATLAB file");
        RecordingChecks.Refused(Folder.Write("a.csv", "1,2"), new ReadOptions { Unit = "furlong" }, "furlong");
        RecordingChecks.Refused(Folder.Write("a.csv", "1,2"), new ReadOptions { Rate = -1 }, "-1 Hz");
    }
}
