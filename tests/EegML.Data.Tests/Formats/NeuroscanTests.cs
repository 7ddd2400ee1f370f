namespace EegML.Data.Tests.Formats;

public sealed class NeuroscanTests : FormatTests
{
    [Fact]
    public void A_real_file_reads_as_in_MNE()
    {
        using var recording = Recording.Open(TestPaths.Shared("hospital-formats/scan41_short.cnt"));

        Assert.Equal((400, 3070), (recording.Channels[0].Rate, recording.Channels[0].SampleCount));
        RecordingChecks.Same([74.18823f, 74.94354f, 76.70593f], recording.ReadChannel(0)[..3], 1e-4);
        Assert.Equal([(0.8325, 0, "7"), (2.525, 0, "7"), (4.16, 0, "109")], recording.Rounded()[..3]);
    }

    [Theory]
    [InlineData(2, 0.005, 0, 1)]
    [InlineData(2, 5, 123, 1)]
    [InlineData(2, 0.1, 0, 20)]
    [InlineData(4, 5, 0, 1)]
    [InlineData(4, 0.03, 123, 1)]
    [InlineData(4, 0.00001, 0, 1)]
    [InlineData(4, 0.03, 400, 20)]
    public void The_width_is_found_whatever_count_the_header_gives(int width, double step, int stated, int run)
    {
        foreach (int channels in (int[])[1, 2, 3])
        {
            float[][] samples = Signals(400, channels);
            var writer = new CntWriter(Labels[..channels], 100, samples) { Width = width, Step = step, Run = run };
            using var recording = Recording.Open((writer with { StatedSamples = stated }).Write(Folder.File("a.CNT")));

            RecordingChecks.Same(samples, recording, step / 2 + 1e-4);
            Assert.Equal(stated == 123 ? ["record-count"] : [], recording.Codes());
        }
    }

    [Fact]
    public void A_width_that_nothing_shows_is_not_guessed() =>
        RecordingChecks.Refused(new CntWriter(["Cz"], 100, [new float[100]]).Write(Folder.File("a.cnt")), "16 or 32");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Each_kind_of_table_gives_codes_pauses_and_rejected_stretches(byte kind)
    {
        using var recording = Recording.Open(new CntWriter(Labels, 100, Signals(400))
        {
            Width = 4,
            TableKind = kind,
            Events = [(10, 7, 0), (20, 0, 2), (50, 0, 0xC0), (150, 0, 0xD0), (199, 0, 0xE0), (300, 0, 0xC0)],
        }.Write(Folder.File("a.cnt")));

        Assert.Equal([(0.1, 0, "7"), (0.2, 0, "Response/R2")], recording.Rounded()[..2]);
        Assert.Equal(
            [(0.5, 1.5), (3, 4)], recording.Marks.Where(x => x.Kind == MarkKind.Bad).Select(x => (x.Start, x.End)));
        Assert.Equal([new(0, 2), new Segment(2, 2)], recording.Segments);
    }

    [Fact]
    public void A_file_that_was_cut_before_its_table_keeps_its_samples()
    {
        string path = new CntWriter(Labels, 100, Signals(400)) { Width = 4 }.Write(Folder.File("a.cnt"));
        Resize(path, -14);
        using var recording = Recording.Open(path);

        RecordingChecks.Same([.. Signals(400).Select(x => x[..399])], recording, 0.0051);
        Assert.Equal(["truncated-record"], recording.Codes());
    }
}
