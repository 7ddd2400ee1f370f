using EegML.Data;
using EegML.Evaluation;
using EegML.Settings;
using EegML.Studies.Figures;
using EegML.Studies.Reports;

namespace EegML.Studies.Tables;

/// <summary>
/// Whether the EEG adds anything to some facts about each person. A trained model uses the facts with the EEG.
/// </summary>
[Component("added-to")]
public sealed record AddedToItem : StudyItem, ISelfChecking
{
    /// <summary>The cohort's columns, such as age and sex.</summary>
    public IReadOnlyList<string> Facts { get; init; } = [];

    /// <summary>Whether the other has the same facts.</summary>
    public bool Equals(AddedToItem? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    string? ISelfChecking.Fault() => Facts.Count == 0 ? "added-to needs facts, such as 'facts: [age, sex]'." : null;

    internal override ClinicalQuestions Ask(ClinicalQuestions asked) =>
        asked with { Facts = [.. asked.Facts.Concat(Facts).DistinctBy(Table.Key)] };

    internal override Func<Findings, StudyOutput> Begin(StudyRun study) => findings =>
    {
        const string Title = "Does the EEG add anything?";
        (string Name, AddedValue Value)[] answers =
            [.. findings.Result.Pipelines.Where(one => !one.Leaks).Select(one => (one.Name, one.AddedValue!))];
        var table = new StudyTable(
            "added-value",
            "Added value",
            "Held-out AUCs of logistic regressions on the facts alone, and with the EEG's log-odds. Low and high bound "
                + "the 95% interval of the difference. An AUC under 0.5 counts as 0.5.",
            ["pipeline", "factsAuc", "combinedAuc", "difference", "low", "high", "imputedValues"],
            answers.Select(one => (object?[])
            [
                one.Name, one.Value.FactsAuc, one.Value.CombinedAuc, one.Value.Difference,
                one.Value.Interval.Low, one.Value.Interval.High, one.Value.Missing.Values.Sum(),
            ]));
        return ExperimentResults.HeadlineOf(findings.Result) is { AddedValue: AddedValue value } headline
            ? new(Title, [table], [ClinicalFigures.Added(answers)]) { Sentence = Sentence(headline.Name, value) }
            : new(Title, [table], []);
    };

    private static string Sentence(string pipeline, AddedValue value)
    {
        string finding = value.Interval.Low > 0 ? "adds to" : "is not shown to add to";
        return $"The EEG {finding} {Prose.List(value.Facts)}: the AUC is {Answer.Share(value.FactsAuc)} without it and "
            + $"{Answer.Share(value.CombinedAuc)} with '{pipeline}', a difference of {Answer.Share(value.Difference)} "
            + $"(95% interval {Answer.Share(value.Interval.Low)} to {Answer.Share(value.Interval.High)}).";
    }
}
