using EegML.Data;

namespace EegML.Models;

/// <summary>Tells who in a clinic's cohort is healthy and who is a patient, whatever it calls them.</summary>
internal sealed class LocalLabels
{
    private const string SayIt = "If one label is that of healthy people, name it with AdaptSettings.Healthy.";

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly string[] _healthy = [], _patients = [];

    /// <exception cref="EegInputException">It cannot be told, or nobody is healthy.</exception>
    public LocalLabels(ModelDefinition model, Cohort cohort, string? stated)
    {
        HealthyClass = HealthyClassOf(model, stated);
        string[] labels = [.. cohort.Subjects.Select(subject => subject.Label).OfType<string>().Distinct(AnyCase)];
        if (labels.Length == 0)
            return;

        int? ClassOf(string label) => Place(model.Classes, label) ?? Place(model.ShownClasses, label);
        string[] conditions = Array.FindAll(labels, label => ClassOf(label) is int known && known != HealthyClass);
        _healthy = stated is null
            ? LookHealthy([.. labels.Except(conditions)], label => ClassOf(label) == HealthyClass)
            : Array.FindAll(labels, label => AnyCase.Equals(label, ClassLabels.Tidy(stated)));
        if (_healthy.Length == 0)
        {
            string fault = stated is not null ? $"nobody has the label '{stated}'"
                : conditions.Length == labels.Length ? "it has only patients, and a model is adapted on healthy people"
                : "it is not clear who is healthy";
            throw new EegInputException($"{cohort.Path}: {fault}. Its labels are {Prose.List(labels)}. {SayIt}");
        }

        string[] others = [.. labels.Except(_healthy)];
        _patients = [.. others.Intersect(conditions)];
        if (_patients.Length > 0 || others.Length == 0)
            return;
        if (others.Length > 1)
        {
            throw new EegInputException($"{cohort.Path}: it is not clear which of {Prose.List(others)} have the "
                + $"model's condition. Keep just those and the healthy people with {Wording.ClassesOption}, "
                + $"or rename them with {ClassMerger.Option}.");
        }

        _patients = others;
        IEnumerable<string> own = model.ShownClasses.Where((_, label) => label != HealthyClass);
        Warnings.Add(new("class-mapping", $"The label {_healthy[0]} was taken for healthy people, and {others[0]} for "
            + $"the model's {Prose.List(own)}. If that is another condition, keep only the healthy people with "
            + $"{Wording.ClassesOption}."));
    }

    /// <summary>The place of the healthy people's class among the model's.</summary>
    public int HealthyClass { get; }

    public List<EegWarning> Warnings { get; } = [];

    /// <summary>In a cohort without labels, everyone is.</summary>
    public bool IsHealthy(Subject subject) => _healthy.Length == 0 || _healthy.Contains(subject.Label, AnyCase);

    public bool IsPatient(Subject subject) => _patients.Contains(subject.Label, AnyCase);

    private static int? Place(string[] classes, string? label) =>
        Array.FindIndex(classes, name => AnyCase.Equals(name, label)) is >= 0 and int place ? place : null;

    private static string[] LookHealthy(string[] labels, Predicate<string> isTheModels)
    {
        string[] sure = Array.FindAll(labels, label => isTheModels(label) || ClassLabels.ControlLikeness(label) == 2);
        return sure.Length == 0 && Models.HealthyClass.Among(labels) is int likely ? [labels[likely]] : sure;
    }

    private int HealthyClassOf(ModelDefinition model, string? stated)
    {
        int? named = Models.HealthyClass.Among(model.Classes) ?? Models.HealthyClass.Among(model.ShownClasses);
        if ((named ?? Place(model.Classes, stated) ?? model.Reference?.HealthyClass) is int known)
            return known;
        string unclear = $"None of the model's classes ({Prose.List(model.Classes)}) is clearly that of healthy people";
        if (model.Classes.Length > 2)
            throw new EegInputException($"{unclear}. Name it with AdaptSettings.Healthy.");
        Warnings.Add(new("class-mapping", $"{unclear}, so the negative one, {model.Classes[1]}, was taken. "
            + "Name the other with AdaptSettings.Healthy."));
        return 1;
    }
}
