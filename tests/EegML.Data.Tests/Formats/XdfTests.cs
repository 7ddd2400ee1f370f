namespace EegML.Data.Tests.Formats;

public sealed class XdfTests : FormatTests
{
    [Fact]
    public void Markers_from_another_clock_find_their_sample_through_a_gap_and_a_reset()
    {
        // The markers' clock is 1000 s ahead, and is then reset to near zero. The signal pauses from 13 s to 20 s.
        string path = new XdfWriter().Signal(1, Labels, 100).Markers(2)
            .Offset(2, 1010, -1000).Marker(2, 1011.5, "first").Marker(2, 1015, "in the gap")
                .Marker(2, 1, "after the reset").Offset(2, 2, 20)
            .Samples(1, Signals(600), i => (i < 300 ? 10 : 17) + i / 100.0).Write(Folder.File("a.xdf"));
        using var recording = Recording.Open(path);
        Assert.Equal([new(0, 3), new Segment(3, 3)], recording.Segments);
        Assert.Equal([(1.5, 0, "first"), (3, 0, "in the gap"), (4, 0, "after the reset")], recording.Rounded());
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(40, 2)]
    public void Late_packets_are_no_gaps_but_lost_ones_are(int lost, int stretches)
    {
        double? Stamp(int i) => i % 20 == 0 ? (i + (i >= 1000 ? lost : 0)) / 100.0 + (i / 20 * 7 % 5) * 0.03 : null;
        using var recording = Recording.Open(
            new XdfWriter().Signal(1, Labels, 100).Samples(1, Signals(2000), Stamp).Write(Folder.File("a.xdf")));
        Assert.Equal((stretches, 100), (recording.Segments.Count, recording.Channels[0].Rate));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void The_EEG_stream_is_found_or_asked_for()
    {
        XdfWriter file = new XdfWriter().Signal(1, ["x"], 50, "Accelerometer").Samples(1, Signals(50, 1), _ => null)
            .Signal(2, Labels, 100).Signal(3, Labels, 100, name: "left").Samples(3, Signals(100), _ => null);
        using var only = Recording.Open(file.Write(Folder.File("a.xdf")));
        Assert.Equal((3, 1), (only.Channels.Count, only.Duration));

        string path = file.Samples(2, Signals(200), _ => null).Write(Folder.File("b.xdf"));
        RecordingChecks.Refused(path, "which stream", "2 (3 channels at 100 Hz, EEG)");
        using var numbered = Recording.Open(path, new() { Variable = "2" });
        using var named = Recording.Open(path, new() { Variable = "left" });
        Assert.Equal((2, 1), (numbered.Duration, named.Duration));
    }

    [Fact]
    public void A_recording_that_broke_off_keeps_its_whole_chunks()
    {
        string path =
            new XdfWriter().Signal(1, Labels, 100).Samples(1, Signals(200), _ => null).Write(Folder.File("a.xdf"));
        Resize(path, -10);
        using var recording = Recording.Open(path);
        Assert.Equal((150, "truncated-record"), (recording.ReadChannel(0).Length, recording.Codes().Single()));
    }

    [Fact]
    public void Jitter_in_the_stamps_leaves_even_marks_even()
    {
        var random = new Random(1);
        double? Stamp(int i) => i % 25 == 0 ? i / 250.0 - 0.03 * Math.Log(1 - random.NextDouble()) : null;
        XdfWriter file = new XdfWriter().Signal(1, Labels, 250).Markers(2).Samples(1, Signals(15_000), Stamp);
        for (int i = 0; i < 12; i++)
            file.Marker(2, 2.5 + 5 * i, $"S{i}");
        using var recording = Recording.Open(file.Write(Folder.File("a.xdf")));
        Assert.Equal(12, recording.Marks.Count);
        Assert.All(recording.Marks, (mark, i) => Assert.Equal(2.47 + 5 * i, mark.Start, 0.008));
    }

    [Theory]
    [InlineData(0, 0.25)]
    [InlineData(3, 0.25)]
    [InlineData(3, -8)]
    public void One_wrong_clock_offset_makes_no_gap_and_moves_no_mark(int wrong, double error)
    {
        XdfWriter file = new XdfWriter().Signal(1, Labels, 100).Markers(2);
        for (int start = 0; start < 35; start += 5)
        {
            // The amplifier's clock is 100 s ahead, and gains a millisecond a second.
            double Clock(double seconds) => 100 + 1.001 * (start + seconds);
            file.Offset(1, Clock(0), start - Clock(0) + (start == 5 * wrong ? error : 0))
                .Samples(1, Signals(500), i => Clock(i / 100.0)).Marker(2, start + 2, "S1");
        }

        using var recording = Recording.Open(file.Write(Folder.File("a.xdf")));
        Assert.Single(recording.Segments);
        Assert.Equal([2, 7, 12, 17, 22, 27, 32], recording.Rounded().Select(mark => mark.Start));
    }
}
