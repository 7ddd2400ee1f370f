using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;
using static EegML.Testing.SimulatedHead;
using static EegML.Tests.Cleaning.AutomaticStepTests;

namespace EegML.Tests.Cleaning;

public class AutoCleaningTests
{
    private static readonly SimulatedHead Truth = Of(60);
    private static readonly SimulatedHead Soiled = Truth.Blinking()
        .Plus(Only("C3"), Noise.White(Truth.Length, 7, 60))
        .Plus(Only("P4"), Truth.Events([20], 2, t => 400 * Math.Exp(-t / 0.1)));

    [Theory]
    [InlineData(1e-6, "")]
    [InlineData(1e4, "")]
    [InlineData(1, "O2")]
    public void Neither_gain_nor_reference_changes_what_is_done(double gain, string reference)
    {
        SimulatedHead other = reference.Length == 0
            ? Soiled
            : Soiled.Plus(_ => -1, Truth.Plus(_ => 1, Noise.White(Truth.Length, 3, 9))[reference]);
        double[] Amplified(double[] channel) => Array.ConvertAll(channel, value => gain * value);
        other = other with { Samples = Array.ConvertAll(other.Samples, Amplified) };
        (SimulatedHead expected, CleaningRecord usual) = Clean(Soiled, new AutoCleaning(), new ReferenceCleaning());
        (SimulatedHead actual, CleaningRecord record) = Clean(other, new AutoCleaning(), new ReferenceCleaning());
        Assert.NotEmpty(usual.Rejected);
        Assert.Equal(usual.Rejected, record.Rejected);
        Assert.Equal(["C3"], record.BadElectrodes);

        // Rounding turns ICA's Gaussian components, and with them the eyes' a little.
        double[] differences = [.. expected["Fp1"].Zip(actual["Fp1"], (a, b) => Math.Pow(a - b / gain, 2))];
        Assert.InRange(Math.Sqrt(differences.Average()), 0, 0.05 * Truth.Blinking().Distance(Truth, "Fp1"));
    }

    [Theory]
    [InlineData(60, "F7 F8 P7 P8", "6 scalp channels")]
    [InlineData(8, FullCap, "20 s of signal")]
    [InlineData(1, FullCap, "Nothing was rejected")]
    public void It_says_what_it_could_not_do(double seconds, string sites, string note) =>
        Assert.Contains(Clean(Of(seconds, sites), new AutoCleaning()).Record.Notes, said => said.Contains(note));

    [Fact]
    public void A_dead_channel_that_cannot_be_rebuilt_is_named_and_costs_no_time()
    {
        SimulatedHead head = Of(30, "F7 F8 P7 P8");
        CleaningRecord record = Clean(head.Plus(site => -Only("F8")(site), head["F8"]), new AutoCleaning()).Record;
        Assert.Equal(["F8"], record.UnusableChannels);
        Assert.Equal(1, record.KeptShare);
    }

    [Fact]
    public void Numbered_electrodes_lose_their_blinks_by_rejection()
    {
        SimulatedHead numbered = Truth.Blinking(9) with { Names = [.. Truth.Names.Select((_, i) => $"Ch{i + 1}")] };
        CleaningRecord record = Clean(numbered, new AutoCleaning()).Record;
        Assert.Contains("Eye components were not sought", Assert.Single(record.Notes));
        Assert.All(Truth.Every(9), blink => Assert.Contains(
            record.Rejected, bad => bad.Start < blink + 0.17 && blink + 0.17 < bad.Start + bad.Duration));
    }

    [Fact]
    public void A_long_recording_is_cleaned_in_parts_that_join_without_a_step()
    {
        SimulatedHead truth = Of(400, "Fp1 Fp2 F3 F4 C3 C4 O1 O2", rate: 64), blinking = truth.Blinking();
        using Recording recording = blinking.Open();
        using var cleaned = CleanedRecording.InBlocks(recording, new(), blockValues: 1 << 16);
        SimulatedHead after = blinking with { Samples = Read(cleaned) };
        Assert.InRange(cleaned.Record.Components.Count(component => component.Kind == ArtefactKind.Eye), 3, 5);
        SimulatedHead steady = Steady(after), wanted = Steady(truth);
        Assert.InRange(steady.Distance(wanted, "Fp1"), 0, 0.25 * Steady(blinking).Distance(wanted, "Fp1"));
        Assert.InRange(steady["O1"].Zip(wanted["O1"], (a, b) => Math.Abs(a - b)).Max(), 0, 8);
    }

