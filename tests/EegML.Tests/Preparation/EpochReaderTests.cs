using EegML.Cleaning;
using EegML.Data;
using EegML.Data.Simulation;
using EegML.Preparation;

namespace EegML.Tests.Preparation;

public class EpochReaderTests
{
    private const int Cz = 4, O1 = 8;

    private static readonly CohortSimulator Simulator = new() { Channels = TestCohort.Sites, Rate = 100, Seconds = 60 };

    [Theory]
    [InlineData(100)]
    [InlineData(256)]
    [InlineData(173.61)]
    public void Reading_in_blocks_gives_the_epochs_of_reading_whole(double rate)
    {
        float[][] signal = (Simulator with { Rate = rate, Seconds = 200 }).Person(1).Map((channel, _, value) => value + 3000 * channel);
        SignalPlan plan = Plan(new() { Overlap = 0.3 });
        (float[] whole, _) = Read(signal, plan, rate);
        Assert.Equal(56 * 10 * 500, whole.Length);
        Close.Equal(Array.ConvertAll(whole, value => (double)value), Read(signal, plan, rate, blockValues: 40_000).Epochs, 0.01);
    }

    [Fact]
    public void Uncleaned_epochs_are_the_cropped_samples_in_the_plans_channel_order()
    {
        float[][] signal = Simulator.Person(1);
        SignalPlan plan = Plan() with { Cleaning = [], Crop = new() { Start = 2, End = 13 } };
        (float[] epochs, _) = Read([.. Enumerable.Reverse(signal)], plan, labels: [.. Enumerable.Reverse(TestCohort.Sites)]);
        Assert.Equal([.. signal.SelectMany(channel => channel[200..700]), .. signal.SelectMany(channel => channel[700..1200])], epochs);
    }

    [Theory]
    [InlineData(float.NaN, 100)]
    [InlineData(float.PositiveInfinity, 100)]
    [InlineData(0, 100)]
    [InlineData(float.NaN, 250)]
    [InlineData(0, 250)]
    public void A_missing_or_flat_stretch_costs_the_epochs_that_it_touches_and_leaves_the_rest_alone(float filler, int rate)
    {
        float[][] sound = (Simulator with { Rate = rate }).Person(1).Map((_, _, value) => value + 5000);
        float[][] filled = sound.Map((channel, i, value) => channel == O1 && i >= 9 * rate && i < 11 * rate ? filler : value);
        (float[] epochs, RecordingQuality quality) = Read(filled, Plan(), rate);
        float[] expected = Read(sound, Plan(), rate).Epochs;
        Assert.Equal((10, 2), (quality.Epochs, quality.SpoiledEpochs));
        Close.Equal([.. expected[..5000], .. expected[15_000..]], epochs, 0.05);
    }

    [Fact]
    public void A_single_missing_sample_is_repaired_and_counted()
    {
        RecordingQuality quality = Read(Simulator.Person(1).Map((channel, i, value) => channel < 3 && i == 777 ? float.NaN : value), Plan()).Quality;
        Assert.Equal((12, 0, 3), (quality.Epochs, quality.SpoiledEpochs, quality.RepairedSamples));
    }

    [Fact]
    public void Clipping_drops_its_epoch_and_a_coarse_converter_does_not()
    {
        float[][] signal = Simulator.Person(1);
        Assert.Equal(1, Read(signal.Map((channel, i, value) => channel == O1 && i is >= 700 and < 712 ? 400 : value), Plan()).Quality.SpoiledEpochs);
        float[][] coarse = (Simulator with { Rate = 100 }).Person(1).Resampled(100, 1000).Map((_, _, value) => 2 * Math.Round(value / 2));
        Assert.Equal(12, Read(coarse, Plan(), 1000).Quality.Epochs);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(float.NaN)]
    public void A_dead_channel_is_rebuilt_from_its_neighbours(float filler)
    {
        float[][] sound = Simulator.Person(1).Map((_, i, value) => value + 200 * Math.Sin(i * 0.15));
        (float[] epochs, RecordingQuality quality) = Read(sound.Map((channel, _, value) => channel == Cz ? filler : value), Plan());
        Assert.Equal(["Cz"], quality.Interpolated);
        Assert.Equal(12, quality.Epochs);
        double[] Middle(float[] all) => [.. all.Skip(Cz * 500).Take(500).Select(value => (double)value)];
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(Middle(Read(sound, Plan()).Epochs), Middle(epochs)), 0.5, 1);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_recordings_own_reference_is_no_dead_channel_whether_it_is_stored_or_not(bool isStored)
    {
        float[][] signal = Simulator.Person(1), againstCz = signal.Map((_, i, value) => value - signal[Cz][i]);
        int[] kept = [.. Enumerable.Range(0, 10).Where(channel => isStored || channel != Cz)];
        string[] keptSites = [.. kept.Select(i => TestCohort.Sites[i])];
        (float[] epochs, RecordingQuality quality) = Read([.. kept.Select(i => againstCz[i])], Plan(), labels: keptSites);
        Assert.Equal(["Cz"], quality.References);
        Close.Equal([.. Read(signal, Plan()).Epochs], epochs, 1e-3);
    }

