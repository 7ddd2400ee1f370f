namespace EegML.Learning;

internal static class LearningComponents
{
    public static Type[] All =>
    [
        typeof(StandardizeStep),
        typeof(KeepStep),
        typeof(BandSearchStep),
        typeof(SelectStep),
        typeof(PcaStep),
        typeof(LdaProjectionStep),
        typeof(TangentSpaceStep),
        typeof(CombatStep),
        typeof(RegressOutStep),

        typeof(LogisticClassifier),
        typeof(LdaClassifier),
        typeof(NearestClassClassifier),
        typeof(FastTreeClassifier),

        // What fitting gives, as saved in a model.
        typeof(Scaling),
        typeof(KeptColumns),
        typeof(Projection),
        typeof(TangentMap),
        typeof(SiteMap),
        typeof(FactSlopes),
        typeof(LinearModel),
        typeof(ClassDistances),
        typeof(TreeEnsembles),
        typeof(Perceptron),
        typeof(Committee),
        typeof(BinaryScores),
        typeof(ClassScores),
        typeof(TransformedColumns),
        typeof(FilterBank),
        typeof(FittedEegNet),
    ];

    /// <summary>Merely naming these types loads ML.NET, which scoring does without.</summary>
    public static Type[] OnMLNet => [typeof(SdcaClassifier), typeof(LinearSvmClassifier), typeof(FastForestClassifier)];
}
