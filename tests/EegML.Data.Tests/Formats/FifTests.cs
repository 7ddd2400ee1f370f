namespace EegML.Data.Tests.Formats;

public sealed class FifTests : FormatTests
{
    private static readonly FifWriter Plain = new(Labels, 100, Signals(400));

    [Fact]
    public void Annotations_allow_for_a_crop_and_for_skipped_buffers()
    {
        FifWriter file = Plain with
        {
            FirstSample = 500,
            SkipBefore = 2,
            Bad = ["O2"],
            Annotations =
                [new(5.5, 1, "BAD_a") { Channel = "T3" }, new(7, 2, "BAD_ACQ_SKIP"), new(9.3, 0, "b{COLON}c")],
        };
        using var recording = Recording.Open(file.Write(Folder.File("a.fif")));
        Assert.Equal([new(0, 2), new Segment(2, 2)], recording.Segments);
        Assert.Equal([(0.5, 1, "BAD_a"), (2.3, 0, "b:c")], recording.Rounded());
        Assert.Equal("T7", recording.Marks[0].Channel);
        Assert.Equal([false, false, true], recording.Channels.Select(channel => channel.IsBad));
        Assert.Equal((0.1, 60, 2014), (recording.Facts.HighPass, recording.Facts.Mains, recording.Facts.Start?.Year));
    }

    [Fact]
    public void Epochs_are_trials_with_their_event_and_their_share_of_the_annotations()
    {
        FifWriter file = Plain with
        {
            Events = [(1010, 2), (2010, 1)],
            Annotations = [new(11.5, 9, "BAD"), new(15, 0, "eyes open")],
        };
        using var recording = Recording.Open(file.Write(Folder.File("a-epo.fif")));
        Assert.True(recording.IsEpoched);
        Assert.Equal([new(0, 2), new Segment(2, 2)], recording.Segments);
        RecordingChecks.Same(Signals(400), recording, 1e-4);
        Assert.Equal([(0.1, 0, "right"), (1.5, 0.5, "BAD"), (2, 0.5, "BAD"), (2, 0, "eyes open"), (2.1, 0, "left")],
            recording.Rounded());
    }

    [Theory]
    [InlineData("a_raw.fif", "a_raw-1.fif")]
    [InlineData("s-1.fif", "s-1-1.fif")]
    [InlineData("sub-1_split-01_eeg.fif", "sub-1_split-02_eeg.fif")]
    public void A_split_file_is_one_recording_even_after_renaming(string first, string second)
    {
        float[][] samples = Signals(400);
        FifWriter head =
            Plain with { Microvolts = [.. samples.Select(channel => channel[..300])], Next = (1, "old-1.fif") };
        FifWriter tail = Plain with { Microvolts = [.. samples.Select(channel => channel[300..])], FirstSample = 300 };
        string path = head.Write(Folder.File(first));
        RecordingChecks.Refused(path, "the next is missing", second);
        (tail with { FirstSample = 0 }).Write(Folder.File(second));
        RecordingChecks.Refused(path, "does not continue it");

        tail.Write(Folder.File(second));
        using var recording = Recording.Open(path);
        RecordingChecks.Same(samples, recording, 1e-4);
        Assert.Equal((1, 2), (recording.Segments.Count, recording.Files.Count));
        Assert.Equal((true, false), (Recording.IsRecording(path), Recording.IsRecording(Folder.File(second))));
        Cohort folder = Cohort.Scan(Folder.Path, new(), needsLabels: false);
        Assert.Single(Assert.Single(folder.Subjects).Recordings);
        Assert.DoesNotContain(folder.Warnings, warning => warning.Code == "skipped-files");
    }

    [Fact]
    public void Numbered_people_are_not_parts_and_an_average_is_no_recording()
    {
        Plain.Write(Folder.File("s-1.fif"));
        Assert.True(Recording.IsRecording(Plain.Write(Folder.File("s-2.fif"))));
        Assert.False(Recording.IsRecording(Plain.Write(Folder.File("s-ave.fif"))));
    }

    [Theory]
    [InlineData(false, "pending-projections", null)]
    [InlineData(true, null, "average")]
    public void A_projection_that_is_not_applied_is_named(bool isApplied, string? code, string? reference)
    {
        using var recording = Recording.Open((Plain with { Projection = isApplied }).Write(Folder.File("a.fif")));
        Assert.Equal((code, reference), (recording.Codes().SingleOrDefault(), recording.Facts.Reference));
    }

    [Fact]
    public void A_file_cut_short_keeps_its_whole_buffers()
    {
        string path = Plain.Write(Folder.File("a.fif"));
        Resize(path, -100);
        using var recording = Recording.Open(path);
        Assert.Equal((3, "truncated-record"), (recording.Duration, recording.Codes().Single()));
    }

    [Fact]
    public void Tags_that_were_inserted_at_the_end_are_followed_but_not_in_a_circle()
    {
        string path = new FifWriter(Labels, 100, Signals(200)).Write(Folder.File("a.fif"));
        byte[] bytes = File.ReadAllBytes(path);
        int count = bytes.AsSpan().IndexOf(BigEndian.Of(200, 3, 4, 0));
        BigEndian.Of(bytes.Length).CopyTo(bytes, count + 12);
        BigEndian.Of(-1).CopyTo(bytes, bytes.Length - 8);
        byte[] bad = [.. BigEndian.Of(104, 3, 4, 0, 359, 3507, 10, 2, 0), .. "O2"u8];
        void Insert(int back) => File.WriteAllBytes(path, [.. bytes, .. bad, .. BigEndian.Of(105, 3, 4, back, 359)]);

        Insert(count + 20);
        using (var recording = Recording.Open(path))
        {
            RecordingChecks.Same(Signals(200), recording, 1e-4);
            Assert.Equal([false, false, true], recording.Channels.Select(channel => channel.IsBad));
        }

        Insert(count);
        RecordingChecks.Refused(path, "circle");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(2_000_000_000)]
    public void A_wrong_count_of_channels_is_refused(int declared)
    {
        string path = new FifWriter(Labels, 100, Signals(200)).Write(Folder.File("a.fif"));
        byte[] bytes = File.ReadAllBytes(path);
        BigEndian.Of(declared).CopyTo(bytes, bytes.AsSpan().IndexOf(BigEndian.Of(200, 3, 4, 0)) + 16);
        File.WriteAllBytes(path, bytes);
        RecordingChecks.Refused(path, $"declares {declared} channels, but describes 3");
    }
}
