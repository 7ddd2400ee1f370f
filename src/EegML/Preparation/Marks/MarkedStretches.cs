using EegML.Data;

namespace EegML.Preparation;

/// <summary>
/// The stretches of a recording that a plan uses: what the gaps, the crop and the marks leave. A stretch that is left
/// out is cut before any filter runs, so an artefact cannot ring into its neighbours.
/// </summary>
internal sealed record MarkedStretches(IReadOnlyList<Segment> Stretches, MarkTally Tally)
{
    // Less of a state than this is the rounding of marks, and so is an unmarked lead-in of less than this share.
    private const double LeastSeconds = 1;
    private const double LeastUnmarkedShare = 0.1;

    public static MarkedStretches Of(Recording recording, SignalPlan plan)
    {
        MarkSettings settings = plan.Marks;
        var marks = new MarkSpans(recording, settings);
        var states = StateTimeline.Of(recording, settings);
        var used = new MarkedStretches(SignalPlan.Stretches(recording.Segments, recording.IsEpoched, plan.Crop), new());
        bool keepsCalibration = settings.Keep.SelectMany(name => marks.Named(new(name)))
            .Any(mark => marks.MeaningOf(mark).Kind == MarkKind.Calibration);
        if (!settings.KeepBad && !keepsCalibration)
            used = used.WithoutCalibration(states, recording, plan);
        if (settings.Chooses)
            used = used.Chosen(marks, states, settings, recording.Duration);
        if (settings.KeepsToRest)
            used = used.AtRest(states, recording, plan);
        if (!settings.KeepBad && recording.StatedMarks.Count > 0)
            used = used.WithoutBad(marks, recording, plan);
        return used with { Tally = used.Judged(marks, states, settings) };
    }

    private static List<Segment> Covered(MarkSpans marks, IEnumerable<MarkName> names) => Spans.Union(
        names.SelectMany(name => marks.Named(name).Select(mark => marks.Span(mark, name.State is not null))));

    // A file with no mark for the wanted state may be of that state throughout, but not where it is marked otherwise.
    private static List<Segment> OtherStates(MarkSpans marks) => Spans.Union(marks
        .Where(meaning => MarkWords.IsState(meaning.Kind) && meaning is { Kind: not MarkKind.Awake, IsEnd: false })
        .Select(mark => marks.Span(mark, asState: true)));

    private static int CountRemarks(MarkSpans marks, MarkName[] keep, List<Segment> used)
    {
        List<Segment> openEnded = Spans.Union(keep
            .Where(name => name.State is not null)
            .SelectMany(marks.Named)
            .Where(mark => mark.Duration == 0)
            .Select(mark => marks.Span(mark, asState: true)));
        bool IsWithin(Mark mark, List<Segment> spans) => Spans.Touching(new(mark.Start, 0), spans).Any();
        return marks.Remarks().Count(mark => IsWithin(mark, openEnded) && IsWithin(mark, used));
    }

    // Many is more different texts than were understood, and at least three; or two, where states are asked for.
    private static int CountNotUnderstood(MarkSpans marks, MarkSettings settings)
    {
        if (settings.Keep.Count > settings.KeptStates.Length)
            return 0;
        string[] harmless = ["remark", "rest", "task"];
        IGrouping<string, Mark>[] unknown =
        [
            .. marks.Remarks().GroupBy(mark => string.Concat(mark.Text.Where(letter => !char.IsDigit(letter))))
                .Where(same => !harmless.Any(meaning => marks.Words.Says(meaning, same.First().Text))),
        ];
        int understood = marks.Where(meaning => MarkWords.IsState(meaning.Kind)).DistinctBy(mark => mark.Text).Count();
        int fewest = settings.KeepsToRest || settings.Chooses ? 2 : 3;
        return unknown.Length >= fewest && unknown.Length > understood ? unknown.Sum(same => same.Count()) : 0;
    }

    private static Dictionary<RecordingState, double> SecondsIn(
        IReadOnlyList<Segment> stretches, StateTimeline states) =>
        Enum.GetValues<RecordingState>().Where(state => state != RecordingState.Bad)
            .Select(state => (state, Seconds: Math.Round(Spans.Common(stretches, states[state]).Seconds(), 3)))
            .Where(own => own.Seconds > 0)
            .ToDictionary();

    private static Dictionary<string, double> ByName(Dictionary<RecordingState, double> seconds) =>
        seconds.ToDictionary(own => own.Key.Name(), own => own.Value);

    private MarkTally Judged(MarkSpans marks, StateTimeline states, MarkSettings settings)
    {
        Dictionary<RecordingState, double> seconds = SecondsIn(Stretches, states);
        double unmarked = seconds.Where(own => own.Key < RecordingState.EyesClosed).Sum(own => own.Value);
        HashSet<RecordingState> present =
        [
            .. seconds.Where(own => own.Value >= LeastSeconds).Select(own => own.Key)
                .Where(state => state is >= RecordingState.EyesClosed and < RecordingState.Calibration),
        ];
        if (unmarked > LeastUnmarkedShare * Stretches.Seconds())
            present.Add(RecordingState.EyesClosed);
        bool isMixed = present.Count > 1 && !present.IsSubsetOf(settings.KeptStates);
        return Tally with
        {
            PoolsStates = isMixed || (settings.Rest && present.Any(state => !state.MayBeRest())),
            UsedStates = ByName(seconds),
            AssumesRest = settings.KeepsToRest && unmarked > 0,
            NotUnderstood = CountNotUnderstood(marks, settings),
        };
    }

