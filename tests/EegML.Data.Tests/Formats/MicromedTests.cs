namespace EegML.Data.Tests.Formats;

public sealed class MicromedTests : FormatTests
{
    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(2, -1, 1e-3)]
    [InlineData(2, 2, 1e6)]
    [InlineData(4, 1, 1e3)]
    public void Each_width_and_unit_gives_microvolts(int width, short unit, double factor)
    {
        // With this peak, the steps of 32-bit samples are so coarse that a float's rounding of them would show.
        var writer = new TrcWriter(Labels, 128, Signals(256))
        {
            Width = width,
            Unit = unit,
            Peak = width == 4 ? 1 << 24 : 200,
        };
        using var recording = Recording.Open(writer.Write(Folder.File("a.TRC")));

        float[][] expected = [.. Signals(256).Select(channel => Array.ConvertAll(channel, x => (float)(x * factor)))];
        RecordingChecks.Same(expected, recording, (writer.Step / 2 + 1e-4) * factor);
    }

    [Fact]
    public void References_notes_triggers_and_pieces_are_read()
    {
        string[] labels = ["Fp1-G2", "F3-A1", "MKR+-MKR"];
        using var recording = Recording.Open(new TrcWriter(labels, 128, Signals(384))
        {
            Notes = [(64, "Eyes closed")],
            Triggers = [(256, 12)],
            Pieces = [(5000, 0), (9000, 128)],
        }.Write(Folder.File("a.trc")));

        Assert.Equal(labels, recording.Labels());
        Assert.Equal([ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Other], recording.Channels.Select(x => x.Kind));
        Assert.Equal([(0.5, 0, "Eyes closed"), (2, 0, "12")], recording.Rounded());
        Assert.Equal([new(0, 1), new Segment(1, 2)], recording.Segments);
        Assert.Equal(new DateTime(2019, 4, 3, 16, 0, 0), recording.Facts.Start);
    }

    [Fact]
    public void An_older_header_is_refused()
    {
        string path = new TrcWriter(Labels, 128, Signals(128)).Write(Folder.File("a.trc"));
        File.WriteAllBytes(path, File.ReadAllBytes(path).With(175, (byte)3));
        RecordingChecks.Refused(path, "Export it as EDF");
    }
}
