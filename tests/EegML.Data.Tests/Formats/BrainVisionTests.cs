using System.Text;

namespace EegML.Data.Tests.Formats;

public sealed class BrainVisionTests : FormatTests
{
    private static readonly float[][] Samples = Signals(100);
    private static readonly BrainVisionFile Clean = new(Labels, 50, Samples);

    private string Header => Folder.File("rest.vhdr");

    [Fact]
    public void New_Segment_markers_are_gaps()
    {
        using Recording recording = Open(Clean with { Segments = [0, 25, 25, 75, 500] });
        Assert.Equal([new(0, 0.5), new(0.5, 1), new(1.5, 0.5)], recording.Segments);
        Assert.False(recording.IsEpoched);
    }

    [Fact]
    public void A_segmented_export_is_epoched()
    {
        using Recording recording = Open(Edited("[ASCII", "SegmentationType=MARKERBASED\nSegmentDataPoints=50\n[ASCII"));
        Assert.True(recording.IsEpoched);
        Assert.Equal([new(0, 1), new(1, 1)], recording.Segments);
    }

    [Theory]
    [InlineData("Smith_John")]
    [InlineData(@"C:\Raw\Smith_John")]
    public void Stale_file_names_give_way_to_the_headers_own_and_are_not_quoted(string stale)
    {
        new BrainVisionFile(Labels, 50, Signals(10)).Write(Folder.File("Smith_John.vhdr"));
        using Recording recording = Open(Edited("=rest.", $"={stale}.") with { Segments = [50] });
        RecordingChecks.Same(Samples, recording, 0);
        Assert.Equal(2, recording.Segments.Count);
        Assert.Equal(["renamed-file", "renamed-file"], recording.Codes());
        Assert.DoesNotContain(recording.Warnings, warning => warning.Message.Contains("Smith"));
    }

    [Fact]
    public void A_missing_marker_file_is_a_warning_and_a_missing_data_file_a_fault()
    {
        File.Delete(Path.ChangeExtension(Clean.Write(Header), ".vmrk"));
        using (var recording = Recording.Open(Header))
        {
            RecordingChecks.Same(Samples, recording, 0);
            Assert.Equal(["no-marker-file"], recording.Codes());
        }

        File.Delete(Folder.File("rest.eeg"));
        RecordingChecks.Refused(Header, "missing", "rest.eeg");
    }

    [Fact]
    public void An_ANSI_header_gives_its_micro_sign_and_labels()
    {
        using Recording recording = Open(Clean with { Labels = ["Fp1", "Fp2", "Rückseite"], Encoding = Encoding.Latin1 });
        Assert.Equal(("Rückseite", null), (recording.Channels[2].Label, recording.Channels[2].UnknownUnit));
    }

    [Theory]
    [InlineData(",,1,µV", "", 1)]
    [InlineData(",,1,µV", ",Cz,,mV", 1000)]
    [InlineData(",,1,µV", ",,0,5,µV", 0.5)]
    [InlineData("NumberOfChannels=", "numberofchannels = ", 1)]
    public void Omitted_and_loosely_written_fields_are_read(string old, string text, float factor)
    {
        using Recording recording = Open(Edited(old, text));
        RecordingChecks.Same([.. Samples.Select(channel => Array.ConvertAll(channel, x => x * factor))], recording, 1e-5 * factor);
    }

    [Fact]
    public void Unsigned_samples_keep_their_top_bit()
    {
        using Recording recording = Open(new(["Cz"], 50, [[0, 40_000, 65_535]]) { Type = "UINT_16" });
        Assert.Equal([0, 40_000, 65_535], recording.ReadChannel(0));
    }

    [Fact]
    public void ASCII_samples_may_have_decimal_commas()
    {
        (Clean with { Type = "ASCII" }).Write(Header);
        Folder.Write("rest.eeg", "Fp1 T3 O2\n1,5 -2,25 3\n4 5 6,5\n");
        using var recording = Recording.Open(Header);
        RecordingChecks.Same([[1.5f, 4], [-2.25f, 5], [3, 6.5f]], recording, 0);
        Folder.Write("rest.eeg", "Fp1 T3 O2\n1 2 3\n4 5\n6 7 8\n");
        RecordingChecks.Refused(Header, "line 3", "2 values");
    }

    [Fact]
    public void A_cut_data_file_keeps_whole_samples_unless_its_channels_would_shift()
    {
        Resize(Path.ChangeExtension(Clean.Write(Header), ".eeg"), -5);
        using (var recording = Recording.Open(Header))
        {
            RecordingChecks.Same([.. Samples.Select(channel => channel[..99])], recording, 0);
            Assert.Equal(["truncated-record"], recording.Codes());
        }

        Resize(Path.ChangeExtension((Edited("[ASCII", "DataPoints=100\n[ASCII") with { IsVectorized = true }).Write(Header), ".eeg"), -12);
        RecordingChecks.Refused(Header, "does not fit the header");
    }

    [Fact]
    public void The_data_file_opens_its_header_but_is_no_second_recording()
    {
        string data = Path.ChangeExtension(Clean.Write(Header), ".eeg");
        using var recording = Recording.Open(data);
        Assert.Equal([Header, data, Folder.File("rest.vmrk")], recording.Files);
        Assert.False(Recording.IsRecording(data));
    }

    [Fact]
    public void Spectra_are_refused() => RecordingChecks.Refused(Edited("[ASCII", "DataType=FREQUENCYDOMAIN\n[ASCII").Write(Header), "TIMEDOMAIN");

    private static BrainVisionFile Edited(string old, string text) => Clean with { Edit = header => header.Replace(old, text) };

    private Recording Open(BrainVisionFile file) => Recording.Open(file.Write(Header));
}