    [Fact]
    public void Flat_padding_is_not_held_against_the_channels()
    {
        float[][] spoiled = Simulator.Person(1).Map((channel, i, value) => channel == O1 ? float.NaN : i >= 2000 ? 0 : value);
        RecordingQuality quality = Read(spoiled, Plan()).Quality;
        Assert.Equal((4, "O1"), (quality.Epochs, quality.Interpolated.Single()));
    }

    [Fact]
    public void Too_many_dead_channels_leave_no_epoch()
    {
        RecordingQuality quality = Read(Simulator.Person(1).Map((channel, _, value) => channel >= 7 ? float.NaN : value), Plan()).Quality;
        Assert.Equal(0, quality.Epochs);
        Assert.Equal(["P4", "O1", "O2"], quality.Unrecovered);
    }

    [Fact]
    public void Amplitude_limits_reject_and_count_epochs()
    {
        float[][] signal = Simulator.Person(1)
            .Map((channel, i, value) => channel == 0 && i == 1250 ? 2000 : i is >= 2950 and < 3550 ? value / 50 : value);
        Assert.Equal(1, Read(signal, Plan(new() { MaxPeakToPeak = 500 })).Quality.RejectedEpochs);
        Assert.Equal(1, Read(signal, Plan(new() { MinPeakToPeak = 12 })).Quality.RejectedEpochs);
    }

    [Fact]
    public void No_filter_or_epoch_spans_a_gap()
    {
        using var folder = new TempFolder();
        int[] Stored(int channel, int jump) =>
            [.. Noise.White(1400, channel, 100).Select((value, i) => (int)value + (i >= 700 && channel == 0 ? jump : 0))];
        float[] Epochs(int jump)
        {
            var file = new EdfFile([.. TestCohort.Sites.Select((site, channel) => new EdfTrack(site, 100, Stored(channel, jump)))])
            {
                Variant = "EDF+D",
                Onsets = [.. Enumerable.Range(0, 14).Select(record => $"+{(record < 7 ? record : record + 100)}")],
            };
            using var recording = Recording.Open(file.Write(folder.File($"{jump}.edf")));
            var samples = new List<float>();
            EpochReader.Read(recording, new(Plan()), 4, batch => samples.AddRange(batch.Span));
            return [.. samples];
        }

        Assert.Equal(2 * 10 * 500, Epochs(0).Length);
        Close.Equal([.. Epochs(0)], Epochs(20_000), 0.01);
    }

    private static SignalPlan Plan(EpochSettings? epochs = null) => new()
    {
        Channels = [.. TestCohort.Sites.Select(site => new PlannedChannel { Name = site, Kind = ChannelKind.Eeg })],
        Rate = 100,
        MaxInterpolatedShare = 0.1,
        Crop = new(),
        Cleaning = [new ReferenceCleaning(), new ButterworthCleaning()],
        Epochs = epochs ?? new(),
    };

    private static (float[] Epochs, RecordingQuality Quality) Read(
        float[][] signal, SignalPlan plan, double rate = 100, string[]? labels = null, int blockValues = 1 << 23)
    {
        using var recording = Recording.FromSamples(labels ?? TestCohort.Sites, rate, signal);
        var samples = new List<float>();
        RecordingQuality quality =
            EpochReader.ReadSignal(recording, new(plan), 7, batch => samples.AddRange(batch.Span), blockValues);
        return ([.. samples], quality);
    }
}
