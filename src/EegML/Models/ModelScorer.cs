using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Preparation;

namespace EegML.Models;

/// <summary>A model tied to an extraction: it turns one person's features into their score. Several threads use it at once.</summary>
internal sealed class ModelScorer
{
    private const int TopFeatures = 5;

    private readonly ModelDefinition _model;
    private readonly SignalTraits _traits;
    private readonly ulong[][] _sketches;

    public ModelScorer(ModelDefinition model, SignalExtraction signal)
    {
        (_model, Signal) = (model, signal);
        FittedBranch[] branches = Array.ConvertAll(
            model.Branches, branch => new FittedBranch(signal.Request(branch.Level, branch.Features), branch.Weight, branch.Chain));
        Pipeline = new(branches, model.Classes.Length);
        Profile = SpectrumProfile.Request(signal);
        _traits = new(signal);
        _sketches = Array.ConvertAll(model.Training.Sketches, SignalSketch.Parse);
    }

    public SignalExtraction Signal { get; }

    public FittedPipeline Pipeline { get; }

    public FeatureTable Profile { get; }

    /// <summary>Runs every part once on the training mean, so that parts that do not fit together fail at loading.</summary>
    public void RequireConsistency()
    {
        int frequencies = SpectrumProfile.Frequencies(_model.Signal.Rate), classes = _model.Classes.Length;
        bool FitsBranch(BranchNorms norms, int branch) =>
            norms.Features.Means.Length == Pipeline.Branches[branch].Table.Names.Length
            && double.IsFinite(
                norms.Features.Distance(norms.Features.Means) + Contributions(branch, norms.Features.Means, 0).Sum(feature => feature.LogOdds));
        bool fits = classes >= 2 && _model.Training.ClassSizes.Length == classes && _model.GroupSpectra.Length == classes
            && _model.GroupSpectra.All(group => group.Channels.Length == Signal.Chain.Layout.Channels.Count
                && group.Channels.Append(group.Means).Append(group.Deviations).All(row => row.Length == frequencies))
            && _model.Spectrum.Means.Length == frequencies && _model.Spectrum.Deviations.Length == frequencies
            && _model.Traits.Means.Length == SignalTraits.Count && _model.Traits.Deviations.Length == SignalTraits.Count
            && Math.Abs(_model.Branches.Sum(branch => branch.Weight) - 1) < 1e-6
            && _model.Norms.Length == _model.Branches.Length && _model.Norms.Select(FitsBranch).All(branchFits => branchFits);
        if (!fits)
            throw new InvalidOperationException("The model's sizes disagree.");
    }

    public SubjectScore Score(SubjectFeatures subject, IEnumerable<EegWarning> fileWarnings)
    {
        double[] probabilities = Pipeline.Predict(table => table.Rows(subject));
        if (double.IsNaN(probabilities[0]))
            throw new EegInputException(
                $"{subject.Recordings[0].Header.Source.Path}: its features are too extreme to score. Check the file's unit and samples.");
        int likeliest = Probabilities.Likeliest(probabilities), explained = probabilities.Length == 2 ? 0 : likeliest;
        double[][] means = Array.ConvertAll(Pipeline.Branches, branch => branch.Table.Rows(subject).Moments().Means);
        SpectrumProfile spectrum = SpectrumProfile.Of(Profile, subject);
        EegWarning? unlike = UnlikeTraining(spectrum, _traits.Of(subject, spectrum), means);
        double rate = subject.Recordings.Min(recording => recording.Header.Rate);
        if (unlike is not null && rate / 2 < spectrum.Channels[0].Length)
            unlike = unlike with { Message = $"{unlike.Message} Its rate of {Prose.Number(rate)} Hz holds nothing above half that." };
        return new()
        {
            Subject = subject.Subject.Id,
            Verdict = unlike is not null || _model.Undecided.Holds(probabilities) ? null : _model.Classes[likeliest],
            Likeliest = _model.Classes[likeliest],
            Probabilities = probabilities,
            Epochs = subject.Epochs,
            TopFeatures = [.. means.SelectMany((mean, branch) => Contributions(branch, mean, explained))
                .OrderByDescending(feature => Math.Abs(feature.LogOdds))
                .Take(TopFeatures)],
            Warnings = [.. unlike is null ? [] : (EegWarning[])[unlike], .. fileWarnings, .. QualityWarnings.OfSubject(_model.Signal, subject)],
            SeenInTraining = Duplicates.Share(_sketches, [.. subject.Sketches.Select(SignalSketch.Parse)]),
            Spectrum = spectrum,
        };
    }

    // How the log-odds change when one input is set to its training mean; for a linear model, its weight times its offset.
    private List<FeatureContribution> Contributions(int index, double[] features, int label)
    {
        FittedBranch branch = Pipeline.Branches[index];
        double[] inputs = branch.Chain.Transform(features).ToArray();
        double[] typical = _model.Norms[index].Typical;
        double[] logits = new double[_model.Classes.Length];
        double LogOdds()
        {
            branch.Chain.Classifier.Logits(inputs, logits);
            double own = logits[label];
            logits[label] = double.NegativeInfinity;
            return branch.Weight * branch.Chain.Slope * (own - Probabilities.Softmax(logits));
        }

        IReadOnlyList<string> names = branch.Chain.TransformedNames(branch.Table.Names);
        var contributions = new List<FeatureContribution>();
        double whole = LogOdds();
        for (int i = 0; i < inputs.Length; i++)
        {
            (double actual, inputs[i]) = (inputs[i], typical[i]);
            if (whole - LogOdds() is not 0 and double change)
                contributions.Add(new(names[i], change));
            inputs[i] = actual;
        }

        return contributions;
    }

    private EegWarning? UnlikeTraining(SpectrumProfile spectrum, double[] traits, double[][] means)
    {
        const string Advice = "so it gets no verdict. Check that it is EEG, recorded and filtered as the training data were.";
        double[] curve = spectrum.Curve, scores = _model.Spectrum.Scores(curve);
        if (_model.Spectrum.Distance(curve) > _model.Spectrum.Limit)
        {
            int worst = Array.IndexOf(scores, scores.MaxBy(Math.Abs));
            return new("unlike-training", "The spectrum is unlike the training data's, "
                + $"with {Prose.Number(Math.Abs(10 * (curve[worst] - _model.Spectrum.Means[worst])), "0")} dB "
                + $"{(scores[worst] > 0 ? "more" : "less")} relative power at {worst + 1} Hz, {Advice}");
        }

        if (_model.Traits.Distance(traits) > _model.Traits.Limit)
            return new("unlike-training", $"{SignalTraits.Describe(_model.Traits.Scores(traits))} than in the training data, {Advice}");
        return means.Where((mean, branch) => _model.Norms[branch].Features.Distance(mean) > _model.Norms[branch].Features.Limit).Any()
            ? new("unlike-training", $"The features lie far outside the range of the training data, {Advice}")
            : null;
    }
}
