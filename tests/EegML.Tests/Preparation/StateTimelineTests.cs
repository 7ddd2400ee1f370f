using System.Globalization;
using EegML.Data;
using EegML.Data.Formats;
using EegML.Preparation;

namespace EegML.Tests.Preparation;

public class StateTimelineTests
{
    private const int Rate = 100;
    private static readonly string[] Sites = ["Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", "O2"];

    [Theory]
    [InlineData("", "0-600")]
    [InlineData("0 Eyes closed;20 Drowsy;30 Sleep stage N2", "0-20")]
    [InlineData("0 EC;20 N2;300 awake", "0-20 300-600")]
    [InlineData("20 HVT START", "0-20")]
    [InlineData("0 EC;20 HV;30 EC;100 HV end;130 Post HV 30 s", "0-20 220-600")]
    [InlineData("0 EC;20 HV;25 EO;30 EC", "0-20 320-600")]
    [InlineData("0 EC;20 Photic 5 Hz;25 EO;28 EC;60 Photic 9 Hz;70 photic off", "0-20 70-600")]
    [InlineData("0 EC;1 EC;2 EC;3 EC;4 EC;5 EC;6 EC;7 EC;8 EC;9 EC;10 EC;62 EO", "0-11")]
    [InlineData("0 EO;20 EC;40 EO;60 EC;80 EO;100 EC;120 EO;140 EC", "20-40 60-80 100-120 140-600")]
    [InlineData("0 Глаза закрыты;20 Гипервентиляция;50 Фотостимуляция", "0-20")]
    [InlineData("0 CAL;15 montage 2;100 EO", "15-100")]
    [InlineData("0 EC;100 mental arithmetic;200 EC", "0-100 200-600")]
    [InlineData("0 eyes open", "")]
    public void Rest_is_waking_with_closed_eyes_and_away_from_provocations(string marks, string expected) =>
        Assert.Equal(expected, Text(Used(Open(marks), new() { Rest = true }).Stretches));

    [Theory]
    [InlineData("0 EC;20 Photic;25 EO;28 EC", "eyes closed", "0-20 200-600")]
    [InlineData("0 EC;1 EC;2 EC;3 EC;62 EO", "eyes closed", "0-4")]
    [InlineData("0 1;10 -1;20 1.5;30 15;40 1.0;50 1_5", "1", "0-10 40-50")]
    [InlineData("0 1;10 -1;20 1.5;30 15;40 1.0;50 1_5", "15", "30-40")]
    [InlineData("0 1;10 -1;20 1.5;30 15", "-1", "10-20")]
    public void A_name_keeps_only_its_own_stretches(string marks, string keep, string expected) =>
        Assert.Equal(expected, Text(Used(Open(marks), new() { Keep = [keep] }).Stretches));

    [Theory]
    [InlineData("0 EC;20 Drowsy", true)]
    [InlineData("200 HVT START", true)]
    [InlineData("0 Глаза закрыты;20 Гипервентиляция", true)]
    [InlineData("5 EO", false)]
    [InlineData("5 EC;9 coughs", false)]
    public void Mixed_states_are_noticed(string marks, bool isMixed)
    {
        Assert.Equal(isMixed, Used(Open(marks), new()).Tally.PoolsStates);
        Assert.False(Used(Open(marks), new() { Rest = true }).Tally.PoolsStates);
    }

    [Theory]
    [InlineData("closed", 600, false)]
    [InlineData("restEC", 600, false)]
    [InlineData("rest", 600, true)]
    [InlineData("routine", 600, true)]
    [InlineData("eyesopen", 0, false)]
    [InlineData("oddball", 0, false)]
    public void A_task_gives_the_state(string task, double seconds, bool isAssumed)
    {
        Recording recording = Open("");
        recording.StatedTask = task;
        MarkedStretches used = Used(recording, new() { Rest = true });
        Assert.Equal((seconds, isAssumed), (used.Stretches.Seconds(), used.Tally.AssumesRest));
    }

    [Fact]
    public void A_bad_mark_with_a_duration_closes_no_other_and_the_states_add_up()
    {
        using Recording recording = Open([new(5, 0, "BAD_pop"), new(56, 4, "BAD_end"), new(50, 0, "EO")]);
        Assert.Equal(
            new() { ["unmarked"] = 50, ["eyes open"] = 546, ["bad"] = 4 }, StateTimeline.Of(recording).Seconds());
    }

    [Theory]
    [InlineData(MarkKind.EyesClosed, "Gözler kapalı", "Oczy zamknięte", "Очі заплющені", "Μάτια κλειστά", "閉眼", "患者闭眼")]
    [InlineData(MarkKind.EyesOpen, "GÖZLER AÇIK", "ogen open", "olhos abertos", "Открывание глаз", "開眼")]
    [InlineData(MarkKind.Hyperventilation, "Hiperwentylacja", "HYPERPNÉE", "過呼吸開始", "Υπέρπνοια")]
    [InlineData(MarkKind.Sleep, "schläfrig", "Somnolencia", "Дремота", "N2", "patient asleep")]
    [InlineData(MarkKind.Calibration, "REC START IIA CAL", "Kalibrierung", "Impedance check")]
    [InlineData(MarkKind.Note, "sleep deprived", "keine Hyperventilation", "door closed")]
    public void Other_languages_are_known(MarkKind kind, params string[] texts) =>
        Assert.All(texts, text => Assert.Equal(kind, new Mark(0, 0, text).Kind));

