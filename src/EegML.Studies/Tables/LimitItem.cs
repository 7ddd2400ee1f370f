using EegML.Data;
using EegML.Evaluation;
using EegML.Settings;
using EegML.Studies.Figures;
using EegML.Studies.Reports;

namespace EegML.Studies.Tables;

/// <summary>
/// Classes people by a limit that is chosen inside each training fold, for a wanted sensitivity or specificity. A
/// trained model keeps its limit. Nobody is then undecided.
/// </summary>
[Component("limit")]
public sealed record LimitItem : StudyItem, ISelfChecking
{
    /// <summary>The share of the positive class to find.</summary>
    [Within(0, 1, ExcludesMinimum = true, ExcludesMaximum = true)]
    public double? Sensitivity { get; init; }

    /// <summary>The share of the others to clear.</summary>
    [Within(0, 1, ExcludesMinimum = true, ExcludesMaximum = true)]
    public double? Specificity { get; init; }

    private LimitTarget Target =>
        new() { IsSensitivity = Sensitivity is not null, Share = Sensitivity ?? Specificity.GetValueOrDefault() };

    string? ISelfChecking.Fault() => Sensitivity is null == Specificity is null
        ? "a limit needs either a sensitivity or a specificity, such as 'specificity: 0.9'."
        : null;

    internal override ClinicalQuestions Ask(ClinicalQuestions asked) => asked.Target is null
        ? asked with { Target = Target }
        : throw new EegInputException("The study has two limits, and only one can decide. Remove one.");

    internal override Func<Findings, StudyOutput> Begin(StudyRun study) => findings =>
    {
        const string Title = "Where should the limit be?";
        var table = new StudyTable(
            "limit",
            "What the limit reached",
            "Each fold chose its limit from its training people alone. The limit shown is their median, as a "
                + "probability. Low and high bound the 95% interval of the figure before them.",
            ["pipeline", "limit", "sensitivity", "sensLow", "sensHigh", "specificity", "specLow", "specHigh"],
            findings.Result.Pipelines.SelectMany(Reached, (_, one) => (object?[])
            [
                one.Name, one.Limit.Probability,
                one.Limit.Sensitivity, one.Limit.SensitivityInterval.Low, one.Limit.SensitivityInterval.High,
                one.Limit.Specificity, one.Limit.SpecificityInterval.Low, one.Limit.SpecificityInterval.High,
            ]));
        (string Name, LimitResult Limit)[] shown = [.. Reached(ExperimentResults.HeadlineOf(findings.Result))];
        return shown is [var (name, limit), ..]
            ? new(Title, [table], [ClinicalFigures.Limit(shown, Target)]) { Sentence = Sentence(name, limit) }
            : new(Title, [table], []);
    };

    /// <summary>The pipeline's limit, and that of the pipeline with the facts.</summary>
    internal static IEnumerable<(string Name, LimitResult Limit)> Reached(PipelineResult pipeline)
    {
        if (pipeline.Limit is LimitResult own)
            yield return (pipeline.Name, own);
        if (pipeline.AddedValue is { Limit: LimitResult combined } added)
            yield return ($"{pipeline.Name} with {Prose.List(added.Facts)}", combined);
    }

    private string Sentence(string pipeline, LimitResult limit) =>
        $"With a limit chosen for {Target.Describe()}, '{pipeline}' reached a sensitivity of "
        + $"{Answer.Share(limit.Sensitivity)} (95% interval {Answer.Span(limit.SensitivityInterval)}) and a "
        + $"specificity of {Answer.Share(limit.Specificity)} ({Answer.Span(limit.SpecificityInterval)}) on held-out "
        + "people.";
}
