using System.Text;

namespace EegML.Data.Tests.Formats;

/// <summary>What simulated files state in words: marks in code pages and in other files, filters and counts.</summary>
public sealed class StatedTextTests : FormatTests
{
    private static readonly EdfFile Plain = new(new EdfTrack("Fp1", 100, new int[300]), new("O2", 100, new int[300]));

    [Theory]
    [InlineData("Артефакт", 1251, null)]
    [InlineData("Глаза закрыты", 866, null)]
    [InlineData("yeux fermés", 1252, null)]
    [InlineData("Rückseite", 1252, null)]
    [InlineData("Кашель", 1251, "cp1251")]
    [InlineData("くしゃみ", 932, "shift_jis")]
    public void Marks_are_read_in_the_code_page_that_is_given_or_that_makes_sense(string text, int page, string? given)
    {
        string stored = Stored(text, page);
        string xdf = new XdfWriter().Signal(1, Labels, 100).Markers(2).Samples(1, Signals(300), _ => null)
            .Marker(2, 1, stored).Write(Folder.File("a.xdf"));
        string fif = new FifWriter(Labels, 100, Signals(300)) { Annotations = [new(1, 0, stored)] }
            .Write(Folder.File("a.fif"));
        foreach (string path in (string[])[Marked(stored), xdf, fif])
        {
            using var recording = Recording.Open(path, new() { CodePage = given });
            Assert.Equal(text, recording.Marks.Single().Text);
            Assert.Empty(recording.Warnings);
        }
    }

    [Fact]
    public void Garbled_marks_of_no_known_word_ask_for_the_code_page()
    {
        string path = Marked(Stored("Кашель", 1251));
        using var recording = Recording.Open(path);
        Assert.Equal(["marks-code-page"], recording.Codes());
        using var misnamed = Recording.Open(path, new() { CodePage = "russian" });
        Assert.Contains("'russian' is unknown", Assert.Throws<EegInputException>(() => misnamed.Marks).Message);
    }

    [Theory]
    [InlineData("data.bdf", "evt.bdf")]
    [InlineData("p1.edf", "p1_annotations.edf")]
    [InlineData("SC4001E0-PSG.edf", "SC4001EC-Hypnogram.edf")]
    public void A_file_of_events_gives_its_marks_to_its_own_recording(string name, string eventsName)
    {
        var events = new EdfFile(new EdfTrack("Empty Event Data", 1, [0]))
        {
            Onsets = ["+0"],
            Annotations = ["+0.5~1|BAD|"],
            Start = "01.02.2010.00.01",
        };
        string companion = events.Write(Folder.File(eventsName));
        Assert.False(Data.Formats.Edf.EdfEventFiles.IsCompanion(companion));

        string path = (Plain with { Start = "01.02.2010.00.00" }).Write(Folder.File(name));
        using var other = Recording.Open(Plain.Write(Folder.File("p10.edf")));
        using var recording = Recording.Open(path);
        Assert.Equal([(1.5, 1, "BAD")], recording.Rounded());
        Assert.Empty(other.Marks);
        Assert.True(Data.Formats.Edf.EdfEventFiles.IsCompanion(companion));
    }

    [Fact]
    public void A_file_of_events_is_nobody_in_a_cohort_and_is_not_given_to_one_of_two()
    {
        var events = new EdfFile(new EdfTrack("Empty Event Data", 1, [0])) { Onsets = ["+0"] };
        events.Write(Folder.File("evt.bdf"));
        string path = Plain.Write(Folder.File("a.edf"));
        var walk = new FolderWalk(Path.GetDirectoryName(path)!);
        Assert.Equal((path, 0), (walk.Recordings.Single(), walk.Others.Count));

        Plain.Write(Folder.File("b.edf"));
        using var recording = Recording.Open(path);
        Assert.Equal(["marks-unread"], recording.Codes());
    }

    [Theory]
    [InlineData("HP:0.1Hz LP:35Hz GAIN:24", null)]
    [InlineData("HP:0.1 SN:24 LP:35 S/N:90", null)]
    [InlineData("GAIN:24 HP: 0.1 Hz; LP: 35 Hz; N : 50 Hz", 50.0)]
    [InlineData("HP:0.1HzLP:35HzN:60Hz", 60.0)]
    public void Only_a_whole_word_names_a_filter(string filters, double? notch)
    {
        using var recording = Recording.Open((Plain with { Filters = filters }).Write(Folder.File("a.edf")));
        Assert.Equal((0.1, 35, notch), (recording.Facts.HighPass, recording.Facts.LowPass, recording.Facts.Notch));
    }

    [Fact]
    public void A_header_size_that_does_not_fit_the_signals_is_reported()
    {
        string path = Plain.Write(Folder.File("a.edf"));
        byte[] bytes = File.ReadAllBytes(path);
        "1024"u8.CopyTo(bytes.AsSpan(184));
        File.WriteAllBytes(path, bytes);
        using var recording = Recording.Open(path);
        Assert.Contains("header of 1024 bytes", recording.Warnings.Single().Message);
    }

    [Fact]
    public void A_BrainVision_header_that_describes_more_channels_than_it_counts_is_reported()
    {
        File.WriteAllBytes(Folder.File("a.eeg"), new byte[600]);
        using var recording = Recording.Open(Folder.Write("a.vhdr",
            "[Common Infos]\nNumberOfChannels=2\nSamplingInterval=4000\n[Channel Infos]\nCh1=Fp1\nCh2=O1\nCh3=O2"));
        Assert.Equal(["channel-count"], recording.Codes());
    }

    // A character for each byte, which the writers store as that byte.
    private static string Stored(string text, int page) =>
        Encoding.Latin1.GetString(CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text));

    private string Marked(string text) =>
        (Plain with { Onsets = ["+0", "+1", "+2"], Annotations = [$"+1|{text}|"] }).Write(Folder.File("a.edf"));
}
