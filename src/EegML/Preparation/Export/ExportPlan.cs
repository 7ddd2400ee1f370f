using EegML.Cleaning;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>
/// How one recording is cleaned to be written out whole: its own channels and rate, and all of its time.
/// </summary>
internal sealed class ExportPlan
{
    // Damage is judged second by second, as there are no epochs.
    private const double JudgedSeconds = 1;

    public ExportPlan(Recording recording, Preprocessing settings)
    {
        Chain = Bind(recording, settings);
        SignalPlan plan = Chain.Plan;
        Samples = (long)Math.Round(recording.Duration * plan.Rate);

        // The file's own order, which is what its owner is used to. Derived channels keep theirs.
        List<string> inFile = [.. recording.Channels.Select(channel => channel.Name)];
        int[] order =
            [.. Enumerable.Range(0, Chain.Outputs.Length).OrderBy(i => (uint)inFile.IndexOf(Chain.Layout.Channels[i]))];
        Rows = Array.ConvertAll(order, i => Chain.Outputs[i]);
        Names = Array.ConvertAll(order, i => Chain.Layout.Channels[i]);

        IReadOnlyList<Segment> used = MarkedStretches.Of(recording, plan).Stretches;
        MarkedBad =
            [.. Spans.Complement([.. used], recording.Duration).Where(span => span.Duration * plan.Rate >= 0.5)];
        Stretches = [.. used.Concat(MarkedBad).OrderBy(stretch => stretch.Start)];
        double[] lengths =
            [.. recording.Segments.Select(segment => Math.Round(segment.Duration * plan.Rate)).Distinct()];
        TrialSamples = recording.IsEpoched && lengths is [double length] ? (long)length : null;
        IEnumerable<double> joins = recording.Segments.Skip(1).Select(segment => segment.Start)
            .Union(used.Skip(1).Where((next, i) => next.Start - used[i].End() < Spans.Instant)
                .Select(next => next.Start))
            .Union(recording.Marks.Where(mark => mark.Kind == MarkKind.Splice).Select(mark => mark.Start))
            .Where(join => join > 0 && join < recording.Duration);
        var words = MarkWords.With(plan.Marks.Words);
        var states = StateTimeline.Of(recording, plan.Marks);

        // These are told by free text or by the raw signal, and the cleaned file has neither.
        RecordingState[] restated = [RecordingState.Task, RecordingState.Calibration];
        Marks =
        [
            // MNE needs both: it drops an epoch only for BAD, and stops a filter only for EDGE.
            .. joins.SelectMany(join => (Mark[])[new(join, 0, "BAD boundary"), new(join, 0, "EDGE boundary")]),
            .. recording.Marks.Select(mark => Anonymous(mark, words)).OfType<Mark>(),
            .. restated.SelectMany(
                state => states[state], (state, span) => new Mark(span.Start, span.Duration, state.Name())),
        ];
        Filters = Chain.Applied.Aggregate(recording.Facts, After);
        Notes = [.. Chain.Warnings.Select(warning => warning.Message)];
    }

    public CleaningChain Chain { get; }

    public long Samples { get; }

    /// <summary>The rows of a cleaned block that are written, and their names.</summary>
    public int[] Rows { get; }

    public string[] Names { get; }

    /// <summary>The whole recording, cut wherever no filter may run across.</summary>
    public Segment[] Stretches { get; }

    public Segment[] MarkedBad { get; }

    public long? TrialSamples { get; }

    /// <summary>The splices, states and codes that the cleaned file carries.</summary>
    public Mark[] Marks { get; }

    /// <summary>The band that the file's stated filters and the steps leave together.</summary>
    public HeaderFacts Filters { get; }

    public string[] Notes { get; }

    private static HeaderFacts After(HeaderFacts before, CleaningStep step)
    {
        HeaderFacts Within(double? low, double? high) => before with
        {
            HighPass = Enumerable.Max([before.HighPass, low]),
            LowPass = Enumerable.Min([before.LowPass, high]),
        };
        return step switch
        {
            AutoCleaning auto => Within(auto.HighPass, null),
            ButterworthCleaning band => Within(band.Low, band.High),
            FirCleaning band => Within(band.Low, band.High),
            NotchCleaning notch => before with { Notch = before.Notch ?? notch.Frequency },
            _ => before,
        };
    }

    private static CleaningChain Bind(Recording recording, Preprocessing settings)
    {
        var source = new RecordingSource(recording.Path, new());
        var header = RecordingHeader.Of(new(Path.GetFileName(recording.Path), null, source), source, recording);
        Preprocessing own = settings.Plain() with
        {
            Cleaning = settings.SetsCleaning ? settings.Cleaning : [new AutoCleaning()],
            MinChannels = null,
            MaxInterpolatedShare = Math.Max(settings.MaxInterpolatedShare, new BadElectrodesCleaning().MaxShare),
            Rate = null,
            Crop = new(),
            Epochs = new() { Seconds = JudgedSeconds },
        };
        List<string> faults = [];
        SignalPlan? plan = SignalPlanner.Settle([header], own, [], faults);
        if (plan is null || faults.Count > 0)
            throw EegInputException.Listing(recording.Path, faults);
        RecordingFit.Checked(plan, header);
        try
        {
            return new(plan);
        }
        catch (EegInputException error)
        {
            throw new EegInputException($"{recording.Path}: {error.Message}", error);
        }
    }

    // Free text may name the person, so a state is written in our words and a note not at all.
    private static Mark? Anonymous(Mark mark, MarkWords words)
    {
        MarkMeaning meaning = words.Meaning(mark.Text);
        string? text = meaning.Kind switch
        {
            MarkKind.Code => mark.Text,
            MarkKind.EyesOpen => "eyes open",
            MarkKind.EyesClosed => "eyes closed",
            MarkKind.Hyperventilation => "hyperventilation",
            MarkKind.Photic => "photic",
            MarkKind.Sleep => "sleep",
            MarkKind.Awake => "awake",
            _ => null,
        };
        return text is null ? null : new(mark.Start, mark.Duration, meaning.IsEnd ? $"{text} end" : text);
    }
}
