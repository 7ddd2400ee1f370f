using EegML.Data;

namespace EegML.Preparation;

/// <summary>The state of a recording at each moment, from its marks, its task and its signal.</summary>
internal sealed class StateTimeline
{
    // Slowing from overbreathing fades within about two minutes. The ACNS asks for at least one to be recorded
    // (Sinha et al. 2016, J Clin Neurophysiol 33:303).
    public const double RecoverySeconds = 120;

    // A next mark that is further off does not show where a calibration ended.
    private const double LongestCalibration = 60;

    // Less than this, marked as eyes closed, is a test of their reaction and not the recording's rest.
    private const double ShortestMarkedRest = 10;

    private readonly Dictionary<RecordingState, List<Segment>> _spans = [];

    private StateTimeline(Recording recording, MarkSettings settings)
    {
        // What a user keeps or skips does not change what the states are.
        var marks = new MarkSpans(recording, new() { Words = settings.Words });
        IEnumerable<Segment> Marked(MarkKind kind) => marks.Starts(kind).Select(mark => marks.Span(mark, true));
        List<Segment> overbreathing = Spans.Union(Marked(MarkKind.Hyperventilation));
        List<Segment> taken = [];
        void Claim(RecordingState state, IEnumerable<Segment> spans)
        {
            List<Segment> within = Spans.Common(Spans.Union(spans), [new(0, recording.Duration)]);
            List<Segment> own = Spans.Without(within, taken);
            _spans[state] = Spans.Union(own.Concat(_spans.GetValueOrDefault(state) ?? []));
            taken = Spans.Union(taken.Concat(own));
        }

        Claim(RecordingState.Calibration, Calibrations(recording, marks));
        Claim(RecordingState.Hyperventilation, overbreathing);
        Claim(RecordingState.Photic, Trains(Spans.Union(Marked(MarkKind.Photic))));
        Claim(RecordingState.AfterHyperventilation, Recoveries(marks, overbreathing));
        Claim(RecordingState.Asleep, Marked(MarkKind.Sleep));
        Claim(RecordingState.Task, Tasks(marks));

        // A mark with a duration interrupts one without.
        foreach (bool hasDuration in (bool[])[true, false])
        {
            foreach (MarkKind eyes in (MarkKind[])[MarkKind.EyesOpen, MarkKind.EyesClosed])
            {
                IEnumerable<Mark> own = marks.Starts(eyes).Where(mark => (mark.Duration > 0) == hasDuration);
                Claim(RecordingStates.Of(eyes), own.Select(marks.EyesSpan));
            }
        }

        string? task = recording.StatedTask ?? NamePart.Task.ValueIn(recording.Path);
        TaskState = task is null ? RecordingState.Unmarked : RecordingStates.OfTask(task, marks.Words);
        if (TaskState is RecordingState.Unmarked or RecordingState.Asleep)
            Claim(RecordingState.Awake, Marked(MarkKind.Awake));
        Claim(TaskState, [new(0, recording.Duration)]);
        _spans[RecordingState.Bad] = Spans.Union(marks.Faulty(_ => true).Where(span => span.Duration > 0));
    }

    /// <summary>The state that the task gives to the time of which no mark speaks.</summary>
    public RecordingState TaskState { get; }

    /// <summary>Whether enough is known to be rest with the eyes closed that unmarked time is not needed.</summary>
    public bool KnowsEyes => this[RecordingState.EyesClosed].Seconds() >= ShortestMarkedRest
        || (Of(state => state < RecordingState.EyesClosed).Count == 0 && this[RecordingState.EyesClosed].Count > 0);

    /// <summary>The waking rest: with the eyes closed, or where that is not marked, with no word on them.</summary>
    public List<Segment> Rest => KnowsEyes ? this[RecordingState.EyesClosed] : Of(state => state.MayBeRest());