    [Fact]
    public void Epochs_with_an_outlier_are_left_out_but_never_all_of_them()
    {
        SimulatedHead Popping(SimulatedHead head, params double[] onsets) =>
            head.Plus(Only("P4"), head.Events(onsets, 0.4, t => 300 * Math.Sin(Math.Tau * 2.5 * t)));
        RecordingQuality some = Epochs(Popping(Of(15), 7.05), new AutoCleaning());
        Assert.Equal((2, 1), (some.Epochs, some.ArtefactEpochs));
        RecordingQuality only = Epochs(Popping(Of(6), 2.05), new AutoCleaning());
        Assert.Equal((1, 0), (only.Epochs, only.ArtefactEpochs));
        Assert.Contains(only.Notes, note => note.Contains("least affected"));
    }

    [Fact]
    public void Separate_trials_are_judged_together_and_stay_trials_in_the_file()
    {
        using var folder = new TempFolder();
        SimulatedHead head =
            Of(30).Plus(Only("P4"), Of(30).Events([12.1], 0.4, t => 300 * Math.Sin(Math.Tau * 2.5 * t)));
        float[][] samples = head.Floats;
        var writer = new EdfWriter(128, head.Length)
        {
            Labels = head.Names,
            Peaks = [.. head.Names.Select(_ => 500.0)],
            TrialSamples = 128,
        };
        using (FileStream stream = File.Create(folder.File("trials.edf")))
            writer.Write(
                stream, (channel, start, part) => samples[channel].AsSpan((int)start, part.Length).CopyTo(part));
        using var trials = Recording.Open(folder.File("trials.edf"));
        using var cleaned = CleanedRecording.Of(trials);
        Assert.All(cleaned.Record.Rejected, bad => Assert.True(bad.Start >= 12 && bad.Start + bad.Duration <= 13));
        Assert.NotEmpty(cleaned.Record.Rejected);

        cleaned.Save(folder.File("cleaned.edf"));
        using var written = Recording.Open(folder.File("cleaned.edf"));
        Assert.True(written.IsEpoched);
        Assert.Equal(trials.Segments, written.Segments);
    }

    [Fact]
    public void A_strangers_step_rejects_through_the_log_even_if_nothing_is_left()
    {
        Assert.Equal(2, Epochs(Of(15), new Rejecting(640..641)).Epochs);
        Assert.Equal(0, Epochs(Of(15), new Rejecting(..)).Epochs);
    }

    [Fact]
    public void Blinks_and_hum_are_signs_of_a_raw_recording_unless_it_is_being_cleaned()
    {
        SimulatedHead raw = Truth.Blinking().Plus(_ => 1, Noise.Sine(Truth.Length, 50, 128, 20));
        Assert.Equal(["blinks", "mains hum"], Epochs(raw, new ButterworthCleaning()).RawSigns);
        Assert.Empty(Epochs(raw, new AutoCleaning()).RawSigns);
        Assert.Empty(Epochs(Truth, new ButterworthCleaning()).RawSigns);
    }

    [Theory]
    [InlineData(128, 1280, 1280)]
    [InlineData(500, 5003, 5003)]
    [InlineData(173.61, 4097, 4097)]
    [InlineData(256, 2557, 2560)]
    public void The_file_has_the_rate_and_the_length_or_marks_its_padding(double rate, int samples, int written)
    {
        using var folder = new TempFolder();
        using Recording recording = Of(samples / rate, "C3 T7", rate).Open();
        using var cleaned = CleanedRecording.Of(recording);
        cleaned.Save(folder.File("out.edf"));
        using var file = Recording.Open(folder.File("out.edf"));
        Assert.Equal(["C3", "T7"], file.Channels.Select(channel => channel.Label));
        Assert.Equal(rate, file.Channels[0].Rate, 1e-3);
        Assert.Equal(written, file.Channels[0].SampleCount);
        Assert.Equal(written > samples, file.Marks.Any(mark => mark.Text == "BAD_ACQ_SKIP"));
        var read = new float[samples];
        file.Read([1], 0, samples, read);
        Close.Equal(Read(cleaned)[1], read, 0.002);
    }

    private static RecordingQuality Epochs(SimulatedHead head, CleaningStep step)
    {
        var plan = new SignalPlan
        {
            Channels = [.. head.Names.Select(name => new PlannedChannel { Name = name, Kind = ChannelKind.Eeg })],
            Rate = head.Rate,
            MaxInterpolatedShare = 0.1,
            Crop = new(),
            Cleaning = [step],
            Epochs = new(),
        };
        using Recording recording = head.Open();
        return EpochReader.Read(recording, new(plan), 4, _ => { });
    }

    private sealed record Rejecting(Range Samples) : CleaningStep
    {
        public override CleaningKernel Bind(SignalLayout input) => new(input, (block, log) =>
        {
            log.Reject(Samples);
            return block;
        });
    }
}
