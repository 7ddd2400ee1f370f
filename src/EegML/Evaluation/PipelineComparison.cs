namespace EegML.Evaluation;

/// <summary>The first pipeline minus the second, on the same people and folds.</summary>
/// <param name="First">One pipeline's name.</param>
/// <param name="Second">The other's.</param>
/// <param name="BalancedAccuracy">The difference in balanced accuracy.</param>
/// <param name="Auc">The difference in AUC.</param>
public sealed record PipelineComparison(string First, string Second, PairedDifference BalancedAccuracy, PairedDifference Auc);

/// <summary>A difference between two pipelines.</summary>
/// <param name="Difference">The first minus the second.</param>
/// <param name="Interval">Its 95% interval, not corrected.</param>
/// <param name="P">The two-sided p-value. It is approximate, as the folds share training people.</param>
/// <param name="CorrectedP">The p-value after Holm's correction for all the pairs compared.</param>
public sealed record PairedDifference(double Difference, Interval Interval, double P, double CorrectedP);
