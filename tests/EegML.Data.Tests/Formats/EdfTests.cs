using System.Text;

namespace EegML.Data.Tests.Formats;

public sealed class EdfTests : FormatTests
{
    private static readonly EdfTrack Fp1 = new("EEG Fp1-REF", 4, [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120]);
    private static readonly float[] OneToTwelve = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

    [Theory]
    [InlineData("-1")]
    [InlineData("0")]
    [InlineData("")]
    public void Without_a_record_count_the_size_gives_it(string count)
    {
        using Recording recording = Open(new(Fp1) { RecordCount = count });
        RecordingChecks.Same([OneToTwelve], recording, 1e-5);
        Assert.Equal(["record-count"], recording.Codes());
    }

    [Fact]
    public void A_last_record_cut_short_is_left_out_with_a_warning()
    {
        string path = Write(new(Fp1));
        Resize(path, -3);
        using var recording = Recording.Open(path);
        RecordingChecks.Same([OneToTwelve[..8]], recording, 1e-5);
        Assert.Equal(["truncated-record"], recording.Codes());
    }

    [Theory]
    [InlineData(false, "EDF+D")]
    [InlineData(true, "BDF+D")]
    public void A_gap_in_a_discontinuous_file_ends_a_segment(bool isBdf, string variant)
    {
        using Recording recording = Open(new(Fp1) { IsBdf = isBdf, Variant = variant, Onsets = ["+0.25", "+1.25", "+60"] });
        Assert.Equal(variant, recording.Format);
        Assert.Equal([new(0, 2), new(2, 1)], recording.Segments);
        Assert.False(recording.IsEpoched);
        RecordingChecks.Same([OneToTwelve], recording, 1e-5);
    }

    [Fact]
    public void An_ECG_and_annotations_at_other_rates_leave_the_EEG_untouched()
    {
        EdfTrack ecg = new("ECG", 10, [.. Enumerable.Repeat(-500, 30)]);
        using Recording recording = Open(new(ecg, Fp1) { Variant = "EDF+C", Onsets = ["+0", "+1", "+2"] });
        Assert.Equal([(ChannelKind.Ecg, 10), (ChannelKind.Eeg, 4)], recording.Channels.Select(channel => (channel.Kind, channel.Rate)));
        RecordingChecks.Same([[.. Enumerable.Repeat(-50f, 30)], OneToTwelve], recording, 1e-5);
        Assert.Throws<ArgumentException>(() => recording.Read([0, 1], 0, 1, new float[2]));
    }

    [Theory]
    [InlineData("latin1")]
    [InlineData("utf-8")]
    public void Units_mixed_in_one_file_all_become_microvolts(string encoding)
    {
        (string Unit, float Factor)[] units = [("mV", 1e3f), ("V", 1e6f), ("nV", 1e-3f), ("uV", 1), ("µV", 1), ("UV", 1), ("microV", 1),
            (encoding == "utf-8" ? "μV" : "\u0083ÊV", 1)];
        using Recording recording = Open(new([.. units.Select(unit => Fp1 with { Unit = unit.Unit })]) { Encoding = Encoding.GetEncoding(encoding) });
        Assert.Empty(recording.Warnings);
        foreach ((int i, (_, float factor)) in units.Index())
            RecordingChecks.Same(Array.ConvertAll(OneToTwelve, x => x * factor), recording.ReadChannel(i), 1e-5 * factor);
    }

    [Theory]
    [InlineData("counts")]
    [InlineData("")]
    public void An_unknown_unit_is_never_guessed_and_the_option_fills_only_that(string unit)
    {
        string path = Write(new(Fp1 with { Unit = unit }, Fp1 with { Label = "O2" }));
        using Recording bare = Recording.Open(path), given = Recording.Open(path, new() { Unit = "mV" });
        Assert.Equal([unit, null], bare.Channels.Select(channel => channel.UnknownUnit));
        Assert.Contains("ReadOptions.Unit", Assert.Single(bare.Warnings).Message);
        Assert.Empty(given.Warnings);
        RecordingChecks.Same([Array.ConvertAll(OneToTwelve, x => x * 1000), OneToTwelve], given, 1e-2);
    }

