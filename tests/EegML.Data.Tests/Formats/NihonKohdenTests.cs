using System.Text;

namespace EegML.Data.Tests.Formats;

public sealed class NihonKohdenTests : FormatTests
{
    [Fact]
    public void A_real_file_gives_the_samples_of_its_own_EDF_export()
    {
        using var recording = Recording.Open(TestPaths.Shared("hospital-formats/MB0400FU.EEG"));
        using var export = Recording.Open(TestPaths.Shared("hospital-formats/MB0400FU.EDF"));

        Assert.Empty(recording.Warnings);
        Assert.Equal(export.Channels.Select(x => x.Kind), recording.Channels.Select(x => x.Kind));
        Assert.Equal(export.Channels.Take(23).Select(x => x.Name), recording.Channels.Take(23).Select(x => x.Name));
        Assert.Equal(export.Facts.Start, recording.Facts.Start);
        Assert.Equal([(0, 0, "REC START ALLE EEG"), (1.14, 0, "A1+A2 OFF")], recording.Rounded());
        Assert.Contains((1.14, 0, "A1+A2 OFF"), export.Rounded());

        // The export rounds its ranges to eight characters. The last two channels span 12 V.
        for (int i = 0; i < export.Channels.Count; i++)
            RecordingChecks.Same(export.ReadChannel(i), recording.ReadChannel(i), i < 23 ? 0.011 : 50);
    }

    [Fact]
    public void Blocks_are_segments_and_one_of_another_rate_is_left_out_with_its_time()
    {
        float[][] samples = Signals(300);
        float[][] first = [.. samples.Select(x => x[..100])], last = [.. samples.Select(x => x[100..])];
        string path = new NihonKohdenWriter(Labels, (100, first), (200, Signals(400)), (100, last))
        {
            Marks = [(0.25, "A text of more than twenty letters"), (2, "Eyes closed"), (4.5, "Eyes open")],
        }.Write(Folder.File("a.EEG"));
        using var recording = Recording.Open(path);

        RecordingChecks.Same(samples, recording, NihonKohdenWriter.Step / 2 + 1e-4);
        Assert.Equal([new(0, 1), new Segment(1, 2)], recording.Segments);
        Assert.Equal(["lost-samples"], recording.Codes());
        Assert.Equal(
            [(0.25, 0, "A text of more than twenty letters"), (1, 0, "Eyes closed"), (2.5, 0, "Eyes open")],
            recording.Rounded());
        Assert.Equal("C3+C4", recording.Facts.Reference);
    }

    [Theory]
    [InlineData("a.21E")]
    [InlineData("a.LOG")]
    [InlineData("a.PNT")]
    public void A_companion_in_any_letter_case_opens_the_recording(string name)
    {
        string path = new NihonKohdenWriter(Labels, (100, Signals(100))).Write(Folder.File("a.eeg"));
        string companion = Folder.File(name.ToLowerInvariant());
        File.Move(Folder.File(name), companion);
        using (var recording = Recording.Open(companion))
        {
            Assert.Equal(Labels, recording.Labels());
            Assert.Empty(recording.Warnings);
        }

        File.Delete(path);
        RecordingChecks.Refused(companion, ".EEG file is missing");
    }

    [Fact]
    public void A_file_that_is_alone_and_cut_short_is_read_with_warnings()
    {
        string path = new NihonKohdenWriter(Labels, (100, Signals(100))).Write(Folder.File("a.EEG"));
        Array.ForEach(["a.21E", "a.LOG", "a.PNT"], name => File.Delete(Folder.File(name)));
        Resize(path, -9);
        using var recording = Recording.Open(path);
        using var named = Recording.Open(path, new ReadOptions { ChannelNames = Labels });

        Assert.Equal(["truncated-record", "no-channel-names", "no-marker-file"], recording.Codes());
        Assert.Equal(["Fp1", "Fp2", "F3"], recording.Labels());
        Assert.Equal(98, recording.Channels[0].SampleCount);
        Assert.Equal(Labels, named.Labels());
    }

    [Theory]
    [InlineData(932, "閉眼 ああ")]
    [InlineData(1252, "Augen geöffnet, müde")]
    public void A_log_is_read_in_Japanese_or_Western_letters(int codePage, string text)
    {
        Encoding page = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        string stored = Encoding.Latin1.GetString(page.GetBytes(text));
        var writer = new NihonKohdenWriter(Labels, (100, Signals(100))) { Marks = [(0.5, stored)] };
        using var recording = Recording.Open(writer.Write(Folder.File("a.EEG")));

        Assert.Equal([(0.5, 0, text)], recording.Rounded());
    }
}
