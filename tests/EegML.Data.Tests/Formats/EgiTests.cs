namespace EegML.Data.Tests.Formats;

public sealed class EgiTests : FormatTests
{
    [Fact]
    public void Whole_numbers_are_scaled_and_event_tracks_are_marks_and_pauses()
    {
        var file = new EgiWriter(100, Signals(400))
        {
            IsWhole = true,
            Events = [("DIN1", [50]), ("eyec", [398, 399]), ("epoc", [0, 300])],
        };
        using var recording = Recording.Open(file.Write(Folder.File("a.raw")));
        RecordingChecks.Same(Signals(400), recording, 0.126);
        Assert.Equal(["E1", "E2", "E3"], recording.Labels());
        Assert.Equal([(0.5, 0, "DIN1"), (3.98, 0.02, "eyec")], recording.Rounded());
        Assert.Equal([new(0, 3), new Segment(3, 1)], recording.Segments);
    }

    [Fact]
    public void Segments_are_trials_marked_with_their_category()
    {
        var file =
            new EgiWriter(100, Signals(300)) { Segments = ["rare", "usual", "rare"], Events = [("stim", [110])] };
        using var recording = Recording.Open(file.Write(Folder.File("a.raw")));
        RecordingChecks.Same(Signals(300), recording, 0);
        Assert.Equal((true, 3), (recording.IsEpoched, recording.Segments.Count));
        Assert.Equal([(0, 0, "rare"), (1, 0, "usual"), (1.1, 0, "stim"), (2, 0, "rare")], recording.Rounded());
    }

    [Theory]
    [InlineData(0, 5000)]
    [InlineData(16, 0)]
    public void Half_a_scale_is_no_scale(short bits, short range)
    {
        string path = new EgiWriter(100, Signals(100)).Write(Folder.File("a.raw"));
        byte[] bytes = File.ReadAllBytes(path);
        BigEndian.Of(bits, range).CopyTo(bytes, 26);
        File.WriteAllBytes(path, bytes);
        using var recording = Recording.Open(path);
        RecordingChecks.Same(Signals(100), recording, 0);
    }
}
