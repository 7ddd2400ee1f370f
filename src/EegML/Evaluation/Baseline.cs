namespace EegML.Evaluation;

/// <summary>A classifier that sees one possible confound and no EEG feature, evaluated leave-one-subject-out.</summary>
/// <param name="Name">The cohort column, or the property of the recordings.</param>
/// <param name="Subjects">The number of people who have a value.</param>
/// <param name="BalancedAccuracy">Its balanced accuracy.</param>
/// <param name="Accuracy">Its accuracy.</param>
/// <param name="P">The p-value of its association with the label (chi-squared or Kruskal-Wallis).</param>
/// <param name="IsConfound">Whether it predicts the label well enough for a warning.</param>
public sealed record Baseline(string Name, int Subjects, double BalancedAccuracy, double Accuracy, double P, bool IsConfound);
