using EegML.Data;

namespace EegML.Preparation;

/// <summary>Works out how long each of a recording's marks lasts.</summary>
internal sealed class MarkSpans
{
    // Marks that are this close are one event, such as a BIDS row's trial type and its code.
    private const double SameMoment = 0.002;

    // A provocation with no marked end outlasts notes on the eyes: by the usual three minutes from its start, or for
    // a while after a mark of one step, such as "Photic 10 Hz".
    private const double ProvocationSeconds = 180;
    private const double ProvocationStepSeconds = 30;

    private const int FewestTicks = 4;
    private const double TickJitter = 0.1;

    private readonly Recording _recording;
    private readonly IReadOnlyList<Mark> _marks;
    private readonly Dictionary<string, MarkMeaning> _meanings = [];
    private readonly Dictionary<(MarkKind, bool), double[]> _endings = [];
    private readonly HashSet<string> _named;
    private readonly HashSet<Mark> _reversed;
    private readonly Dictionary<Mark, double> _tickSteps;
    private readonly bool _endsOnlyByName;
    private readonly double _duration;
    private double[]? _notes;
    private double[]? _eyeMoments;
    private double[]? _statesBesideEyes;

    public MarkSpans(Recording recording, MarkSettings settings)
    {
        _recording = recording;
        _duration = recording.Duration;
        Words = MarkWords.With(settings.Words);

        // Trigger channels cost a pass over the file, and a state is never one of their codes.
        MarkName[] names =
            [.. settings.Keep.Concat(settings.Skip).Concat(settings.Until).Select(name => new MarkName(name))];
        _marks = Array.Exists(names, name => name.State is null) ? recording.Marks : recording.StatedMarks;
        foreach (Mark mark in _marks)
        {
            if (!_meanings.ContainsKey(mark.Text))
                _meanings[mark.Text] = Words.Meaning(mark.Text);
        }

        _named = [.. names.SelectMany(Texts)];
        _endsOnlyByName = settings.Until.Count > 0;

        // Marks from within a gap all fall on the moment after it, and of the eyes only the last then holds.
        Mark[] eyes =
            [.. Where(meaning => meaning is { Kind: MarkKind.EyesOpen or MarkKind.EyesClosed, IsEnd: false })];
        _reversed =
        [
            .. eyes.Zip(eyes.Skip(1))
                .Where(pair => pair.Second.Start - pair.First.Start < SameMoment && pair.First.Kind != pair.Second.Kind)
                .Select(pair => pair.First),
        ];
        _tickSteps = TickSteps([.. Where(meaning => MarkWords.IsState(meaning.Kind))]);
    }

    public MarkWords Words { get; }

    public MarkMeaning MeaningOf(Mark mark) => _meanings[mark.Text];

    /// <summary>The marks that begin something of that kind.</summary>
    public IEnumerable<Mark> Starts(MarkKind kind) => Where(meaning => meaning == new MarkMeaning(kind));

    /// <summary>When a mark next says that something of that kind ends, if one does.</summary>
    public double? OwnEnd(Mark mark) => Next(mark.Start, _meanings[mark.Text].Kind, isOwnEnd: true);

    /// <summary>The stretch for which the eyes stay as a mark says, whatever else is done meanwhile.</summary>
    public Segment EyesSpan(Mark mark)
    {
        if (mark.Duration > 0 || _recording.IsEpoched || _reversed.Contains(mark))
            return Span(mark, asState: true);
        _eyeMoments ??= [.. Where(IsOfEyes).Where(eyes => eyes.Duration == 0).Select(eyes => eyes.Start)];
        double next = FirstFrom(_eyeMoments, mark.Start + SameMoment) ?? _duration;
        return Spans.Between(mark.Start, UntilNextTick(mark, next));
    }

    public IEnumerable<Mark> Named(MarkName name)
    {
        HashSet<string> texts = [.. Texts(name)];
        return _marks.Where(mark => texts.Contains(mark.Text));
    }

    public IEnumerable<Mark> Where(Predicate<MarkMeaning> test) => _marks.Where(mark => test(_meanings[mark.Text]));

    /// <summary>The free text that no setting names.</summary>
    public IEnumerable<Mark> Remarks() =>
        Where(meaning => meaning.Kind == MarkKind.Note).Where(mark => !_named.Contains(mark.Text));

    /// <summary>The stretch that a mark to keep or skip covers.</summary>
    /// <param name="mark">The mark.</param>
    /// <param name="asState">Whether it stands for its whole state, and not for one rate of flashes, say.</param>
    public Segment Span(Mark mark, bool asState)
    {
        if (mark.Duration > 0)
            return new(mark.Start, mark.Duration);
        if (_reversed.Contains(mark))
            return new(mark.Start, 0);

        // The technician goes on noting the eyes during hyperventilation and flashes, so their own end comes first.
        MarkKind kind = _meanings[mark.Text].Kind;
        bool isActivation = kind is MarkKind.Hyperventilation or MarkKind.Photic;
        bool seeksOwnEnd = isActivation && asState && !_endsOnlyByName;
        double end = seeksOwnEnd
            ? OwnEnd(mark) ?? UnmarkedEnd(mark, kind)
            : UntilNextTick(mark, Next(mark.Start, kind, isOwnEnd: false) ?? _duration);
        if (!_recording.IsEpoched)
            return Spans.Between(mark.Start, end);

        // An event names its whole trial, and a state the following trials too. But where the state is the trial's
        // only name, the next trial with another name ends it.
        Segment trial = TrialAt(mark.Start);
        if (!MarkWords.IsState(kind))
            return trial;
        _notes ??= [.. Where(meaning => meaning.Kind == MarkKind.Note).Select(note => note.Start)];
        if (FirstFrom(_notes, trial.Start - Spans.Instant) is double note && note > trial.End() - Spans.Instant)
            end = Math.Min(end, note);
        double last = end < _duration ? TrialAt(end).Start : _duration;
        return Spans.Between(trial.Start, Math.Max(trial.End(), last));
    }

