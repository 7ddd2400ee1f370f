using EegML.Evaluation;

namespace EegML.Studies.Tables;

/// <summary>One kind of table or figure that an experiment file can ask for under <c>study</c>.</summary>
public abstract record StudyItem
{
    private protected StudyItem()
    {
    }

    internal static Type[] All =>
    [
        typeof(RatesItem),
        typeof(GroupMeansItem),
        typeof(BandMapItem),
        typeof(TimingItem),
        typeof(ResolutionItem),
        typeof(ConfusionItem),
        typeof(RegressionItem),
        typeof(PolesItem),
        typeof(TimeFrequencyItem),
        typeof(ElectrodeSetsItem),
        typeof(AddedToItem),
        typeof(LimitItem),
        typeof(DecisionCurveItem),
        typeof(LearningCurveItem),
        typeof(TripodItem),
    ];

    /// <summary>Adds what this item needs fitted inside each training fold, and in a trained model.</summary>
    internal virtual ClinicalQuestions Ask(ClinicalQuestions asked) => asked;

    /// <summary>
    /// Asks for features and watches folds before the evaluation; any function that it returns runs after it.
    /// </summary>
    internal abstract Func<Findings, StudyOutput>? Begin(StudyRun study);
}
