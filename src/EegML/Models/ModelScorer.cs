using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Preparation;

namespace EegML.Models;

/// <summary>
/// A model tied to extractions: it turns one person's features into their score. Several threads use it at once.
/// </summary>
internal sealed class ModelScorer
{
    private const int TopFeatures = 5;

    private readonly ModelDefinition _model;
    private readonly ModelSignal[] _saved;
    private readonly BoundBranch[] _branches;
    private readonly ulong[][] _sketches;

    /// <param name="model">The model.</param>
    /// <param name="extractionOf">
    /// Gives the extraction for a plan, told whether a person may be absent under it.
    /// </param>
    public ModelScorer(ModelDefinition model, Func<SignalPlan, bool, SignalExtraction> extractionOf)
    {
        _model = model;
        _saved = model.Signals;
        if (model.Norms.Length != model.Branches.Length || model.Branches.Any(branch => branch.Signal >= _saved.Length))
            throw SizesDisagree();
        Signals = Array.ConvertAll(_saved, signal => extractionOf(signal.Plan, _saved.Length > 1));
        BoundBranch Bind(ModelBranch branch, int index)
        {
            FeatureTable table = Signals[branch.Signal].Request(branch.Level, branch.Features);
            return new(branch, new(table, branch.Weight, branch.Chain), model.Norms[index], model.Classes.Length);
        }

        _branches = [.. model.Branches.Select(Bind)];
        Pipeline = new(Array.ConvertAll(_branches, branch => branch.Fitted), model.Classes.Length);
        Traits = Array.ConvertAll(Signals, signal => new SignalTraits(signal));
        _sketches = Array.ConvertAll(model.Training.Sketches, SignalSketch.Parse);
    }

    /// <summary>One for each of <see cref="ModelDefinition.Signals"/>.</summary>
    public SignalExtraction[] Signals { get; }

    /// <summary>One for each of <see cref="Signals"/>.</summary>
    public SignalTraits[] Traits { get; }

    public FittedPipeline Pipeline { get; }

    /// <exception cref="EegInputException">The model's parts do not fit together.</exception>
    public void RequireConsistency()
    {
        int classes = _model.Classes.Length;
        bool SignalFits(ModelSignal saved, int index) =>
            saved.IsConsistent(Signals[index].Chain.Layout.Channels.Count, classes)
            && _model.Branches.Any(branch => branch.Signal == index);
        bool classesFit = classes >= 2
            && _model.Training.ClassSizes.Length == classes
            && _model.ShownClasses.Length == classes
            && (classes == 2 || (_model.WithFacts is null && _model.Limit is null));
        bool branchesFit = Math.Abs(_model.Branches.Sum(branch => branch.Weight) - 1) < 1e-6;
        bool referenceFits = _model.Reference?.Fits(_model, way => Signals[way].Chain.Layout.Channels.Count) ?? true;
        if (!classesFit || !branchesFit || !referenceFits || _saved.Select(SignalFits).Contains(false)
            || !Array.TrueForAll(_branches, branch => branch.IsConsistent()))
        {
            throw SizesDisagree();
        }
    }

    /// <param name="readings">The person under each of <see cref="Signals"/>.</param>
    /// <param name="fileWarnings">What was odd about their files.</param>
    public SubjectScore Score(SubjectFeatures[] readings, IEnumerable<EegWarning> fileWarnings)
    {
        double[] ofEeg = PredictFromEeg(Pipeline, readings);
        double[] probabilities = AddFacts(ofEeg, readings);
        int first = Usable(readings)[0];
        SubjectFeatures subject = readings[first];
        LocalReference? reference = _model.Reference;
        int likeliest = Probabilities.Likeliest(probabilities);
        int explained = probabilities.Length == 2 ? 0 : likeliest;
        Voter[] voters = Voters(readings, explained);
        SpectrumProfile? spectrum = Traits[first].Spectrum(subject);
        EegWarning[] bars = [.. UnlikeTraining(readings), .. OutsideAges(subject.Subject)];
        bool hasVerdict = bars.Length == 0 && !_model.Undecided.Holds(probabilities);
        string[] voterNames = VoterNames(readings);
        IEnumerable<EegWarning> local = reference?.Warnings(subject.Subject, Sketches(readings), voterNames) ?? [];
        EegWarning[] ofFacts = [.. UnknownSite(readings), .. _model.WithFacts?.Warnings(FactsOf(readings)) ?? []];
        var score = new SubjectScore
        {
            Subject = subject.Subject.Id,
            Verdict = hasVerdict ? _model.Classes[_model.Limit?.Verdict(probabilities) ?? likeliest] : null,
            Likeliest = _model.Classes[likeliest],
            Probabilities = ofEeg,
            Epochs = subject.Epochs,
            TopFeatures = Heaviest(voters),
            Warnings = [.. bars, .. local, .. ofFacts, .. fileWarnings, .. ReadingWarnings(readings)],
            SeenInTraining = WasTrainedOn(readings),
            Voters = voterNames,
            Explanation = VoteAccount.Of(
                Array.ConvertAll(voters, voter => (voter.Weight, voter.Account)),
                _model.Classes[explained],
                spectrum is null ? "" : Sentence(first, spectrum)),
            Signal = first,
            Spectrum = spectrum,
        };
        if (_model.WithFacts is FactModel facts)
            score = score.Rescaled(probabilities, _model.Classes, facts.EegWeight);
        return reference?.Judge(score, _model.Classes, mayHaveVerdict: bars.Length == 0) ?? score;
    }

