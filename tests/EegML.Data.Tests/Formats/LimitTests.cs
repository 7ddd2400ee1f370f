using System.Formats.Tar;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Data.Tests.Formats;

public sealed class LimitTests : FormatTests
{
    [Theory]
    [InlineData(252, "9999", "more signals than the limit of 4,096")]
    [InlineData(256 + 216 * 3, "999999999999999999999999", "more bytes in a data record")]
    public void An_EDF_header_cannot_ask_for_too_much(int position, string text, string phrase)
    {
        string path = Save("plain.edf");
        Patch(path, position, System.Text.Encoding.ASCII.GetBytes(text));
        RecordingChecks.Refused(path, phrase);
    }

    [Fact]
    public void A_day_of_256_channels_is_within_the_limits()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs sparse files.");
        const long Day = 86_400;
        EdfTrack[] tracks = [.. Enumerable.Range(1, 256).Select(i => new EdfTrack($"E{i}", 1000, new int[1000]))];
        string path = new EdfFile(tracks) { RecordCount = $"{Day}" }.Write(Folder.File("day.edf"));
        Resize(path, (Day - 1) * 256 * 2000);
        Patch(path, new FileInfo(path).Length - 2, BitConverter.GetBytes((short)420));
        using var recording = Recording.Open(path);
        float[] last = new float[1];
        recording.Read([255], Day * 1000 - 1, 1, last);
        Assert.Equal(Day, recording.Duration);
        Assert.Equal(42, last[0], 1e-4);
    }

    [Fact]
    public void A_BrainVision_header_cannot_ask_for_too_many_channels() => RecordingChecks.Refused(
        new BrainVisionFile(Labels, 50, Signals(50)) { Edit = text => text.Replace("Channels=3", "Channels=2000000000") }
            .Write(Folder.File("a.vhdr")),
        "more channels than the limit");

    [Fact]
    public void A_MATLAB_matrix_cannot_claim_more_than_it_holds() => RecordingChecks.Refused(
        MatWriter.Write(Folder.File("a.mat"), MatVersion.Compressed, new() { ["x"] = new MatArray(new float[9], 3, int.MaxValue), ["fs"] = 50.0 }),
        "does not have the size");

    [Fact]
    public void MATLAB_structs_cannot_nest_without_end()
    {
        Fields nest = Enumerable.Range(0, 40).Aggregate(new Fields { ["x"] = 1.0 }, (inner, _) => new() { ["x"] = inner });
        RecordingChecks.Refused(MatWriter.Write(Folder.File("a.mat"), MatVersion.Plain, nest), "levels of structs", "32");
    }

    [Fact]
    public void A_UCI_trial_cannot_unpack_without_end()
    {
        RecordingChecks.Refused(UciWriter.Write(Folder.File("a.rd.000.gz"), new string('\n', 17 << 20)), "more bytes in a trial");
        using (var archive = new TarWriter(File.Create(Folder.File("a.tar"))))
            archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, "a.rd.000") { DataStream = new MemoryStream(new byte[17 << 20]) });
        RecordingChecks.Refused(Folder.File("a.tar"), "more bytes in a trial");
    }

    [Fact]
    public void A_text_preamble_cannot_go_on_without_end() =>
        RecordingChecks.Refused(Folder.Write("a.txt", string.Concat(Enumerable.Repeat("words\n", 2000)) + "1\n2\n"), "first 1000 lines");

    private static void Patch(string path, long position, byte[] bytes)
    {
        using FileStream file = File.OpenWrite(path);
        file.Position = position;
        file.Write(bytes);
    }

    private string Save(string name) => EveryFormat.Write(Folder.Path, name, Labels, 50, Signals(50)).Path;
}
