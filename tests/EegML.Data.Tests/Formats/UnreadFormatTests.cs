namespace EegML.Data.Tests.Formats;

public sealed class UnreadFormatTests : FormatTests
{
    private const string Table = "1 2 3\n4 5 6\n7 8 9\n";

    [Theory]
    [InlineData("a.eeg", "Version 3.0\0", "Neuroscan epochs")]
    [InlineData("a.cnt", "RIFF\0\0\0\0CNT ", "ANT Neuro CNT")]
    [InlineData("a.edf", "GDF 2.20", "GDF")]
    [InlineData("a.cdt.dpa", Table, "Curry")]
    [InlineData("a.head", Table, "Nicolet")]
    [InlineData("a.ahdr", "Brain Vision Data Exchange Header File Version 1.0\n" + Table, ".ahdr")]
    public void A_format_that_is_not_read_is_named_with_a_way_out(string name, string content, string format) =>
        RecordingChecks.Refused(
            Folder.Write(name, content), new ReadOptions { Rate = 100 }, format, "Export it as EDF");

    [Fact]
    public void A_data_file_or_folder_is_known_by_what_lies_beside_it()
    {
        Folder.Write("a.dap", "");
        RecordingChecks.Refused(Folder.Write("a.dat", Table), new ReadOptions { Rate = 100 }, "Curry");
        RecordingChecks.Refused(Directory.CreateDirectory(Folder.File("b.mff")).FullName, "MFF", "read_raw_egi");
    }

    [Fact]
    public void A_BrainVision_header_is_known_under_any_other_name()
    {
        File.Move(new BrainVisionFile(Labels, 100, Signals(50)).Write(Folder.File("a.vhdr")), Folder.File("a.hdr"));
        using var recording = Recording.Open(Folder.File("a.hdr"));
        RecordingChecks.Same(Signals(50), recording, 0);
    }
}
