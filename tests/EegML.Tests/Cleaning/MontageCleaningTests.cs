using EegML.Cleaning;
using EegML.Data;

namespace EegML.Tests.Cleaning;

public class MontageCleaningTests
{
    private static readonly SimulatedBlock Mixed = SimulatedBlock.Of("F3 C3 O1 +Pz ECG VEOG A1 +A2", 37);

    [Fact]
    public void The_average_is_of_the_analysed_scalp_channels_and_changes_only_scalp_channels()
    {
        SimulatedBlock output = Mixed.After(new ReferenceCleaning());
        foreach (string channel in (string[])["F3", "C3", "O1", "Pz"])
            Close.Equal(Less(Mixed, channel, "F3", "C3", "O1"), output[channel], 1e-5);
        Assert.Equal(Mixed.Samples[4..], output.Samples[4..]);
    }

    [Theory]
    [InlineData("Fp1-F7 F7-T7 T7-P7")]
    [InlineData("Cz")]
    public void The_average_leaves_bipolar_channels_and_a_lone_channel_alone(string channels)
    {
        var block = SimulatedBlock.Of(channels, 20);
        Assert.Equal(block.Samples, block.After(new ReferenceCleaning()).Samples);
    }

    [Fact]
    public void Linked_ears_are_asked_for_and_subtracted()
    {
        var step = new ReferenceCleaning { To = ReferenceKind.LinkedEars };
        Assert.Equal(["A1", "A2"], step.Needs(Mixed.Layout.Channels));
        Close.Equal(Less(Mixed, "O1", "A1", "A2"), Mixed.After(step)["O1"], 1e-5);
        Assert.Contains("A1 and A2, or M1 and M2", Error("F3 C3 O1 A1", step));
    }

    [Fact]
    public void A_lone_named_reference_is_subtracted_and_no_longer_analysed()
    {
        SimulatedBlock output = Mixed.After(new ReferenceCleaning { Channels = ["c3"] });
        Close.Equal(Less(Mixed, "O1", "C3"), output["O1"], 1e-5);
        Assert.True(output.Layout.Channels[1].IsAuxiliary);
        Assert.Contains("no channel Cz", Error("F3 C3", new ReferenceCleaning { Channels = ["Cz"] }));
    }

    [Fact]
    public void The_default_montage_has_eighteen_pairs_and_keeps_the_eye_channel()
    {
        var block = SimulatedBlock.Of(SimulatedBlock.Scalp + " +VEOG", 20);
        SimulatedBlock output = block.After(new BipolarCleaning());
        Assert.Equal(18, output.Layout.Channels.Count(channel => channel is { Kind: ChannelKind.Bipolar, IsAuxiliary: false }));
        Close.Equal(Less(block, "T7", "P7"), output["T7-P7"], 1e-5);
        Assert.Equal(block["VEOG"], output["VEOG"]);
        Assert.Equal(output.Samples, output.After(new BipolarCleaning()).Samples);
    }

    [Fact]
    public void Named_pairs_may_use_old_names_ears_and_channels_that_are_not_analysed()
    {
        var block = SimulatedBlock.Of("T7 C3 O1 +P7 +A2", 20);
        var step = new BipolarCleaning { Pairs = ["T3-T5", "C3 - A2"] };
        Assert.Equal(["T7", "P7", "C3", "A2"], step.Needs(block.Layout.Channels));
        Close.Equal(Less(block, "T7", "P7"), block.After(step)["T7-P7"], 1e-5);
        Close.Equal(Less(block, "C3", "A2"), block.After(step)["C3-A2"], 1e-5);
        Assert.Contains("The pair T3-T5", Error("T7 C3", step));
        Assert.Contains("No pair", Error("Fp1 O2", new BipolarCleaning()));
    }

    [Fact]
    public void Interpolation_recovers_channels_of_a_smooth_field()
    {
        var truth = SimulatedBlock.Smooth(256);
        SimulatedBlock output = truth.With("C3", (_, _) => 1e6).With("O2", (_, _) => 0).After(new InterpolateCleaning { Channels = ["C3", "O2"] });
        Assert.All(truth.Layout.Names, name => Assert.InRange(SimulatedBlock.RmsDifference(truth[name], output[name]), 0, 0.3));
        Assert.Contains("ECG is not", Error("F3 C3 O1 Pz ECG", new InterpolateCleaning { Channels = ["ECG"] }));
        Assert.Contains("at least 3", Error("F3 C3 O1", new InterpolateCleaning { Channels = ["C3"] }));
    }

    [Theory]
    [InlineData(256)]
    [InlineData(256 * 30)]
    public void A_noisy_electrode_is_found_and_interpolated_without_the_dead_one(int length)
    {
        var truth = SimulatedBlock.Smooth(length);
        double[] noise = Noise.White(length, 2, 50);
        SimulatedBlock output = truth.With("P3", (_, i) => noise[i]).With("C3", (_, _) => 0).After(new InterpolateNoisyCleaning());
        Assert.Equal(1, output.Figures["noisyChannelsInterpolated"]);
        Assert.InRange(SimulatedBlock.RmsDifference(truth["P3"], output["P3"]), 0, 0.3);
    }

    [Fact]
    public void No_more_than_the_stated_share_is_interpolated()
    {
        SimulatedBlock block = SimulatedBlock.Smooth(2560);
        for (int channel = 0; channel < 6; channel++)
            block.Samples[3 * channel] = Noise.White(2560, 50 + channel, 50);
        SimulatedBlock output = block.After(new InterpolateNoisyCleaning());
        Assert.Equal((6, 3), (output.Figures["noisyChannels"], output.Figures["noisyChannelsInterpolated"]));
        Assert.Equal(3, block.Layout.Names.Count(name => SimulatedBlock.RmsDifference(block[name], output[name]) > 1));
        SignalLayout pair = new([new("F3", ChannelKind.Eeg), new("O1", ChannelKind.Eeg)], 100);
        Assert.Contains("none could ever be replaced", new InterpolateNoisyCleaning().Bind(pair).Idle);
    }

    private static double[] Less(SimulatedBlock block, string channel, params string[] references) =>
        [.. block[channel].Select((x, i) => x - references.Average(reference => block[reference][i]))];

    private static string Error(string channels, CleaningStep step) =>
        Assert.Throws<EegInputException>(() => SimulatedBlock.Of(channels, 10).After(step)).Message;
}