    [Fact]
    public void Latin_1_bytes_in_the_header_are_read()
    {
        using Recording recording = Open(new(Fp1, Fp1 with { Label = "Température", Unit = "°C" }) { Patient = "X F X Müller_Zoë" });
        Assert.Equal(("Température", ChannelKind.Other), (recording.Channels[1].Label, recording.Channels[1].Kind));
    }

    [Fact]
    public void Decimal_commas_in_the_header_are_read()
    {
        using Recording recording = Open(new(Fp1 with { Range = ["-3276,8", "3276,7", "-32768", "32767"] }) { RecordSeconds = "0,5" });
        Assert.Equal(8, recording.Channels[0].Rate);
        RecordingChecks.Same([OneToTwelve], recording, 1e-5);
    }

    [Fact]
    public void Repeated_labels_keep_their_own_samples_under_different_names()
    {
        using Recording recording = Open(new(Fp1, Fp1 with { Stored = new int[12] }));
        Assert.Equal(["Fp1", "Fp1#2"], recording.Channels.Select(channel => channel.Name));
        RecordingChecks.Same([OneToTwelve, new float[12]], recording, 1e-5);
    }

    [Fact]
    public void A_file_of_annotations_alone_is_refused() =>
        RecordingChecks.Refused(Write(new() { Variant = "EDF+C", Onsets = ["+0"], RecordSeconds = "0" }), "only annotations");

    [Fact]
    public void Lopsided_inverted_and_empty_ranges_scale_as_the_format_defines()
    {
        using Recording recording = Open(new(
            Fp1 with { Range = ["100", "300", "0", "2000"] },
            Fp1 with { Range = ["100", "-100", "-1000", "1000"] },
            Fp1 with { Range = ["7", "7", "0", "200"] }));
        RecordingChecks.Same(
            [[.. OneToTwelve.Select(x => 100 + x)], [.. OneToTwelve.Select(x => -x)], [.. OneToTwelve.Select(_ => 7f)]], recording, 1e-5);
        Assert.Equal([false, false, true], recording.Channels.Select(channel => channel.IsBad));
    }

    [Fact]
    public void An_impossible_digital_range_stops_only_an_EEG_channel()
    {
        EdfTrack broken = Fp1 with { Range = ["-1", "1", "0", "0"] };
        RecordingChecks.Refused(Write(new(broken)), "EEG Fp1-REF", "digital maximum");
        using Recording recording = Open(new(Fp1, broken with { Label = "Pulse" }));
        Assert.Equal(["unscaled-channel"], recording.Codes());
    }

    [Fact]
    public void A_range_of_very_large_records_is_read()
    {
        int[] stored = [.. Enumerable.Range(0, 2_200_000).Select(i => i % 9973)];
        using Recording recording = Open(new(new("C3", 1_100_000, new int[stored.Length]), new("C4", 1_100_000, stored)) { RecordSeconds = "1100" });
        float[] read = new float[300_000];
        recording.Read([1], 1_000_000, read.Length, read);
        RecordingChecks.Same([.. stored[1_000_000..1_300_000].Select(value => value / 10f)], read, 1e-3);
    }

    [Fact]
    public void Our_own_writer_is_read_back_to_one_step()
    {
        float[][] samples = Signals(500);
        using (FileStream file = File.Create(Folder.File("own.edf")))
            EdfWriter.Write(file, Labels, 250, samples);
        using var recording = Recording.Open(Folder.File("own.edf"));
        Assert.Equal((250, 2), (recording.Channels[0].Rate, recording.Duration));
        RecordingChecks.Same(samples, recording, 100.0 / 32767);
    }

    [Fact]
    public void Plain_output_has_whole_limits_and_no_annotations_and_does_not_pass_for_cleaned()
    {
        string path = Folder.File("plain.edf");
        using (FileStream file = File.Create(path))
            EdfWriter.Write(file, ["Cz"], 4, [[6.5f, -3.5f, 0, 7]]);
        byte[] bytes = File.ReadAllBytes(path);
        Assert.Contains("uV      -7      7       ", System.Text.Encoding.ASCII.GetString(bytes));
        Assert.Equal([30426, -16384, 0, 32767], bytes[512..].Chunk(2).Select(pair => (int)BitConverter.ToInt16(pair)));
        Assert.False(EdfWriter.IsOurs(path));
    }

    private string Write(EdfFile file) => file.Write(Folder.File("test.edf"));

    private Recording Open(EdfFile file) => Recording.Open(Write(file));
}
