namespace EegML.Learning;

internal static class LearningComponents
{
    public static Type[] All =>
    [
        typeof(StandardizeStep),
        typeof(BandSearchStep),

        typeof(LogisticClassifier),
        typeof(LdaClassifier),
        typeof(FastTreeClassifier),

        // What fitting gives, as saved in a model.
        typeof(Scaling),
        typeof(KeptColumns),
        typeof(LinearModel),
        typeof(TreeEnsembles),
        typeof(Perceptron),
    ];
}
