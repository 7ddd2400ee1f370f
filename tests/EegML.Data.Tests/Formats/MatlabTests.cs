using System.IO.Compression;
using EegML.Data.Formats;
using EegML.Data.Formats.Matlab;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Data.Tests.Formats;

public sealed class MatlabTests : FormatTests
{
    private static readonly float[][] Samples = Signals(100);
    private static readonly MatArray Matrix = MatArray.ChannelsBySamples(Samples);
    private static readonly ReadOptions Stated = new() { Rate = 50, Unit = "uV" };

    [Fact]
    public void A_bare_matrix_asks_for_its_rate_unit_and_names()
    {
        string path = Write(new() { ["x"] = Matrix });
        RecordingChecks.Refused(path, "ReadOptions.Rate");
        RecordingChecks.Refused(path, Stated with { ChannelNames = ["Fp1", "Fp2"] }, "3 channels", "2 names");
        using var recording = Recording.Open(path, new() { Rate = 50 });
        Assert.Equal(["no-channel-names", "unknown-unit"], recording.Codes());
    }

    [Fact]
    public void Of_several_matrices_the_user_names_one()
    {
        string path = Write(new() { ["raw"] = MatArray.ChannelsBySamples(Signals(40)), ["s"] = new Fields { ["clean"] = Matrix } });
        RecordingChecks.Refused(path, Stated, "raw (3 x 40), s.clean (3 x 100)", "ReadOptions.Variable");
        RecordingChecks.Refused(path, Stated with { Variable = "eeg" }, "'eeg'", "raw (3 x 40)");
        using var recording = Recording.Open(path, Stated with { Variable = "s.clean" });
        RecordingChecks.Same(Samples, recording, 0);
    }

    [Fact]
    public void Vectors_beside_the_matrix_are_passed_over_and_its_own_rate_wins()
    {
        string path = Write(new() { ["time"] = new MatArray(new double[100], 1, 100), ["x"] = Matrix, ["sampling_rate"] = 128.0 });
        using var recording = Recording.Open(path, Stated with { ChannelNames = Labels });
        Assert.Equal((128, "option-ignored"), (recording.Channels[0].Rate, recording.Codes().Single()));
        RecordingChecks.Same(Samples, recording, 0);
    }

    [Fact]
    public void The_number_of_names_decides_the_orientation()
    {
        float[][] samples = Signals(20, channels: 30);
        string path = Write(new() { ["x"] = MatArray.SamplesByChannels(samples) });
        using var recording = Recording.Open(path, Stated with { ChannelNames = [.. Enumerable.Range(1, 30).Select(i => $"E{i}")] });
        RecordingChecks.Same(samples, recording, 0);
    }

    [Fact]
    public void Whole_numbers_are_scaled_by_the_unit()
    {
        short[] stored = [.. Enumerable.Range(-10, 20).Select(i => (short)i)];
        using var recording = Recording.Open(Write(new() { ["x"] = new MatArray(stored, 20, 1), ["units"] = "mV" }), Stated);
        RecordingChecks.Same([[.. stored.Select(value => value * 1000f)]], recording, 0);
    }

    [Fact]
    public void Three_dimensions_are_trials_only_with_channels_first()
    {
        using (var recording = Recording.Open(Write(new() { ["x"] = Matrix with { Dimensions = [3, 50, 2] } }), Stated))
            Assert.Equal((true, 2), (recording.IsEpoched, recording.Segments.Count));
        RecordingChecks.Refused(Write(new() { ["x"] = Matrix with { Dimensions = [50, 3, 2] } }), Stated, "channels by samples by trials");
    }

    [Theory]
    [InlineData("Compressed")]
    [InlineData("Hdf5")]
    public void The_trials_of_a_FieldTrip_struct_are_segments(string version)
    {
        object[] trials = [.. new[] { ..25, 25.. }.Select(range => MatArray.ChannelsBySamples([.. Samples.Select(channel => channel[range])]))];
        var data = new Fields { ["label"] = Labels.ToArray<object>(), ["trial"] = trials, ["fsample"] = 50.0 };
        using var recording = Recording.Open(Write(new() { ["data"] = data }, Enum.Parse<MatVersion>(version)), new() { Unit = "uV" });
        Assert.Equal([new(0, 0.5), new(0.5, 1.5)], recording.Segments);
        Assert.Equal(Labels, recording.Labels());
        RecordingChecks.Same(Samples, recording, 0);
    }

    [Fact]
    public void A_large_compressed_variable_is_read_backwards_too()
    {
        const int Megabytes = 140;
        using (var zlib = new ZLibStream(File.Create(Folder.File("large")), CompressionLevel.Fastest))
        {
            byte[] block = new byte[1 << 20];
            for (int i = 0; i < Megabytes; i++)
            {
                Array.Fill(block, (byte)i);
                zlib.Write(block);
            }
        }

        using var file = new DataFile(Folder.File("large"));
        using var bytes = new InflatedBytes("large", file, 0, file.Length);
        byte[] pair = new byte[2];
        foreach (int megabyte in new[] { 139, 1, 70, 138 })
        {
            bytes.Read((megabyte << 20) - 1, pair);
            Assert.Equal([(byte)(megabyte - 1), (byte)megabyte], pair);
        }
    }

    [Fact]
    public void A_wrong_checksum_is_noticed()
    {
        string path = Write(new() { ["x"] = MatArray.ChannelsBySamples(Signals(10_000)) });
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^1] ^= 1;
        File.WriteAllBytes(path, bytes);
        RecordingChecks.Refused(path, Stated, "damaged");
    }

    private string Write(Fields variables, MatVersion version = MatVersion.Compressed) =>
        MatWriter.Write(Folder.File("test.mat"), version, variables);
}