    private List<Segment> Without(List<Segment> union, Recording recording, SignalPlan plan) =>
    [
        .. Stretches.SelectMany(stretch => recording.IsEpoched
            ? OnGrid(Spans.Without(stretch, union), stretch.Start, plan.EpochStep / plan.Rate)
            : Spans.Without(stretch, union)),
    ];

    private MarkedStretches WithoutCalibration(StateTimeline states, Recording recording, SignalPlan plan)
    {
        List<Segment> calibration = states[RecordingState.Calibration];
        double seconds = Math.Round(Spans.Common(Stretches, calibration).Seconds(), 6);
        return seconds == 0
            ? this
            : new(Without(calibration, recording, plan), Tally with { CalibrationSeconds = seconds });
    }

    private MarkedStretches AtRest(StateTimeline states, Recording recording, SignalPlan plan)
    {
        List<Segment> other = Spans.Complement(states.Rest, recording.Duration);
        List<Segment> lost = Spans.Common(Stretches, other);
        return new(Without(other, recording, plan), Tally with
        {
            SkippedSeconds = Math.Round(Tally.SkippedSeconds + lost.Seconds(), 6),
            NotRest = ByName(SecondsIn(lost, states)),
        });
    }

    private MarkedStretches Chosen(MarkSpans marks, StateTimeline states, MarkSettings settings, double duration)
    {
        MarkName[] keep = [.. settings.Keep.Select(name => new MarkName(name))];
        MarkName[] skip = [.. settings.Skip.Select(name => new MarkName(name))];
        MarkName[] found = [.. keep.Concat(skip).Where(name => marks.Named(name).Any())];
        bool IsOfEyes(MarkName name) => name.State is MarkKind.EyesOpen or MarkKind.EyesClosed;
        MarkName? byTask = keep.Any(found.Contains) ? null : Array.Find(
            keep, name => name.State is not null && RecordingStates.Of(name.State) == states.TaskState);

        List<Segment> unwanted = Covered(marks, skip);
        if (keep.Any(found.Contains) || (settings.Required && byTask is null))
        {
            // The eyes are also noted during a provocation, which is not what is meant by keeping them.
            List<Segment> provoked =
                states.Of(state => state is RecordingState.Hyperventilation or RecordingState.Photic);
            List<Segment> eyes = Covered(marks, keep.Where(IsOfEyes));
            List<Segment> wanted = Covered(marks, keep.Where(name => !IsOfEyes(name)));
            wanted.AddRange(settings.Until.Count > 0 ? eyes : Spans.Without(eyes, provoked));
            unwanted.AddRange(Spans.Complement(Spans.Union(wanted), duration));
        }
        else if (keep.Any(name => name.State is not null))
        {
            unwanted.AddRange(OtherStates(marks));
            bool isOtherEyes = states.TaskState is RecordingState.EyesOpen or RecordingState.EyesClosed;
            if (byTask is null && isOtherEyes && keep.All(IsOfEyes))
                unwanted.AddRange(states[states.TaskState]);
        }

        List<Segment> used = Spans.Without(Stretches, Spans.Union(unwanted.Where(span => span.Duration > 0)));
        return new(used, Tally with
        {
            SkippedSeconds = Math.Round(Stretches.Seconds() - used.Seconds(), 6),
            Found = [.. found.Append(byTask).OfType<MarkName>().Select(name => name.Name)],
            Remarks = settings.Until.Count > 0 ? 0 : CountRemarks(marks, keep, used),
        });
    }

    private MarkedStretches WithoutBad(MarkSpans marks, Recording recording, SignalPlan plan)
    {
        // A mark on one channel counts unless that channel is in the file and is not read.
        HashSet<string?> unread =
            new(recording.Channels.Select(channel => channel.Name), StringComparer.OrdinalIgnoreCase);
        unread.ExceptWith(plan.Channels.Select(channel => channel.Name));
        List<Segment> faulty = Spans.Union(marks.Faulty(channel => !unread.Contains(channel)));

        HashSet<Segment> met = [.. Stretches.SelectMany(stretch => Spans.Touching(stretch, faulty))];
        int splices = met.Count(span => span.Duration == 0);
        return new(Without(faulty, recording, plan), Tally with
        {
            BadSeconds = Math.Round(Spans.Common(Stretches, faulty).Seconds(), 6),
            BadStretches = met.Count - splices,
            Splices = splices,
        });
    }

    // Epochs of a trial keep their place in it, as features of an evoked response depend on that.
    private static IEnumerable<Segment> OnGrid(List<Segment> parts, double origin, double step)
    {
        foreach (Segment part in parts)
        {
            double start = origin + step * Math.Ceiling((part.Start - origin - Spans.Instant) / step);
            if (start < part.End())
                yield return start == part.Start ? part : Spans.Between(start, part.End());
        }
    }
}
