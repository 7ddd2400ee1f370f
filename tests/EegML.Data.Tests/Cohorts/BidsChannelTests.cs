namespace EegML.Data.Tests.Cohorts;

public sealed class BidsChannelTests : CohortFixture
{
    private const string Stem = "sub-01/ses-1/eeg/sub-01_ses-1_task-rest_run-1";

    private static readonly string[] Labels = ["EEG Fp1-REF", "Fp2", "T3", "Cz", "EXG1", "ECG"];

    [Fact]
    public void Types_and_bad_channels_come_from_the_table_in_any_order()
    {
        Temp.Write($"{Stem}_channels.tsv", "name\ttype\tunits\tstatus\nECG\tEEG\tuV\tgood\nT7\tEEG\tuV\tbad\nFp1\tVEOG\tuV\tn/a\n"
            + "EXG1\tEMG\tuV\tgood\nCz\tMISC\tuV\tgood\nFp2\tn/a\tuV\tBAD\nOz\tEEG\tuV\tgood\n");
        using Recording recording = Open("uV");
        Assert.Equal(
            [ChannelKind.Eog, ChannelKind.Eeg, ChannelKind.Eeg, ChannelKind.Other, ChannelKind.Emg, ChannelKind.Ecg],
            recording.Channels.Select(channel => channel.Kind));
        Assert.Equal(["Fp2", "T7"], recording.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name));
        Assert.EndsWith("ignored: Oz.", Assert.Single(recording.Warnings).Message);
        Assert.Contains(Temp.File($"{Stem}_channels.tsv").Replace('/', Path.DirectorySeparatorChar), recording.Files);
    }

    [Theory]
    [InlineData("  ", 5000)]
    [InlineData("uV", 5)]
    public void The_tables_unit_counts_where_the_file_has_none(string unit, double microvolts)
    {
        Temp.Write($"{Stem}_channels.tsv", "name\ttype\tunits\n" + string.Concat(Labels.Select(label => $"{label}\tEEG\tmV\n")));
        using Recording recording = Open(unit);
        float[] samples = new float[4];
        recording.Read([3, 0], 1, 2, samples);
        Close.Equal([microvolts, microvolts, microvolts, microvolts], samples, 1e-3);
        Assert.All(recording.Channels, channel => Assert.Null(channel.UnknownUnit));
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void The_nearest_table_that_fits_is_inherited()
    {
        void Mark(string table, string name) => Temp.Write(table, $"name\ttype\tunits\tstatus\n{name}\tEEG\tuV\tbad\n");
        string Bad()
        {
            using Recording recording = Open("uV");
            return string.Join(' ', recording.Channels.Where(channel => channel.IsBad).Select(channel => channel.Name));
        }

        Mark("sub-01/ses-1/eeg/sub-01_ses-1_task-rest_run-2_channels.tsv", "Fp1");
        Mark("task-oddball_channels.tsv", "Fp1");
        Assert.Equal("", Bad());
        Mark("task-rest_channels.tsv", "Cz");
        Assert.Equal("Cz", Bad());
        Mark("sub-01/ses-1/eeg/sub-01_ses-1_channels.tsv", "Fp2");
        Assert.Equal("Fp2", Bad());
        Mark($"{Stem}_channels.tsv", "T3");
        Assert.Equal("T7", Bad());
    }

    [Fact]
    public void A_table_without_names_is_a_fault()
    {
        Temp.Write($"{Stem}_channels.tsv", "type\tunits\nEEG\tuV\n");
        Assert.Contains("channels.tsv: there is no column 'name'", Assert.Throws<EegInputException>(() => Open("uV")).Message);
    }

    private Recording Open(string unit)
    {
        var stream = new MemoryStream();
        EdfWriter.Write(stream, Labels, 4, [.. Labels.Select(_ => new float[] { 5, 5, 5, 5 })]);
        byte[] edf = stream.ToArray();

        // The units follow the fixed header and each signal's label and transducer.
        for (int i = 0, at = 256 + (96 * Labels.Length); i < Labels.Length; i++, at += 8)
            (edf[at], edf[at + 1]) = ((byte)unit[0], (byte)unit[1]);
        return new RecordingSource(Write($"{Stem}_eeg.edf", edf), new()).Open();
    }
}
