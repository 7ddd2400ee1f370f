using EegML.Evaluation;
using EegML.Extraction;

namespace EegML.Studies.Tables;

/// <summary>What the items of one experiment's study can use.</summary>
internal sealed class StudyRun
{
    private readonly Func<Findings, StudyOutput>[] _finishes;

    public StudyRun(Experiment experiment, CohortFeatures features, RunOptions run)
    {
        (Experiment, Features, Run) = (experiment, features, run);
        SpectrumProfile.Request(features.Signals.First());
        _finishes = [.. experiment.Study.Select(item => item.Begin(this)).OfType<Func<Findings, StudyOutput>>()];
    }

    /// <summary>Raised for every fold's fit, from any thread.</summary>
    public event Action<FoldFit>? FoldFitted;

    public Experiment Experiment { get; }

    public CohortFeatures Features { get; }

    public RunOptions Run { get; }

    public void Observe(FoldFit fit) => FoldFitted?.Invoke(fit);

    public IEnumerable<StudyOutput> Finish(Findings findings) => _finishes.Select(finish => finish(findings));
}