    /// <summary>The probabilities as the model was trained to give them, whatever its local reference.</summary>
    /// <param name="pipeline"><see cref="Pipeline"/>, or one with other chains on the same tables.</param>
    /// <param name="readings">The person under each of <see cref="Signals"/>.</param>
    public double[] Predict(FittedPipeline pipeline, SubjectFeatures[] readings) =>
        AddFacts(PredictFromEeg(pipeline, readings), readings);

    private double[] AddFacts(double[] ofEeg, SubjectFeatures[] readings) => _model.WithFacts is FactModel facts
        ? DecisionLimit.ProbabilitiesOf(facts.LogOdds(FactsOf(readings), DecisionLimit.LogOddsOf(ofEeg)))
        : ofEeg;

    private double[] PredictFromEeg(FittedPipeline pipeline, SubjectFeatures[] readings)
    {
        if (Usable(readings) is not [int first, ..])
            throw new EegInputException(
                $"{readings[0].Absence} No other member of the model's vote can use it either.");

        double[] probabilities = pipeline.For(FactsOf(readings)).Predict(table => Rows(table, readings));
        if (double.IsNaN(probabilities[0]))
        {
            throw new EegInputException($"{readings[first].Recordings[0].Header.Source.Path}: its features are too "
                + "extreme to score. Check the file's unit and samples.");
        }

        return probabilities;
    }

    public static PersonFacts FactsOf(SubjectFeatures[] readings) => PersonFacts.Of(readings[0].Subject);

    public FeatureMatrix Rows(FeatureTable table, SubjectFeatures[] readings) =>
        table.Rows(readings[Array.IndexOf(Signals, table.Signal)]);

    public bool WasTrainedOn(SubjectFeatures[] readings) => Duplicates.Share(_sketches, Sketches(readings));

    public string[] VoterNames(SubjectFeatures[] readings) =>
        [.. Voting(readings).Select(branch => branch.Saved.ShownName).Distinct()];

    /// <summary>
    /// The start of a sentence on how a person lies far outside the training people, unless they are like a clinic's.
    /// </summary>
    public string? Unlikeness(SubjectFeatures[] readings, LocalNorms? local)
    {
        string? finding = Finding(readings, null);
        return finding is null || local is null || Finding(readings, local) is not null ? finding : null;
    }

    /// <param name="people">Each of a clinic's people under each of <see cref="Signals"/>.</param>
    public LocalNorms NormsOf(SubjectFeatures[][] people)
    {
        IEnumerable<SubjectFeatures> Read(int signal) =>
            people.Select(readings => readings[signal]).Where(person => person.Absence is null);
        double[] Medians(int signal, Func<SubjectFeatures, SpectrumProfile, double[]> measure) =>
            LocalNorms.Medians(Read(signal).Select(person =>
                Traits[signal].Spectrum(person) is { } whole ? measure(person, _saved[signal].Checked(whole)) : []));
        return new()
        {
            Spectra = [.. _saved.Select((_, signal) => Medians(signal, (_, spectrum) => spectrum.Curve))],
            Traits = [.. _saved.Select((_, signal) => Medians(signal, Traits[signal].Of))],
            Features = [.. _branches.Select(one => LocalNorms.Medians(Read(one.Saved.Signal).Select(one.Means)))],
        };
    }

    private static int[] Usable(SubjectFeatures[] readings) =>
        [.. Enumerable.Range(0, readings.Length).Where(signal => readings[signal].Absence is null)];

    private static ulong[][] Sketches(SubjectFeatures[] readings) =>
        [.. Usable(readings).SelectMany(signal => readings[signal].Sketches).Select(SignalSketch.Parse)];

    private static EegInputException SizesDisagree() => new("The model's sizes disagree.");

    private static FeatureContribution[] Heaviest(Voter[] voters)
    {
        static IEnumerable<FeatureContribution> Weighted(Voter voter) => voter.Account.Features
            .Select(feature => feature with { LogOdds = voter.Weight * feature.LogOdds });

        // Several networks speak of the same places, so their parts are added.
        ILookup<bool, Voter> byKind = voters.ToLookup(voter => voter.Branch.Saved.Chain.Classifier is IExplainsItself);
        IEnumerable<FeatureContribution> ofNetworks = byKind[true].SelectMany(Weighted)
            .GroupBy(part => part.Name, (name, same) => new FeatureContribution(name, same.Sum(part => part.LogOdds)));
        IEnumerable<FeatureContribution> all = byKind[false].SelectMany(Weighted).Concat(ofNetworks);
        return [.. all.OrderByDescending(feature => Math.Abs(feature.LogOdds)).Take(TopFeatures)];
    }

    private BoundBranch[] Voting(SubjectFeatures[] readings) =>
        Array.FindAll(_branches, branch => readings[branch.Saved.Signal].Absence is null);

