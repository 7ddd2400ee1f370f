using EegML.Data;

namespace EegML.Evaluation;

/// <summary>What <see cref="EegCatalog.CrossValidateBySubject"/> found.</summary>
public sealed record CrossValidationResult : SubjectMetrics
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal CrossValidationResult(SubjectMetrics metrics, IReadOnlyList<SubjectPrediction> predictions, IReadOnlyList<EegWarning> warnings)
        : base(metrics) => (Predictions, Warnings) = (predictions, warnings);

    /// <summary>Each person's held-out result. The classes are named True and False.</summary>
    public IReadOnlyList<SubjectPrediction> Predictions { get; }

    /// <summary>What a reader of the figures should know.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; }
}
