using System.Globalization;

namespace EegML.Data.Tests.Formats;

/// <summary>Simulated signals in the columns that the headsets' programs write.</summary>
public sealed class HeadsetTests : TextFileTests
{
    private const int Rows = 1280;
    private const string Epoc = "AF3 F7 F3 FC5 T7 P7 O1 O2 P8 T8 FC6 F4 F8 AF4";
    private const string OldGui = "%OpenBCI Raw EEG Data\n%\n%Sample Rate = 250.0 Hz\n%First Column = SampleIndex\n"
        + "%Other Columns = EEG data in microvolts followed by Accel Data (in G) interleaved with Aux Data";

    private static readonly float[][] Motion = Signals(Rows, 20)[17..];

    [Theory]
    [InlineData(4, 0)]
    [InlineData(8, 1)]
    [InlineData(16, 2)]
    public void An_older_OpenBCI_file_has_no_header(int channels, int clocks)
    {
        float[][] eeg = Signals(Rows, channels);
        string Clocks(int i) =>
            (clocks > 0 ? $", {Stamp(i / 2 * 0.008)[11..]}" : "") + (clocks > 1 ? $", {1557936053329 + i * 4}" : "");
        using var recording =
            Recording.Open(Write(OldGui, Rows, i => Row(i % 256, At(eeg, i), At(Motion, i)) + Clocks(i)));
        AssertEeg(eeg, 250, recording);
        Assert.Single(recording.Segments);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void A_MusePlayer_log_gives_its_EEG_messages(int inputs)
    {
        float[][] eeg = Signals(Rows, inputs);
        string Messages(int i)
        {
            string time = Fixed(1.5e9 + i / 12 * 12 / 256.0, 6);
            string others = $"{time}, /muse/acc, {At(Motion, i)}\n{time}, /muse/eeg/quantization, 1, 1\n";
            return $"{(i % 5 == 0 ? others : "")}{time}, /muse/eeg, {At(eeg, i)}";
        }

        using var recording = Recording.Open(Write("1499999999.5, /muse/config, {\"preset\":\"14\"}", Rows, Messages));
        AssertEeg(eeg[..4], 256, recording);
        Assert.Equal(["TP9", "AF7", "AF8", "TP10"], recording.Labels()[..4]);
        Assert.Single(recording.Segments);
    }

    [Fact]
    public void A_Muse_Direct_file_numbers_its_electrodes_and_spare_inputs_alike()
    {
        float[][] eeg = Signals(Rows, 6);
        const string Header = "timestamps,eeg_1,eeg_2,eeg_3,eeg_4,eeg_5,eeg_6,acc_1,acc_2,acc_3";
        string path = Write(Header, Rows, i => Row(Fixed(1.5e9 + i / 256.0, 6), At(eeg, i), At(Motion, i)));
        using var recording = Recording.Open(path);
        AssertEeg(eeg[..4], 256, recording);
        Assert.Equal(["TP9", "AF7", "AF8", "TP10"], recording.Labels()[..4]);
    }

    [Fact]
    public void Unnamed_sensors_at_rest_are_no_EEG_and_a_faint_electrode_is()
    {
        var random = new Random(0);
        float[] Rhythm(double size) =>
            [.. Enumerable.Range(0, Rows).Select(i => (float)(size * Math.Sin(i / 4.0 + random.NextDouble() / 4)))];
        float[][] eeg = [Rhythm(40), Rhythm(50), Rhythm(45), Rhythm(60), Rhythm(55), Rhythm(4)];
        string Sensors() => Row(Fixed(random.NextDouble(), 3), Fixed(1 + random.NextDouble(), 3));
        string path = Write("", Rows, i => Row(At(eeg, i), Sensors()));
        using var recording = Recording.Open(path, Microvolts with { Rate = 250 });
        AssertEeg(eeg, 250, recording);
        Assert.Contains("Ch7, Ch8", recording.Warnings.Single(warning => warning.Code == "not-eeg-columns").Message);
    }

    [Fact]
    public void A_signal_beside_a_headsets_measures_is_no_feature_table()
    {
        string path = Write("Time,Raw,Attention,Meditation", Rows, i =>
            Row(i / 512.0, Math.Round(90 * Math.Sin(i / 8.0)), 40 + i / 512, 60 - i / 512));
        Subject only = Assert.Single(Cohort.ScanToScore(path, new() { Read = Microvolts }).Subjects);
        using Recording recording = only.Recordings[0].Open();
        Assert.Equal("Raw", Assert.Single(recording.Channels, channel => channel.Kind == ChannelKind.Eeg).Name);
    }

    [Fact]
    public void A_newer_OpenBCI_file_takes_names_for_its_EEG_alone()
    {
        float[][] eeg = Signals(Rows, 8);
        string header = "%OpenBCI Raw EXG Data\n%Number of channels = 8\n%Sample Rate = 250 Hz\nSample Index, "
            + string.Concat(Enumerable.Range(0, 8).Select(i => $"EXG Channel {i}, "))
            + "Accel Channel 0, Accel Channel 1, Accel Channel 2, Not Used, Digital Channel 0 (D11), Not Used, Other, "
            + "Analog Channel 0, Timestamp, Marker Channel, Timestamp (Formatted)";
        string path = Write(header, Rows, i =>
            Row(i % 256, At(eeg, i), At(Motion, i), "192,0,0,0,0",
                1.6e9 + i / 120 * 0.48, i == 500 ? 3 : 0, Stamp(i * 0.004)));
        string[] names = ["Fp1", "Fp2", "C3", "C4", "P7", "P8", "O1", "O2"];
        using var recording = Recording.Open(path, new() { ChannelNames = names });
        AssertEeg(eeg, 250, recording);
        Assert.Equal(names, recording.Labels()[..8]);
        Assert.Equal([new Mark(2, 0, "3")], recording.Marks);
        Assert.Single(recording.Segments);
        Assert.Empty(recording.Warnings);
        RecordingChecks.Refused(path, new ReadOptions { ChannelNames = names[1..] }, "8 of them EEG");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(8)]
    public void Inputs_without_an_electrode_are_named_and_left_out(int names)
    {
        float[][] eeg = Signals(Rows, 5);
        string path = Write(OldGui, Rows, i => Row(i % 256, At(eeg, i), "-187500.02,0.00,-187500.02", At(Motion, i)));
        using var recording = Recording.Open(path, new() { ChannelNames = Epoc.Split(' ')[..names] });
        AssertEeg(eeg, 250, recording);
        Assert.Equal(names == 0 ? "Ch1" : "AF3", recording.Channels[0].Name);
        Assert.Contains("6, 7, 8", recording.Warnings.Single(warning => warning.Code != "no-channel-names").Message);
    }

    [Theory]
    [InlineData(4, 1, 256)]
    [InlineData(4, 8, 200)]
    [InlineData(8, 13, 250)]
    [InlineData(16, 13, 125)]
    public void A_BrainFlow_file_is_known_by_its_shape(int channels, int others, double rate)
    {
        float[][] all = Signals(Rows, channels + others);
        string path = Write("", Rows, i =>
            Row(Fixed(i % 256, 6), At(all, i), Fixed(1.7e9 + i / 4 * 4 / rate, 6), "0.000000").Replace(',', '\t'));
        using var recording = Recording.Open(path);
        AssertEeg(all[..channels], rate, recording);
        Assert.Single(recording.Segments);
    }

    [Theory]
    [InlineData(4, 23, 1600)]
    [InlineData(8, 23, 250)]
    [InlineData(16, 30, 1000)]
    [InlineData(24, 30, 512)]
    public void BrainFlow_boards_with_the_same_columns_are_told_apart(int channels, int timeColumn, double rate)
    {
        float[][] eeg = Signals(Rows, channels);
        float[][] gravity = [.. Motion.Select(axis => Array.ConvertAll(axis, value => 0.5f + value / 1000))];
        string status = Repeat("192.0", timeColumn - channels - 4);
        using var recording = Recording.Open(Write("", Rows, i =>
            Row(Fixed(i % 256, 6), At(eeg, i), At(gravity, i), status, Fixed(1.7e9 + i / rate, 6), "0.0")));
        AssertEeg(eeg, rate, recording);
    }

    [Fact]
    public void Rows_that_an_Emotiv_never_sent_are_missing_unless_they_stand_alone()
    {
        float[][] eeg = Signals(Rows, 2);
        string header = "Timestamp,EEG.Counter,EEG.Interpolated,EEG.AF3,EEG.T7,EEG.RawCq,EEG.BatteryPercent,EQ.AF3";
        using var recording = Recording.Open(Write(header, Rows, i => Row(
            Fixed(1.6e9 + i / 128.0, 6), i % 128, i is 9 or (>= 512 and < 768) ? 1 : 0, At(eeg, i), "500,90,4")));
        Array.ForEach(eeg, channel => Array.Fill(channel, float.NaN, 512, 256));
        AssertEeg(eeg, 128, recording);
        Assert.Equal(["lost-samples"], recording.Codes());
        Assert.All(recording.Labels()[^3..], label => Assert.True(Data.Formats.Text.ColumnWords.IsNotEeg(label)));
    }

    [Fact]
    public void A_muse_lsl_file_has_four_electrodes()
    {
        float[][] all = Signals(Rows, 5);
        string path = Write("timestamps,TP9,AF7,AF8,TP10,Right AUX,Marker0", Rows, i =>
            Row(Fixed(483179.741 + i / 256.03, 3), At(all, i), i == 512 ? 2 : 0));
        using var recording = Recording.Open(path);
        AssertEeg(all[..4], 256, recording);
        Assert.Equal([new Mark(2, 0, "2")], recording.Marks);
    }

    [Theory]
    [InlineData("")]
    [InlineData(",")]
    public void Mind_Monitor_has_rows_for_events_and_may_leave_out_the_last_cell(string padding)
    {
        float[][] eeg = Signals(Rows, 4);
        string Each(params string[] kinds) =>
            string.Join(',', kinds.SelectMany(kind => "TP9 AF7 AF8 TP10".Split(' ').Select(site => $"{kind}_{site}")));
        string Event(int i, string text) => $"{Stamp(i / 256.0)}{new string(',', 35)}{text}\n";
        string header = $"TimeStamp,{Each("Delta", "Theta", "Alpha", "Beta", "Gamma", "RAW")},AUX_RIGHT,Mellow,Gyro_X,"
            + $"HeadBandOn,{Each("HSI")},Heart_Rate,Battery,Elements";
        string path = Write(header, Rows, i =>
            (i == 0 ? Event(i, "/muse/event/connected") : i == 768 ? Event(i, "/Marker/1") : "")
            + Row(Stamp(i / 12 * 12 / 256.0), Repeat("0.4", 20), At(eeg, i), At(Motion, i), "1,1,1,1,1,70,80")
            + padding);
        using var recording = Recording.Open(path);
        AssertEeg(eeg, 256, recording);
        Assert.Equal([new(0, 0, "/muse/event/connected"), new Mark(3, 0, "/Marker/1")], recording.Marks);
        Assert.Single(recording.Segments);
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void Mind_Monitor_at_a_row_a_second_is_not_taken_for_raw_EEG_in_silence()
    {
        using var recording =
            Recording.Open(Write("TimeStamp,RAW_TP9,RAW_TP10", 100, i => Row(Stamp(i), 800 + i % 7, 800)));
        Assert.Equal(["sparse-rows"], recording.Codes());
    }

    [Fact]
    public void An_older_Emotiv_file_lists_its_names_in_one_cell()
    {
        float[][] eeg = Signals(Rows, 14);
        string header =
            $"title:demo, recorded:01.01.20 10.00.00, sampling:128, subject:x, labels:COUNTER INTERPOLATED {Epoc} "
            + "RAW_CQ GYROX GYROY MARKER TIME_STAMP_s TIME_STAMP_ms CQ_AF3, chan:23, units:emotiv";
        using var recording = Recording.Open(
            Write(header, Rows, i => Row(i % 129, 0, At(eeg, i), At(Motion, i), 0, i / 128, i % 128 * 1000 / 128, 4)));
        AssertEeg(eeg, 128, recording);
        Assert.Single(recording.Segments);
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(Epoc)]
    [InlineData("AF3 T7 Pz T8 AF4")]
    public void A_newer_Emotiv_file_has_more_other_columns_than_electrodes(string sites)
    {
        string[] names = sites.Split(' ');
        float[][] eeg = Signals(Rows, names.Length);
        string Each(string form) => string.Join(',', names.Select(name => form.Replace("*", name)));
        string header = "title:x, start timestamp:1600000000.1, sampling rate:eeg_128;mot_32;pow_8, samples:1280\n"
            + $"Timestamp,OriginalTimestamp,EEG.Counter,EEG.Interpolated,{Each("EEG.*")},EEG.RawCq,EEG.BatteryPercent,"
            + $"MarkerIndex,MarkerType,MarkerValueInt,EEG.MarkerHardware,"
            + $"{Each("CQ.*")},{Each("EQ.*")},{Each("POW.*.Theta")}";
        string path = Write(header, Rows, i => Row(
            Fixed(1.6e9 + i / 128.03, 6), Fixed(1.6e9 + i / 128.0, 6), i % 128, 0, At(eeg, i),
            "500,80", i == 256 ? "1,1,22" : ",,",
            0, Repeat("4", names.Length), Repeat(i % 16 == 0 ? "2.5" : "", 2 * names.Length)));
        using var recording = Recording.Open(path);
        AssertEeg(eeg, 128, recording);
        Assert.Equal([new Mark(2, 0, "22")], recording.Marks);
        Assert.Empty(recording.Warnings);
    }

    private static string Stamp(double seconds) =>
        new DateTime(2024, 3, 1, 10, 0, 0).AddSeconds(seconds)
            .ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture);
}
