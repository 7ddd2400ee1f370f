using EegML.Data;
using EegML.Preparation;
using EegML.Settings;

namespace EegML.Extraction;

/// <summary>
/// Gathers what all pipelines want from a cohort, and then reads each recording once for all of them. No label is used.
/// </summary>
internal sealed class CohortFeatures
{
    private readonly RunOptions _run;
    private readonly List<(string Settings, SignalExtraction Signal)> _signals = [];
    private readonly List<EegWarning> _warnings;
    private readonly Dictionary<string, Lazy<InputFile>> _sharedFiles = [];
    private readonly RowStore _epochRows = new();

    // Fitting holds a copy of the people's own rows, so fewer of those are worth keeping in memory.
    private readonly RowStore _subjectRows = new(memoryBytes: 16 << 20);
    private CohortSurvey _survey;

    public CohortFeatures(Cohort cohort, RunOptions run)
    {
        (_survey, _run) = (CohortSurvey.Of(cohort, run), run);
        _warnings = [.. _survey.Remarks];
    }

    /// <summary>The cohort, less what has been found unusable so far if it skips such.</summary>
    public Cohort Cohort => _survey.Cohort;

    /// <summary>The first has everyone. Those that serve only members of a vote may lack people.</summary>
    public IEnumerable<SignalExtraction> Signals => _signals.Select(entry => entry.Signal);

    /// <summary>The plans of each vote whose members may lack people. One of them must have each person.</summary>
    public List<SignalExtraction[]> Votes { get; } = [];

    public IEnumerable<EegWarning> Warnings => _warnings.Distinct().Concat(UnusableRecordings.Warnings(Cohort));

    public IReadOnlyList<InputFile> Inputs { get; private set; } = [];

    /// <summary>Everyone's <see cref="SignatureExtractor"/>, once extracted. A table of features has none.</summary>
    public FeatureTable? Signatures { get; private set; }

    public RunOptions Run => _run;

    /// <exception cref="EegInputException">
    /// The cohort has faults, or does not fit the settings; the message lists them all.
    /// </exception>
    public SignalExtraction Signal(Preprocessing settings, bool mayLackPeople = false)
    {
        settings = settings.Plain();
        string fingerprint = SettingsWriter.Fingerprint(settings);
        if (_signals.Find(entry => entry.Settings == fingerprint).Signal is SignalExtraction known)
        {
            if (known.MayLackPeople && !mayLackPeople)
                RequireEveryone(known);
            return known;
        }

        _survey = _survey.Fitting(settings, mayLackPeople);
        SignalPlan plan = SignalPlanner.Plan(_survey, settings, _warnings, mayLackPeople);
        SignalExtraction signal;
        try
        {
            signal = new(plan) { MayLackPeople = mayLackPeople };
        }
        catch (EegInputException error)
        {
            // One slow recording may be the whole cause.
            string? rates = _warnings.Find(warning => warning.Code == "mixed-rates")?.Message;
            string remedy = rates ?? "The cleaning steps are set in Preprocessing.Cleaning.";
            throw new EegInputException($"{Cohort.Path}: {error.Message} {remedy}", error);
        }

        _warnings.AddRange(signal.Chain.Warnings);
        return Add(fingerprint, signal);
    }

    /// <summary>Prepares the cohort as a saved model needs it.</summary>
    /// <exception cref="EegInputException">
    /// The cohort has faults, or does not fit the plan; the message lists them all.
    /// </exception>
    public SignalExtraction Signal(SignalPlan plan, bool mayLackPeople)
    {
        _survey = mayLackPeople ? _survey : _survey.Fitting(plan);
        IEnumerable<string> misfits = mayLackPeople ? [] : RecordingFit.Faults(plan, _survey.Recordings);
        if ((string[])[.. _survey.Faults, .. misfits] is { Length: > 0 } faults)
            throw EegInputException.Listing(Cohort.Path, faults);
        return Add("", new(plan) { MayLackPeople = mayLackPeople });
    }

    /// <summary>
    /// Fills every table that was requested, for all subjects or for those that a test picks by index.
    /// </summary>
    public void Extract(Func<int, bool>? picks = null)
    {
        SignalExtraction first = _signals[0].Signal;
        RequireEveryone(first);
        SignatureSource? signatures = SignatureSource.Of(first, _survey.Recordings);
        RecordingHeader[] headers =
        [
            .. _survey.Recordings.GroupBy(header => header.Subject.Id)
                .Where((_, index) => picks?.Invoke(index) ?? true)
                .SelectMany(subject => subject),
        ];

        // A table's features are in memory already, which no cache can better.
        FeatureCache? cache =
            _run.CacheFolder is string folder && first.Chain.Plan.Input.HasSignal ? new(folder) : null;
        Outcome[] outcomes =
            _run.Map("Extracting features", headers.Length, i => ExtractOne(headers[i], cache, signatures?.Plain));
        Inputs = [.. outcomes.SelectMany(outcome => outcome.Files).Distinct()];

        // A saved model's marks, or a part of a cohort, may rightly find nothing.
        IEnumerable<MarkTally> tallies = outcomes.SelectMany(outcome => outcome.Features?[..1] ?? [])
            .Select(recording => recording.Quality.Marks);
        bool seesAll = _signals[0].Settings.Length > 0 && headers.Length == _survey.Recordings.Count;
        string? unknownMarks = seesAll ? MarkFindings.Unknown(first.Chain.Plan.Marks, tallies) : null;
        if (Cohort.SkipsUnusable && unknownMarks is null)
            outcomes = WithoutUnusable(outcomes);

        Outcome[][] subjects = [.. outcomes.GroupBy(outcome => outcome.Header.Subject.Id, (_, own) => own.ToArray())];
        List<string> faults = unknownMarks is null ? [] : [unknownMarks];
        for (int signal = 0; signal < _signals.Count; signal++)
            JoinRecordings(signal, subjects, faults);
        if (faults.Count == 0 && Votes.Count > 0)
            faults.AddRange(Votes.SelectMany(VoteCover.Faults));
        if (faults.Count > 0)
            throw EegInputException.Listing(Cohort.Path, [.. faults.Distinct()]);
        if (signatures?.Plain is SignalExtraction plain)
            plain.Subjects =
                Array.ConvertAll(subjects, own => new SubjectFeatures(plain, [.. own.Select(one => one.Plain!)]));
        Signatures = signatures?.Table;
        if (Signatures is not null)
            _warnings.AddRange(AmplitudeScale.Warnings(Signatures));
        if (cache?.WriteFault is string fault)
            _warnings.Add(new(
                "cache-not-written", $"The results are complete, but the feature cache could not keep them. {fault}"));
    }