    [Fact]
    public void Unknown_words_are_counted_until_the_user_gives_them()
    {
        const string Finnish = "0 silmät kiinni;100 silmät auki";
        Assert.Equal(2, Used(Open(Finnish), new() { Rest = true }).Tally.NotUnderstood);
        string[] words = ["eyes closed: Silmät kiinni", "eyes open: silmät auki"];
        MarkedStretches taught = Used(Open(Finnish), new() { Rest = true, Words = words });
        Assert.Equal(("0-100", 0), (Text(taught.Stretches), taught.Tally.NotUnderstood));
        Assert.NotNull(Vocabulary.Fault("eyes shut: kiinni"));
    }

    [Theory]
    [InlineData(0.5, true, 0)]
    [InlineData(1, true, 2)]
    [InlineData(10, false, 0.3)]
    public void An_unmarked_test_signal_is_cut_out(double hertz, bool isSquare, double noise)
    {
        double Wave(int i)
        {
            double sine = Math.Sin(2 * Math.PI * hertz * (i + 0.5) / Rate);
            return 50 * (isSquare ? Math.Sign(sine) : sine);
        }

        using Recording recording = Simulated((i, eeg, white) => i < 20 * Rate ? Wave(i) + noise * white : eeg);
        Segment found = Assert.Single(TestSignal.In(recording));
        Assert.Equal(0, found.Start);
        Assert.InRange(found.End(), 20, 21.5);
    }

    [Fact]
    public void A_test_signal_on_bipolar_pairs_is_found_though_sites_are_rebuilt()
    {
        string[] pairs = ["Fp1-F3", "F3-C3", "C3-O1", "C3-C4", "Fp2-F4", "F4-C4", "C4-O2", "O1-O2"];
        using Recording stored = Simulated((i, eeg, _) => i < 20 * Rate ? 50 * Math.Sin(0.3 * i) : eeg, pairs);
        Assert.InRange(Assert.Single(TestSignal.In(CommonReference.Of(stored))).End(), 20, 21.5);
    }

    [Fact]
    public void Hum_on_all_channels_and_a_dropout_are_no_test_signal()
    {
        using Recording hum = Simulated((i, eeg, _) => eeg + (i < 20 * Rate ? 500 * Math.Sin(2.0 * i) : 0));
        using Recording dropout = Simulated((i, eeg, _) => i < 20 * Rate ? 0 : eeg);
        Assert.Empty(TestSignal.In(hum));
        Assert.Empty(TestSignal.In(dropout));

        // A poor reference, and for ten seconds muscle that is no weaker than the EEG.
        using Recording muscle =
            Simulated((i, eeg, white) => 90 * Math.Sin(0.1 * i) + (i < 10 * Rate ? 4 * white : eeg / 2));
        Assert.Empty(TestSignal.In(muscle));
    }

    private static Recording Simulated(Func<int, double, double, double> sample, string[]? labels = null)
    {
        float[] Channel(int seed)
        {
            double eeg = 0;
            return
            [
                .. Noise.White(60 * Rate, seed, 1)
                    .Select((white, i) => (float)sample(i, eeg = 0.9 * eeg + 3 * white, white)),
            ];
        }

        labels ??= Sites;
        return Recording.FromSamples(labels, Rate, [.. labels.Select((_, seed) => Channel(seed))]);
    }

    private static MarkedStretches Used(Recording recording, MarkSettings marks)
    {
        using (recording)
        {
            return MarkedStretches.Of(recording, new()
            {
                Channels = [new() { Name = "Cz", Kind = ChannelKind.Eeg }],
                Rate = Rate,
                MaxInterpolatedShare = 0,
                Crop = new(),
                Cleaning = [],
                Epochs = new(),
                Marks = marks,
            });
        }
    }

    private static string Text(IEnumerable<Segment> spans) =>
        string.Join(' ', spans.Select(span => $"{Prose.Number(span.Start)}-{Prose.Number(span.End())}"));

    private static Recording Open(string marks) => Open(
    [
        .. marks.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(mark => mark.Split(' ', 2))
            .Select(parts => new Mark(double.Parse(parts[0], CultureInfo.InvariantCulture), 0, parts[1])),
    ]);

    private static Recording Open(Mark[] marks)
    {
        var builder = new RecordingBuilder("marked", new());
        builder.Signals.Add(new("Cz", "uV", Rate, 600 * Rate));
        Array.ForEach(marks, builder.Add);
        return builder.Build(new MemorySamples([new float[600 * Rate]]));
    }
}