    /// <summary>The whole recording in order of time, each moment in one state.</summary>
    public IEnumerable<(Segment Span, RecordingState State)> Parts => _spans
        .SelectMany(own => Shown(own.Key).Select(span => (Span: span, State: own.Key)))
        .OrderBy(part => part.Span.Start);

    /// <summary>The stretches in a state. Bad ones are also in the state that they interrupt.</summary>
    public List<Segment> this[RecordingState state] => _spans.GetValueOrDefault(state) ?? [];

    public static StateTimeline Of(Recording recording, MarkSettings? settings = null) =>
        new(recording, settings ?? new());

    /// <summary>The stretches in any of the states that pass a test.</summary>
    public List<Segment> Of(Predicate<RecordingState> test) =>
        Spans.Union(_spans.Where(own => test(own.Key)).SelectMany(own => own.Value));

    /// <summary>The seconds of each state that occurs, by its name. They add up to the recording's length.</summary>
    public Dictionary<string, double> Seconds() => _spans.Keys.Order()
        .Select(state => (Name: state.Name(), Seconds: Math.Round(Shown(state).Seconds(), 3)))
        .Where(state => state.Seconds > 0)
        .ToDictionary();

    // The signal shows the end better than a mark of one moment does.
    private static IEnumerable<Segment> Calibrations(Recording recording, MarkSpans marks)
    {
        List<Segment> seen = TestSignal.In(recording);
        foreach (Segment span in seen)
            yield return span;
        foreach (Mark mark in marks.Starts(MarkKind.Calibration))
        {
            Segment span = marks.Span(mark, asState: true);
            bool isSeen = Spans.Touching(new(mark.Start, TestSignal.ShortestSeconds), seen).Any();
            bool hasNext = span.End() < recording.Duration - Spans.Instant && span.Duration <= LongestCalibration;
            if (mark.Duration == 0 && marks.OwnEnd(mark) is double end)
                yield return Spans.Between(mark.Start, end);
            else if (mark.Duration > 0 || (hasNext && !isSeen))
                yield return span;
        }
    }

    // The pauses between trains of flashes belong to the procedure.
    private static IEnumerable<Segment> Trains(List<Segment> flashes)
    {
        const double LongestPause = 15;
        IEnumerable<Segment> gaps =
            flashes.Zip(flashes.Skip(1), (first, next) => Spans.Between(first.End(), next.Start));
        return flashes.Concat(gaps.Where(gap => gap.Duration <= LongestPause));
    }

    // "Post HV 90 s" counts from the end before it. An end whose start is not marked has its recovery all the same.
    private static List<Segment> Recoveries(MarkSpans marks, List<Segment> overbreathing)
    {
        List<Segment> recoveries = overbreathing.ConvertAll(span => new Segment(span.End(), RecoverySeconds));
        foreach (Mark end in marks.Where(meaning => meaning == new MarkMeaning(MarkKind.Hyperventilation, true)))
        {
            int last = recoveries.FindLastIndex(span => span.Start <= end.Start + Spans.Instant);
            if (last >= 0 && end.Start < recoveries[last].End() + RecoverySeconds)
                recoveries[last] = Spans.Between(recoveries[last].Start, Math.Max(recoveries[last].End(), end.End));
            else
                recoveries.Add(new(end.Start, Math.Max(end.Duration, RecoverySeconds)));
        }

        return recoveries;
    }

    private static IEnumerable<Segment> Tasks(MarkSpans marks)
    {
        bool BeginsTask(string text) =>
            marks.Words.Says("task", text) && !marks.Words.Says("end", text) && !marks.Words.Says("rest", text);
        return marks.Remarks().GroupBy(mark => mark.Text).Where(same => BeginsTask(same.Key))
            .SelectMany(same => same.Select(mark => marks.Span(mark, asState: false)));
    }

    private List<Segment> Shown(RecordingState state) =>
        state == RecordingState.Bad ? this[state] : Spans.Without(this[state], this[RecordingState.Bad]);
}