    private Voter[] Voters(SubjectFeatures[] readings, int explained)
    {
        BoundBranch[] voting = Voting(readings);
        double votingWeight = voting.Sum(branch => branch.Saved.Weight);
        return Array.ConvertAll(voting, branch =>
        {
            FeatureMatrix rows = branch.Fitted.Table.Rows(readings[branch.Saved.Signal]);
            BranchAccount account = branch.Explain(rows, explained, FactsOf(readings));
            return new Voter(branch, branch.Saved.Weight / votingWeight, account);
        });
    }

    // The comparison is with the clinic's healthy people, or else with the training controls: the class whose label
    // says so, or else the last.
    private string Sentence(int signal, SpectrumProfile spectrum)
    {
        IReadOnlyList<string> channels = Signals[signal].Chain.Layout.Channels;
        if (_model.Reference?.Spectra[signal] is [{ People: int healthy } local])
            return PlainSentence.Of(spectrum, local, channels, $"your {healthy} healthy people", healthy);

        int controls = Enumerable.Range(0, _model.Classes.Length)
            .MaxBy(label => (ClassLabels.ControlLikeness(_model.Classes[label]), label));
        GroupSpectrum group = _saved[signal].GroupSpectra[controls];
        int size = group.People ?? _model.Training.ClassSizes[controls];
        string people = $"the {size} training people in the group \u201c{_model.ShownClasses[controls]}\u201d";
        return PlainSentence.Of(spectrum, group, channels, people, size);
    }

    // The members see much the same faults in a recording, so each kind is told once. What cleaning could not do
    // is several kinds under one code.
    private IEnumerable<EegWarning> ReadingWarnings(SubjectFeatures[] readings)
    {
        var warnings = new List<EegWarning>();
        var leftOut = new List<string>();
        for (int signal = 0; signal < readings.Length; signal++)
        {
            SignalPlan plan = _saved[signal].Plan;
            if (readings[signal].Absence is null)
            {
                warnings.AddRange(QualityWarnings.OfSubject(plan, readings[signal]));
                continue;
            }

            IEnumerable<ModelBranch> members = _model.Branches.Where(branch => branch.Signal == signal);
            string names = Prose.List(members.Select(branch => branch.ShownName).Distinct());
            leftOut.Add($"{names} ({QualityWarnings.WhyAbsent(plan, readings[signal])})");
        }

        if (leftOut.Count > 0)
            warnings.Insert(
                0, new("member-left-out", $"The rest of the vote decided without {string.Join("; ", leftOut)}."));
        return warnings.DistinctBy(warning => warning.Code == "cleaning-limited" ? warning.Message : warning.Code);
    }

    private string? Finding(SubjectFeatures[] readings, LocalNorms? local)
    {
        string? OfSignal(int signal) =>
            (local?.Moved(_saved[signal], signal) ?? _saved[signal]).Unlikeness(Traits[signal], readings[signal]);
        bool IsFar(BoundBranch branch) =>
            branch.IsFar(readings[branch.Saved.Signal], local?.Features[Array.IndexOf(_branches, branch)] ?? []);
        return Usable(readings).Select(OfSignal).FirstOrDefault(found => found is not null)
            ?? (Voting(readings).Any(IsFar) ? "The features lie far outside the range of the training data" : null);
    }

    // One warning, or none.
    private EegWarning[] UnknownSite(SubjectFeatures[] readings)
    {
        if (Pipeline.UnknownSites(FactsOf(readings)).FirstOrDefault() is not string site)
            return [];
        string message = $"The model does not know the site '{site}', so the features were not harmonised and the "
            + "score may be far off. Estimate that site from its healthy people with EegModel.Adapt.";
        return [new(LocalSite.UnknownCode, message)];
    }

    // One warning, or none.
    private EegWarning[] OutsideAges(Subject person)
    {
        if (_model.Training.PatientAges is not AgeRange ages || !ages.Excludes(person))
            return [];
        string age = Prose.Number(AgeRange.AgeOf(person).GetValueOrDefault(), "0.#");
        string message = $"The model's patients were aged {ages.Describe()}, so someone of {age} gets no verdict.";
        return [new(AgeRange.Code, message)];
    }

    // One warning, or none.
    private EegWarning[] UnlikeTraining(SubjectFeatures[] readings)
    {
        if (Unlikeness(readings, _model.Reference?.Norms) is not string finding)
            return [];

        int[] usable = Usable(readings);
        ModelSignal first = _saved[usable[0]];
        double rate = readings[usable[0]].Recordings.Min(recording => recording.Header.Rate);
        string tooSlow = rate / 2 < first.HighestChecked
            ? $" Its rate of {Prose.Number(rate)} Hz holds nothing above half that."
            : "";
        return [new("unlike-training", $"{finding}, so it gets no verdict. {first.Plan.Input.UnlikeAdvice}{tooSlow}")];
    }

    /// <summary>
    /// A branch that can use the person's recordings, with its share of the vote and its account.
    /// </summary>
    private sealed record Voter(BoundBranch Branch, double Weight, BranchAccount Account);
}
