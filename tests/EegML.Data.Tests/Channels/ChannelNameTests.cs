namespace EegML.Data.Tests.Channels;

public sealed class ChannelNameTests
{
    private static readonly string[] TenTwenty = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".Split(' ');

    [Theory]
    [InlineData("Fp1", "EEG Fp1-REF|fp1-le|FP1.|Fp1-A1|Fp1..| Fp1 |EEG FP1-AVG|EEG-Fp1|EEGFp1|Fp1_REF")]
    [InlineData("Fp1", "Fp1:M2|Fp1 - Ref|Fp1 (uV)|'Fp1'|POL Fp1|Fp1A2|EEG.Fp1")]
    [InlineData("T7", "T3|t7|EEG T3-REF|T3-A1")]
    [InlineData("T8", "T4|T8|eeg t4-le")]
    [InlineData("P7", "T5|P7")]
    [InlineData("P8", "T6|p8.")]
    [InlineData("FCz", "FCZ|Fcz.")]
    [InlineData("AFF5h", "AFF5H|aff5h")]
    [InlineData("Fp1-F7", "Fp1-F7|EEG FP1-F7|fp1 - f7|Fp1:F7")]
    [InlineData("F7-T7", "F7-T3|F7-T7")]
    public void Spellings_have_one_name(string name, string labels) =>
        Assert.All(labels.Split('|'), label => Assert.Equal(name, ChannelNames.Standardize(label)));

    [Theory]
    [InlineData(ChannelKind.Ecg, "ECG|EKG|EEG EKG1-REF|ECG II|ecg+|POL ECG")]
    [InlineData(ChannelKind.Eog, "EOG|VEOG|HEOG|EOG left|LOC|EEG ROC-REF|E1-M2|IO1|X|Y")]
    [InlineData(ChannelKind.Emg, "EMG|EMG chin|Chin1-Chin2|EEG EMG-REF")]
    [InlineData(ChannelKind.Ear, "A1|A2|M1|m2|EEG A1-REF|A2-A1|LPA")]
    [InlineData(ChannelKind.Trigger, "Status|STI 014|Trigger|TRIG|Marker|Event")]
    [InlineData(ChannelKind.Other, "nd|Photic|PHOTIC-REF|Resp|SpO2|EXG1|DC01|EEG 27-REF|GSR1|-")]
    [InlineData(ChannelKind.Bipolar, "Fp1-F7|Fz-Cz|EEG Fpz-Cz")]
    [InlineData(ChannelKind.Eeg, "Oz|EEG T1-REF|TP9|PO10|CB1")]
    public void Beside_the_usual_sites_a_label_has_its_kind(ChannelKind kind, string labels) => Assert.All(labels.Split('|'), label =>
    {
        (string Name, ChannelKind Kind)[] channels = ChannelNames.Identify([.. TenTwenty, label]);
        Assert.Equal(kind, channels[^1].Kind);
        Assert.Equal(TenTwenty.Select(name => (name, ChannelKind.Eeg)), channels[..^1]);
    });

    [Fact]
    public void A_bipolar_montage_has_no_site()
    {
        string[] labels = "Fp1-F7 F7-T7 T7-P7 P7-O1 Fp1-F3 F3-C3 C3-P3 P3-O1 Fz-Cz Cz-Pz".Split(' ');
        Assert.Equal(labels.Select(label => (label, ChannelKind.Bipolar)), ChannelNames.Identify(labels));
        Assert.All(labels, label => Assert.Null(Montage.Position(label)));
    }

    [Theory]
    [InlineData("Cz")]
    [InlineData("Linked")]
    public void Sites_against_one_reference_are_sites(string reference)
    {
        string[] sites = [.. TenTwenty.Where(name => name != "Cz")];
        Assert.Equal(sites.Select(name => (name, ChannelKind.Eeg)), ChannelNames.Identify([.. sites.Select(name => $"{name}-{reference}")]));
    }

    [Theory]
    [InlineData("E")]
    [InlineData("Ch")]
    [InlineData("EEG ")]
    [InlineData("EXG Channel ")]
    public void Numbered_electrodes_are_EEG(string prefix)
    {
        (string Name, ChannelKind Kind)[] channels = ChannelNames.Identify([.. Enumerable.Range(1, 16).Select(i => $"{prefix}{i}"), "Cz", "ECG"]);
        Assert.Equal([.. Enumerable.Repeat(ChannelKind.Eeg, 17), ChannelKind.Ecg], channels.Select(channel => channel.Kind));
    }

    [Fact]
    public void Unnamed_EEG_beside_a_few_sites_is_EEG()
    {
        string[] labels = ["EEG-Fz", "EEG-C3", "EEG-Cz", "EEG-C4", "EEG-Pz", .. Enumerable.Range(0, 17).Select(i => $"EEG-{i}")];
        Assert.All(ChannelNames.Identify(labels), channel => Assert.Equal(ChannelKind.Eeg, channel.Kind));
    }

    [Fact]
    public void In_lettered_banks_A1_is_no_ear_and_C3_no_site()
    {
        string[] labels = [.. "ABCD".SelectMany(bank => Enumerable.Range(1, 32).Select(i => $"{bank}{i}"))];
        (string Name, ChannelKind Kind)[] channels = ChannelNames.Identify(labels);
        Assert.All(channels, channel => Assert.Equal((ChannelKind.Eeg, null), (channel.Kind, Montage.Position(channel.Name))));
        Assert.Equal(("A#1", "C#3"), (channels[0].Name, channels[66].Name));
    }

    [Fact]
    public void Repeated_and_empty_labels_get_names_of_their_own() =>
        Assert.Equal(["T7#2", "T7", "Cz", "Cz#2", "Ch5"], ChannelNames.Identify(["T3", "T7", "Cz", "Cz", ""]).Select(channel => channel.Name));

    [Fact]
    public void Order_never_matters()
    {
        string[] labels = [.. TenTwenty, "T3", "EEG Cz-REF", "ECG", "EKG", "A1", "Fp1-F7", "X", "Status", "nd"];
        var expected = labels.Zip(ChannelNames.Identify(labels)).ToDictionary();
        var random = new Random(1);
        for (int round = 0; round < 50; round++)
        {
            random.Shuffle(labels);
            Assert.Equal(labels.Select(label => expected[label]), ChannelNames.Identify(labels));
        }
    }

    [Fact]
    public void Any_labels_get_unique_names_and_a_standard_name_stays_as_it_is()
    {
        string[] pieces = ["EEG", "POL", " ", "-", ".", "(", ")", "[", "'", "Fp1", "T3", "A1", "REF", "z", "h", "0", "9", "#2", "\0", "µ", "_"];
        var random = new Random(2);
        for (int round = 0; round < 1000; round++)
        {
            string[] labels = [.. Enumerable.Range(0, 8).Select(_ => string.Concat(random.GetItems(pieces, random.Next(5))))];
            string[] names = [.. ChannelNames.Identify(labels).Select(channel => channel.Name)];
            Assert.Equal(8, names.Where(name => name.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase).Count());
            Assert.All(names.Where(name => Montage.Position(name) is not null), name => Assert.Equal(name, ChannelNames.Standardize(name)));
        }
    }
}
