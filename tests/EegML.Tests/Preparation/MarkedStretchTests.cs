using EegML.Cleaning;
using EegML.Data;
using EegML.Data.Formats;
using EegML.Preparation;

namespace EegML.Tests.Preparation;

public class MarkedStretchTests
{
    // A routine EEG of 100 s, in which no mark but the bad one has a duration.
    private static readonly Mark[] Routine =
    [
        new(0, 0, "Eyes Open"), new(10, 0, "EC"), new(15, 0, "coughs"), new(20, 2, "BAD_muscle"),
        new(30, 0, "HV start"),
        new(35, 0, "eyes closed"), new(50, 0, "HV end"), new(60, 0, "Augen zu"), new(70, 0, "Photic 5 Hz"),
        new(75, 0, "Photic 10 Hz"), new(80, 0, "photic off"), new(90, 0, "maths"), new(92, 0, "7"), new(95, 0, "rest"),
    ];

    [Theory]
    [InlineData("", "", "", "0-20 22-100")]
    [InlineData("eyes closed", "", "", "10-20 22-30 60-70")]
    [InlineData("eyes closed", "hyperventilation", "", "10-20 22-30 60-70")]
    [InlineData("eyes closed", "", "coughs,HV end", "10-15 35-50 60-100")]
    [InlineData("", "hyperventilation,photic", "", "0-20 22-30 50-70 80-100")]
    [InlineData("photic 5hz", "", "", "70-75")]
    [InlineData("MATH*", "", "", "90-95")]
    [InlineData("7", "", "", "92-95")]
    [InlineData("sleep", "", "", "50-60 80-100")]
    [InlineData("absent", "", "", "0-20 22-100")]
    public void Marks_without_a_duration_last_until_the_next(string keep, string skip, string until, string expected)
    {
        static string[] Names(string text) => text.Split(',', StringSplitOptions.RemoveEmptyEntries);
        var marks = new MarkSettings { Keep = Names(keep), Skip = Names(skip), Until = Names(until) };
        Assert.Equal(expected, Used(Routine, Plan(marks)));
    }

    [Fact]
    public void Bad_stretches_and_splices_are_cut_and_counted_within_the_crop()
    {
        Mark[] marks =
        [
            new(2, 3, "BAD"), new(9, 2, "BAD"), new(30, 0, "BAD boundary"), new(30, 0, "EDGE boundary"),
            new(40, 0, "artifact start"),
            new(44, 0, "artifact end"), new(42, 4, "bad_overlap"), new(50, 9, "boundary"),
            new(60, 1, "BAD") { Channel = "ECG" },
            new(70, 1, "BAD") { Channel = "Cz" },
        ];
        SignalPlan plan = Plan(new()) with { Crop = new() { Start = 10, End = 90 } };
        Assert.Equal("11-30 30-40 46-50 50-70 71-90", Used(marks, plan));
        using Recording recording = Open(marks);
        MarkTally tally = MarkedStretches.Of(recording, plan).Tally;
        Assert.Equal((8, 3, 2), (tally.BadSeconds, tally.BadStretches, tally.Splices));
        Assert.Equal("10-90", Used(marks, plan with { Marks = new() { KeepBad = true } }));
    }

    [Fact]
    public void An_event_names_its_trial_a_state_lasts_and_epochs_keep_their_place()
    {
        Mark[] marks =
            [new(1, 0, "Stimulus/S  1"), new(21, 0, "EC"), new(41, 0, "S 1"), new(42, 1, "BAD"), new(51, 0, "EO")];
        Assert.Equal("0-10 40-42 45-50", Used(marks, Plan(new() { Keep = ["S1"] }), trialSeconds: 10));
        Assert.Equal(
            "20-30 30-40 40-50", Used(marks, Plan(new() { Keep = ["eyes closed"], KeepBad = true }), trialSeconds: 10));

        Mark[] named = [new(1, 0, "EC"), new(11, 0, "maths"), new(21, 0, "EC"), new(31, 0, "EO")];
        Assert.Equal("0-10 20-30", Used(named, Plan(new() { Keep = ["eyes closed"] }), trialSeconds: 10));
    }

    [Fact]
    public void Of_two_states_of_the_eyes_at_one_moment_the_last_holds() =>
        Assert.Equal(
            "50-100", Used([new(9, 0, "EC"), new(9, 0, "EO"), new(50, 0, "EC")], Plan(new() { Keep = ["EC"] })));

    [Theory]
    [InlineData(100, 100)]
    [InlineData(250, 100)]
    [InlineData(100, 128)]
    public void What_a_marked_stretch_holds_reaches_no_epoch_at_any_rate(int rate, int planRate)
    {
        float[] Epochs(float artefact, bool keepBad)
        {
            float Sample(int i) => i >= 20.3 * rate && i < 22.7 * rate ? artefact : 0;
            using Recording recording = Open([new(20.3, 2.4, "BAD")], rate: rate, added: Sample);
            SignalPlan plan =
                Plan(new() { KeepBad = keepBad }) with { Rate = planRate, Cleaning = [new ButterworthCleaning()] };
            var samples = new List<float>();
            EpochReader.Read(recording, new(plan), 4, batch => samples.AddRange(batch.Span));
            return [.. samples];
        }

        Assert.Equal((4 + 15) * 5 * planRate, Epochs(0, keepBad: false).Length);
        Assert.Equal(Epochs(0, keepBad: false), Epochs(5000, keepBad: false));
        Assert.NotEqual(Epochs(0, keepBad: true), Epochs(5000, keepBad: true));
    }

    private static SignalPlan Plan(MarkSettings marks) => new()
    {
        Channels = [new() { Name = "Cz", Kind = ChannelKind.Eeg }],
        Rate = 100,
        MaxInterpolatedShare = 0,
        Crop = new(),
        Cleaning = [],
        Epochs = new(),
        Marks = marks,
    };

    private static string Used(Mark[] marks, SignalPlan plan, int? trialSeconds = null)
    {
        using Recording recording = Open(marks, trialSeconds);
        IEnumerable<Segment> stretches = MarkedStretches.Of(recording, plan).Stretches;
        return string.Join(
            ' ', stretches.Select(stretch => $"{Prose.Number(stretch.Start)}-{Prose.Number(stretch.End())}"));
    }

    private static Recording Open(
        Mark[] marks, int? trialSeconds = null, int rate = 100, Func<int, float>? added = null)
    {
        var builder = new RecordingBuilder("marked", new());
        builder.Signals.AddRange([new("Cz", "uV", rate, 100 * rate), new("ECG", "uV", rate, 100 * rate)]);
        Array.ForEach(marks, builder.Add);
        if (trialSeconds is int seconds)
            builder.CutIntoTrials(seconds * rate, 100 * rate);
        float[] samples =
            [.. Noise.White(100 * rate, 1, 20).Select((value, i) => (float)value + (added?.Invoke(i) ?? 0))];
        return builder.Build(new MemorySamples([samples, samples]));
    }
}
