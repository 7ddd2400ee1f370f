namespace EegML.Evaluation;

/// <summary>One person's held-out result.</summary>
/// <param name="Subject">The person's id.</param>
/// <param name="Label">Their true class.</param>
/// <param name="Predicted">The likeliest class or, where a limit was asked for, the class by that.</param>
/// <param name="Probabilities">The probability of each class, the positive one first.</param>
/// <param name="Fold">The fold that held them out, from 1; 0 when they were in no one fold.</param>
/// <param name="Repeat">The repeat of the folds, from 1.</param>
/// <param name="Undecided">Whether the probability lies in the undecided zone.</param>
public sealed record SubjectPrediction(
    string Subject, string Label, string Predicted, IReadOnlyList<double> Probabilities, int Fold, int Repeat, bool Undecided);
