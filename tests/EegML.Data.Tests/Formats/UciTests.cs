using System.Globalization;
using System.IO.Compression;

namespace EegML.Data.Tests.Formats;

public sealed class UciTests : FormatTests
{
    private static readonly string[] Names = ["FP1", "CZ", "X", "nd", "Y"];
    private static readonly float[][] Samples = [.. Signals(3 * 64, channels: 4), new float[3 * 64]];

    private string Subject => Path.Combine(Folder.Path, "co2a0000001");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_subject_is_one_recording_whose_trials_are_segments_in_order(bool isArchive)
    {
        WriteTrials();
        UciWriter.Write(Path.Combine(Subject, "co2a0000001.rd.000"), Trial(0).ReplaceLineEndings("\r\n"));
        UciWriter.Write(Path.Combine(Subject, "._co2a0000001.rd.000"), "litter");
        string path = isArchive ? UciWriter.Archive(Subject, Subject + ".tar.gz") : Subject;
        using var recording = Recording.Open(path);

        Assert.True(Recording.IsRecording(path) && recording.IsEpoched);
        Assert.Empty(recording.Warnings);
        Assert.Equal([new(0, 0.25), new(0.25, 0.25), new(0.5, 0.25)], recording.Segments);
        Assert.Equal([ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Eog, ChannelKind.Other, ChannelKind.Eog], recording.Channels.Select(c => c.Kind));
        RecordingChecks.Same(Samples, recording, 0.00051);
    }

    [Fact]
    public void Empty_trials_are_left_out_and_those_marked_err_are_kept()
    {
        WriteTrials(text => text.Replace("S1 obj , trial 1", "S2 match err, trial 1"));
        UciWriter.Write(Path.Combine(Subject, "co2a0000001.rd.003.gz"), UciWriter.Trial([], []));
        UciWriter.Write(Path.Combine(Subject, "co2a0000001.rd.004"), "");
        using var recording = Recording.Open(Subject);
        Assert.Equal(["empty-trials", "marked-trials"], recording.Codes());
        RecordingChecks.Same(Samples, recording, 0.00051);
        RecordingChecks.Refused(Path.Combine(Subject, "co2a0000001.rd.003.gz"), "empty");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void What_a_cut_trial_lacks_is_missing(int cut)
    {
        WriteTrials(text => text.IndexOf($"\n{cut} Y 60 ", StringComparison.Ordinal) is > 0 and int end ? text[..(end + 4)] : text);
        using var recording = Recording.Open(Subject);
        Assert.Equal(Enumerable.Range(64 * cut + 60, 4), recording.ReadChannel(4).Index().Where(x => float.IsNaN(x.Item)).Select(x => x.Index));
        Assert.Equal(["truncated-record"], recording.Codes());
    }

    [Fact]
    public void A_damaged_line_is_named()
    {
        WriteTrials(text => text.Replace("2 FP1 9 ", "2 FP1 9 x"));
        RecordingChecks.Refused(Subject, "rd.002.gz", "line 15");
    }

    [Fact]
    public void Several_subjects_are_never_one_recording()
    {
        WriteTrials();
        UciWriter.Write(Path.Combine(Subject, "co2c0000002.rd.000"), Trial(0));
        Assert.False(Recording.IsRecording(Subject));
        RecordingChecks.Refused(Subject, "several subjects");
        RecordingChecks.Refused(UciWriter.Archive(Subject, Folder.File("train.tgz")), "several subjects");
    }

    [Fact]
    public void A_published_subject_agrees_with_a_plain_reading_of_its_text()
    {
        string folder = TestPaths.Shared("cohorts/uci/co2a0000368");
        ILookup<string, float> expected = Directory.GetFiles(folder).Order().SelectMany(file =>
        {
            using var reader = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
            return reader.ReadToEnd().Split('\n').Where(line => line is [not '#', ..]).Select(line => line.Split(' '));
        }).ToLookup(words => words[1], words => float.Parse(words[3], CultureInfo.InvariantCulture));
        using var recording = Recording.Open(folder);
        Assert.Equal((61, 256, 30), (recording.Channels.Count(c => c.Kind == ChannelKind.Eeg), recording.Channels[0].Rate, recording.Segments.Count));
        RecordingChecks.Same([.. recording.Labels().Select(label => expected[label].ToArray())], recording, 0);
    }

    private static string Trial(int number) =>
        UciWriter.Trial(Names, [.. Samples.Select(channel => channel[(64 * number)..(64 * number + 64)])], number);

    private void WriteTrials(Func<string, string>? edit = null)
    {
        foreach (int number in new[] { 2, 0, 1 })
            UciWriter.Write(Path.Combine(Subject, $"co2a0000001.rd.00{number}.gz"), edit?.Invoke(Trial(number)) ?? Trial(number));
    }
}
