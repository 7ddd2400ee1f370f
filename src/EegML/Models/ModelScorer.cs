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
    private readonly SignalTraits[] _traits;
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
        _traits = Array.ConvertAll(Signals, signal => new SignalTraits(signal));
        _sketches = Array.ConvertAll(model.Training.Sketches, SignalSketch.Parse);
    }

    /// <summary>One for each of <see cref="ModelDefinition.Signals"/>.</summary>
    public SignalExtraction[] Signals { get; }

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
            && _model.ShownClasses.Length == classes;
        bool branchesFit = Math.Abs(_model.Branches.Sum(branch => branch.Weight) - 1) < 1e-6;
        if (!classesFit || !branchesFit || _saved.Select(SignalFits).Contains(false)
            || !Array.TrueForAll(_branches, branch => branch.IsConsistent()))
        {
            throw SizesDisagree();
        }
    }

    /// <param name="readings">The person under each of <see cref="Signals"/>.</param>
    /// <param name="fileWarnings">What was odd about their files.</param>
    public SubjectScore Score(SubjectFeatures[] readings, IEnumerable<EegWarning> fileWarnings)
    {
        int[] usable = [.. Enumerable.Range(0, readings.Length).Where(signal => readings[signal].Absence is null)];
        if (usable.Length == 0)
            throw new EegInputException(
                $"{readings[0].Absence} No other member of the model's vote can use it either.");

        SubjectFeatures subject = readings[usable[0]];
        double[] probabilities = Pipeline.Predict(table => table.Rows(readings[Array.IndexOf(Signals, table.Signal)]));
        if (double.IsNaN(probabilities[0]))
        {
            throw new EegInputException($"{subject.Recordings[0].Header.Source.Path}: its features are too extreme to "
                + "score. Check the file's unit and samples.");
        }

        int likeliest = Probabilities.Likeliest(probabilities);
        int explained = probabilities.Length == 2 ? 0 : likeliest;
        Voter[] voters = Voters(readings, explained);
        SpectrumProfile? spectrum = _traits[usable[0]].Spectrum(subject);
        EegWarning[] unlike = UnlikeTraining(readings, usable, voters);
        bool hasVerdict = unlike.Length == 0 && !_model.Undecided.Holds(probabilities);
        IEnumerable<string> sketches = usable.SelectMany(signal => readings[signal].Sketches);
        return new()
        {
            Subject = subject.Subject.Id,
            Verdict = hasVerdict ? _model.Classes[likeliest] : null,
            Likeliest = _model.Classes[likeliest],
            Probabilities = probabilities,
            Epochs = subject.Epochs,
            TopFeatures = Heaviest(voters),
            Warnings = [.. unlike, .. fileWarnings, .. ReadingWarnings(readings)],
            SeenInTraining = Duplicates.Share(_sketches, [.. sketches.Select(SignalSketch.Parse)]),
            Voters = [.. voters.Select(voter => voter.Branch.Saved.ShownName).Distinct()],
            Explanation = VoteAccount.Of(
                Array.ConvertAll(voters, voter => (voter.Weight, voter.Account)),
                _model.Classes[explained],
                spectrum is null ? "" : Sentence(usable[0], spectrum)),
            Signal = usable[0],
            Spectrum = spectrum,
        };
    }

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

    private Voter[] Voters(SubjectFeatures[] readings, int explained)
    {
        BoundBranch[] voting = Array.FindAll(_branches, branch => readings[branch.Saved.Signal].Absence is null);
        double votingWeight = voting.Sum(branch => branch.Saved.Weight);
        return Array.ConvertAll(voting, branch =>
        {
            FeatureMatrix rows = branch.Fitted.Table.Rows(readings[branch.Saved.Signal]);
            return new Voter(branch, branch.Saved.Weight / votingWeight, rows, branch.Explain(rows, explained));
        });
    }

    // The comparison is with the controls: the class whose label says so, or else the last.
    private string Sentence(int signal, SpectrumProfile spectrum)
    {
        int controls = Enumerable.Range(0, _model.Classes.Length)
            .MaxBy(label => (ClassLabels.ControlLikeness(_model.Classes[label]), label));
        GroupSpectrum group = _saved[signal].GroupSpectra[controls];
        int size = group.People ?? _model.Training.ClassSizes[controls];
        return PlainSentence.Of(
            spectrum, group, Signals[signal].Chain.Layout.Channels, _model.ShownClasses[controls], size);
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

    // One warning, or none.
    private EegWarning[] UnlikeTraining(SubjectFeatures[] readings, int[] usable, Voter[] voters)
    {
        string? finding = usable.Select(signal => _saved[signal].Unlikeness(_traits[signal], readings[signal]))
            .FirstOrDefault(found => found is not null);
        if (finding is null && voters.Any(voter => voter.Branch.IsFar(voter.Rows)))
            finding = "The features lie far outside the range of the training data";
        if (finding is null)
            return [];

        ModelSignal first = _saved[usable[0]];
        double rate = readings[usable[0]].Recordings.Min(recording => recording.Header.Rate);
        string tooSlow = rate / 2 < first.HighestChecked
            ? $" Its rate of {Prose.Number(rate)} Hz holds nothing above half that."
            : "";
        return [new("unlike-training", $"{finding}, so it gets no verdict. {first.Plan.Input.UnlikeAdvice}{tooSlow}")];
    }

    /// <summary>
    /// A branch that can use the person's recordings, with its share of the vote, the person's rows and its account.
    /// </summary>
    private sealed record Voter(BoundBranch Branch, double Weight, FeatureMatrix Rows, BranchAccount Account);
}
