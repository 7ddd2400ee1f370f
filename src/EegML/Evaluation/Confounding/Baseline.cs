namespace EegML.Evaluation;

/// <summary>A classifier that sees one possible confound and no EEG feature, evaluated leave-one-subject-out.</summary>
/// <param name="Name">The cohort column, or the property of the recordings.</param>
/// <param name="Subjects">The number of people who have a value.</param>
/// <param name="BalancedAccuracy">Its balanced accuracy.</param>
/// <param name="Accuracy">Its accuracy.</param>
/// <param name="P">The p-value of its association with the label: exact where counts are small.</param>
/// <param name="IsConfound">Whether it predicts the label well enough for a warning.</param>
public sealed record Baseline(
    string Name, int Subjects, double BalancedAccuracy, double Accuracy, double P, bool IsConfound)
{
    /// <summary>
    /// The p-value after Holm's correction for the other facts of its kind. Age, sex, site, device and the columns
    /// named in <see cref="EvaluationSettings.Confounds"/> are questions of their own, and keep <see cref="P"/>.
    /// </summary>
    public double CorrectedP { get; init; } = P;

    /// <summary>
    /// Whether its name is that of a clinical score or a diagnosis, which is expected to tell the label.
    /// </summary>
    public bool FollowsCondition { get; init; }

    /// <summary>The name for people to read.</summary>
    internal string ShownName => RecordingFacts.Shown(Name);
}