    /// <summary>The stretches marked as bad, and the splices, which last no time.</summary>
    public List<Segment> Faulty(Predicate<string?> concerns)
    {
        var spans = new List<Segment>();
        Mark? open = null;
        foreach (Mark mark in Where(meaning => meaning.Kind is MarkKind.Bad or MarkKind.Splice))
        {
            if (!concerns(mark.Channel))
                continue;
            MarkMeaning meaning = _meanings[mark.Text];
            bool closes = meaning.IsEnd && mark.Duration == 0 && open is not null;
            spans.Add(closes ? new(open!.Start, mark.End - open.Start) : new(mark.Start, mark.Duration));
            if (meaning.Kind == MarkKind.Bad && mark.Duration == 0)
                open = meaning.IsEnd ? null : mark;
        }

        return spans;
    }

    private static bool IsOfEyes(MarkMeaning meaning) => meaning.Kind is MarkKind.EyesOpen or MarkKind.EyesClosed;

    // The step of each mark that repeats those before it at an even pace.
    private static Dictionary<Mark, double> TickSteps(Mark[] states)
    {
        var steps = new Dictionary<Mark, double>();
        (int ticks, double step) = (1, 0);
        for (int i = 1; i < states.Length; i++)
        {
            double gap = states[i].Start - states[i - 1].Start;
            bool keepsPace = Math.Abs(gap - step) <= TickJitter * step;
            ticks = states[i].Text != states[i - 1].Text ? 1 : keepsPace ? ticks + 1 : 2;
            step = gap;
            if (ticks >= FewestTicks)
                steps[states[i]] = step;
        }

        return steps;
    }

    private static double? FirstFrom(double[] moments, double moment)
    {
        int found = Array.BinarySearch(moments, moment);
        int index = found >= 0 ? found : ~found;
        return index < moments.Length ? moments[index] : null;
    }

    // A state that is marked at an even pace ends where a tick fails to come.
    private double UntilNextTick(Mark mark, double end) =>
        _tickSteps.TryGetValue(mark, out double step) && end > mark.Start + 1.5 * step ? mark.Start + step : end;

    private double UnmarkedEnd(Mark mark, MarkKind kind)
    {
        double next = Next(mark.Start, kind, isOwnEnd: false) ?? _duration;
        if (_recording.IsEpoched)
            return next;
        double least = mark.Text.Any(char.IsDigit) ? ProvocationStepSeconds : ProvocationSeconds;
        _statesBesideEyes ??=
        [
            .. Where(meaning => MarkWords.IsState(meaning.Kind) && !IsOfEyes(meaning) && meaning.Kind != MarkKind.Awake)
                .Select(state => state.Start),
        ];
        double otherState = FirstFrom(_statesBesideEyes, mark.Start + SameMoment) ?? _duration;
        return Math.Max(next, Math.Min(otherState, mark.Start + least));
    }

    private IEnumerable<string> Texts(MarkName name) =>
        _meanings.Where(entry => name.Matches(entry.Key, entry.Value)).Select(entry => entry.Key);

    private Segment TrialAt(double moment)
    {
        IReadOnlyList<Segment> trials = _recording.Segments;
        (int low, int high) = (0, trials.Count - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = trials[middle].Start <= moment + Spans.Instant ? (middle, high) : (low, middle - 1);
        }

        return trials[low];
    }

    private double? Next(double after, MarkKind kind, bool isOwnEnd)
    {
        if (!_endings.TryGetValue((kind, isOwnEnd), out double[]? moments))
        {
            bool IsEnding(Mark mark) =>
                isOwnEnd ? _meanings[mark.Text] == new MarkMeaning(kind, true) : Ends(kind, mark);
            _endings[(kind, isOwnEnd)] = moments = [.. _marks.Where(IsEnding).Select(mark => mark.Start)];
        }

        return FirstFrom(moments, after + SameMoment);
    }

    private bool Ends(MarkKind kind, Mark later)
    {
        MarkKind other = _meanings[later.Text].Kind;
        bool isNamed = _named.Contains(later.Text);
        if (_endsOnlyByName)
            return isNamed;
        return kind switch
        {
            MarkKind.Awake => other == MarkKind.Sleep,
            _ when other is MarkKind.Bad or MarkKind.Splice => false,
            _ when isNamed => true,
            MarkKind.Code => true,
            MarkKind.Note or MarkKind.Calibration => other != MarkKind.Code,
            MarkKind.Sleep => MarkWords.IsState(other),
            _ => MarkWords.IsState(other) && other != MarkKind.Awake,
        };
    }
}
