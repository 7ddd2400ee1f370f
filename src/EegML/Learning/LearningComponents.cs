namespace EegML.Learning;

internal static class LearningComponents
{
    public static Type[] All =>
    [
        typeof(StandardizeStep),

        typeof(LogisticClassifier),
        typeof(LdaClassifier),
        typeof(FastTreeClassifier),

        // What fitting gives, as saved in a model.
        typeof(Scaling),
        typeof(LinearModel),
        typeof(TreeEnsembles),
    ];
}