    // Gives one way of reading its subjects, each from all their recordings.
    private void JoinRecordings(int index, Outcome[][] subjects, List<string> faults)
    {
        RecordingFeatures FeaturesOf(Outcome outcome) =>
            outcome.Features?[index] ?? throw new EegInputException(outcome.Fault!);
        SignalExtraction signal = _signals[index].Signal;
        var joined = new List<SubjectFeatures>();
        foreach (Outcome[] own in subjects)
        {
            try
            {
                joined.Add(new(signal, Array.ConvertAll(own, FeaturesOf)));
            }
            catch (EegInputException error)
            {
                faults.Add($"Subject {own[0].Header.Subject.Id}: {error.Message}");
            }
        }

        signal.Subjects = [.. joined];

        // A vote's members may each lose other epochs, and two like warnings must say how they differ.
        bool IsRival(EegWarning warning) => index > 0 && !_warnings.Contains(warning)
            && _warnings.Exists(earlier => earlier.Code == warning.Code);
        string channels = Prose.Count(signal.Chain.Layout.Channels.Count, "channel");
        EegWarning Told(EegWarning warning) =>
            IsRival(warning) ? new(warning.Code, $"In another reading, of {channels}: {warning.Message}") : warning;
        _warnings.AddRange([.. QualityWarnings.OfCohort(signal.Chain.Plan, joined).Select(Told)]);
    }

    private void RequireEveryone(SignalExtraction signal)
    {
        _survey = signal.MayLackPeople ? _survey.Fitting(signal.Chain.Plan) : _survey;
        VoteCover.RequireEveryone(signal, _survey);
    }

    // Leaves out the recordings that could not be read to the end, or gave no epoch under a plan that needs everyone.
    private Outcome[] WithoutUnusable(Outcome[] outcomes)
    {
        string? Fault(Outcome outcome) => outcome.Fault ?? Signals
            .Zip(outcome.Features!, (signal, features) => signal.MayLackPeople || features.Quality.Epochs > 0
                ? null
                : QualityWarnings.WhyEmpty(signal.Chain.Plan, outcome.Header, features.Quality))
            .FirstOrDefault(fault => fault is not null);
        var faults = new Dictionary<RecordingHeader, string?>(ReferenceEqualityComparer.Instance);
        Array.ForEach(outcomes, outcome => faults[outcome.Header] = Fault(outcome));
        _survey = _survey.Without(header => faults.GetValueOrDefault(header));
        return Array.FindAll(outcomes, outcome => faults[outcome.Header] is null);
    }

    private SignalExtraction Add(string settings, SignalExtraction signal)
    {
        int place = _signals.Count;
        while (place > 0 && VoteCover.Precedes(signal, _signals[place - 1].Signal, _survey.Recordings))
            place--;
        _signals.Insert(place, (settings, signal));
        return signal;
    }

    private Outcome ExtractOne(RecordingHeader header, FeatureCache? cache, SignalExtraction? plain)
    {
        Recording? recording = null;
        try
        {
            InputFile[] files =
                [.. header.Files.Select(path => header.Source.Part is null ? InputFile.Of(path) : Shared(path))];

            // The channels carry what a BIDS sidecar or the user's options add to the files.
            string content = cache is null ? "" : string.Join(
                ' ',
                [
                    .. files.Select(file => file.Sha256),
                    header.Source.ContentKey(),
                    SettingsWriter.Fingerprint(header.Source.Options),
                    SettingsWriter.Fingerprint(header.Channels),
                ]);
            RecordingFeatures Run(SignalExtraction signal) =>
                signal.Run(header, () => recording ??= header.Source.Open(), cache, content, _run.Cancellation);
            RecordingFeatures[] features = [.. Signals.Select(signal => Stored(signal, Run(signal)))];
            return new(header, files, features, plain is null ? null : Run(plain), null);
        }
        catch (EegInputException error)
        {
            return new(header, [], null, null, error.Message);
        }
        finally
        {
            recording?.Dispose();
        }
    }

    private RecordingFeatures Stored(SignalExtraction signal, RecordingFeatures features)
    {
        for (int part = 0; part < features.Parts.Length; part++)
        {
            RowStore store = signal.LevelOf(part) == RowLevel.Epoch ? _epochRows : _subjectRows;
            features.Parts[part] = store.Keep(features.Parts[part]);
        }

        return features;
    }

    // One table may hold everyone, and is then hashed once.
    private InputFile Shared(string path)
    {
        Lazy<InputFile>? file;
        lock (_sharedFiles)
        {
            if (!_sharedFiles.TryGetValue(path, out file))
                _sharedFiles[path] = file = new(() => InputFile.Of(path));
        }

        return file.Value;
    }

    private sealed record Outcome(
        RecordingHeader Header, InputFile[] Files, RecordingFeatures[]? Features, RecordingFeatures? Plain,
        string? Fault);
}
