using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Data.Tests.Formats;

public sealed class EeglabTests : FormatTests
{
    private readonly float[][] _samples = Signals(100);
    private readonly Fields _dataset = EveryFormat.Dataset(Labels, 50, Signals(100));

    private string Set => Folder.File("rest.set");

    [Theory]
    [InlineData("Compressed")]
    [InlineData("Hdf5")]
    public void Boundaries_are_gaps(string version)
    {
        (object Type, double Latency)[] events = [("boundary", 0.5), ("eyes", 10), ("boundary", 25.5), (-99.0, 50.5), (3.0, 60), ("boundary", 76)];
        _dataset["event"] = events.Select(item => new Fields { ["type"] = item.Type, ["latency"] = item.Latency }).ToArray();
        using Recording recording = Open(_dataset, version);
        Assert.Equal([new(0, 0.5), new(0.5, 0.5), new(1, 0.5), new(1.5, 0.5)], recording.Segments);
        Assert.False(recording.IsEpoched);
    }

    [Theory]
    [InlineData("Plain", false)]
    [InlineData("Plain", true)]
    [InlineData("Hdf5", false)]
    [InlineData("Hdf5", true)]
    public void Epochs_are_segments(string version, bool isSeparate)
    {
        (_dataset["pnts"], _dataset["trials"]) = (25.0, 4.0);
        _dataset["data"] = MatArray.ChannelsBySamples(_samples) with { Dimensions = [3, 25, 4] };
        using Recording recording = Open(isSeparate ? _dataset.WithFdt(Set) : _dataset, version);
        Assert.True(recording.IsEpoched);
        Assert.Equal([0, 0.5, 1, 1.5], recording.Segments.Select(segment => segment.Start));
        RecordingChecks.Same(_samples, recording, 0);
    }

    [Fact]
    public void A_renamed_set_finds_its_renamed_fdt_before_another_subjects()
    {
        EveryFormat.Dataset(Labels, 50, [new float[100], new float[100], new float[100]]).WithFdt(Folder.File("Smith.set"));
        using Recording recording = Open(new(_dataset.WithFdt(Set)) { ["data"] = "Smith.fdt" });
        RecordingChecks.Same(_samples, recording, 0);
        Assert.DoesNotContain("Smith", Assert.Single(recording.Warnings).Message);
    }

    [Fact]
    public void A_set_renamed_alone_finds_the_fdt_that_it_names()
    {
        using Recording recording = Open(_dataset.WithFdt(Folder.File("old.set")));
        RecordingChecks.Same(_samples, recording, 0);
    }

    [Fact]
    public void An_fdt_of_the_wrong_size_or_none_is_named()
    {
        Open(_dataset.WithFdt(Set)).Dispose();
        Resize(Folder.File("rest.fdt"), -20);
        using (var recording = Recording.Open(Set))
            Assert.Equal((98, "truncated-record"), (recording.Channels[0].SampleCount, recording.Codes().Single()));
        Resize(Folder.File("rest.fdt"), 500);
        RecordingChecks.Refused(Set, "belong together");
        File.Delete(Folder.File("rest.fdt"));
        RecordingChecks.Refused(Set, "missing", "rest.fdt");
    }

    [Fact]
    public void Channel_types_mark_what_is_not_EEG_but_the_default_type_overrules_no_label()
    {
        _dataset["chanlocs"] = new[] { ("Fp1", "EOG"), ("ECG", "EEG"), ("O2", "EEG") }
            .Select(channel => new Fields { ["labels"] = channel.Item1, ["type"] = channel.Item2 }).ToArray();
        using Recording recording = Open(_dataset);
        Assert.Equal([ChannelKind.Eog, ChannelKind.Ecg, ChannelKind.Eeg], recording.Channels.Select(channel => channel.Kind));
    }

    [Fact]
    public void Without_channel_locations_the_given_names_are_used()
    {
        _dataset["chanlocs"] = new MatArray(Array.Empty<double>(), 0, 0);
        using Recording bare = Open(_dataset), named = Recording.Open(Set, new() { ChannelNames = Labels });
        Assert.Equal(["no-channel-names"], bare.Codes());
        Assert.Equal(Labels, named.Labels());
    }

    private Recording Open(Fields dataset, string version = "Plain") =>
        Recording.Open(MatWriter.Write(Set, Enum.Parse<MatVersion>(version), new() { ["EEG"] = dataset }));
}
