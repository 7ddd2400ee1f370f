using EegML.Evaluation;
using EegML.Studies;
using EegML.Studies.Tables;

namespace EegML.App.Runs;

/// <summary>The controls of the Evaluate page. They are kept in the experiment file, and nowhere else.</summary>
internal sealed record Choices
{
    private const int Folds = 10;

    /// <summary>The recipe's name, or null for pipelines that someone wrote into the file.</summary>
    public string? Recipe { get; init; }

    public bool Clean { get; init; }

    public EvaluationMethod Method { get; init; }

    public bool Harmonise { get; init; }

    public bool Balance { get; init; }

    public string? KeepTogether { get; init; }

    public IReadOnlyList<string> AddedTo { get; init; } = [];

    public double? Sensitivity { get; init; }

    public double? Specificity { get; init; }

    public double? Prevalence { get; init; }

    public bool LearningCurve { get; init; }

    public bool Checklist { get; init; }

    public int Permutations { get; init; }

    /// <summary>What an experiment says, without whatever has ceased to apply to the cohort.</summary>
    public static Choices Of(Experiment experiment, Offer offer)
    {
        T? Item<T>() => experiment.Study.OfType<T>().FirstOrDefault();
        Choices stated = RecipeOf(experiment) with
        {
            Clean = experiment.Clean,
            Method = experiment.Evaluation.Method,
            KeepTogether = experiment.Cohort.KeepTogether,
            AddedTo = Item<AddedToItem>()?.Facts ?? [],
            Sensitivity = Item<LimitItem>()?.Sensitivity,
            Specificity = Item<LimitItem>()?.Specificity,
            Prevalence = Item<DecisionCurveItem>()?.Prevalence,
            LearningCurve = Item<LearningCurveItem>() is not null,
            Checklist = Item<TripodItem>() is not null,
            Permutations = experiment.Evaluation.Permutations,
        };
        return stated.Within(offer);
    }

    /// <summary>The study's experiment as the page shows it.</summary>
    public static Experiment Shown(Experiment experiment)
    {
        var offer = Offer.For(experiment);
        return Of(experiment, offer).Over(experiment, offer);
    }

    public Choices Within(Offer offer)
    {
        (bool hasSites, bool hasTwoClasses) = (offer.Site is not null, offer.Classes.Count == 2);
        Recipe? recipe = Array.Find(offer.Recipes, one => one.Name == Recipe);
        bool takesRemedies = hasSites && recipe is { IsNetwork: false };
        bool IsFree(string fact) => fact != KeepTogether;
        return this with
        {
            Recipe = Recipe is null ? null : (recipe ?? offer.Recipes[0]).Name,
            Clean = Clean && offer.HasRecordings,
            Method = Method == EvaluationMethod.LeaveOneSiteOut && !hasSites ? default : Method,
            Harmonise = Harmonise && takesRemedies,
            Balance = Balance && takesRemedies,
            AddedTo = [.. offer.Facts.Intersect(AddedTo, StringComparer.OrdinalIgnoreCase).Where(IsFree)],
            Sensitivity = hasTwoClasses ? Sensitivity : null,
            Specificity = hasTwoClasses ? Specificity : null,
            Prevalence = hasTwoClasses ? Prevalence : null,
        };
    }

    /// <summary>The experiment with these choices. Whatever has no control here is kept.</summary>
    public Experiment Over(Experiment experiment, Offer offer)
    {
        EvaluationSettings evaluation = experiment.Evaluation;
        if (Method != evaluation.Method)
            evaluation = evaluation with { Method = Method, Folds = Folds, Repeats = 1 };
        if (Method == EvaluationMethod.LeaveOneSiteOut)
            evaluation = evaluation with { SiteColumn = offer.Site! };
        return WithRecipe(experiment, offer.Site) with
        {
            Clean = Clean,
            Cohort = experiment.Cohort with { KeepTogether = KeepTogether },
            Evaluation = evaluation with { Permutations = Permutations },
            Study = [.. Items(experiment.Study)],
        };
    }

    // The recipe whose pipelines the experiment has, with whichever remedies for sites were put into them.
    private static Choices RecipeOf(Experiment experiment)
    {
        static Pipeline Leaf(Pipeline pipeline) => pipeline.Vote.Count == 0 ? pipeline : Leaf(pipeline.Vote[0]);
        if (experiment.Pipelines is not [Pipeline only] || !Array.Exists(Runs.Recipe.All, one => one.Name == only.Name))
            return new();
        string? harmonised = Leaf(only).Steps.OfType<Learning.CombatStep>().FirstOrDefault()?.Site;
        string? balanced = Leaf(only).Classifier?.BalanceSites;
        Pipeline expected = Experiment.Load(only.Name).Pipelines[0].Correcting(harmonised).BalancingSites(balanced);
        return only.Equals(expected)
            ? new() { Recipe = only.Name, Harmonise = harmonised is not null, Balance = balanced is not null }
            : new();
    }

    private Experiment WithRecipe(Experiment experiment, string? site)
    {
        if (Array.Find(Runs.Recipe.All, one => one.Name == Recipe) is not Recipe recipe)
            return experiment;
        Experiment built = recipe.Load();
        if (RecipeOf(experiment).Recipe != Recipe)
            experiment = experiment with { Cleaning = built.Cleaning, Epochs = built.Epochs };
        Pipeline pipeline = built.Pipelines[0].Correcting(Harmonise ? site : null);
        pipeline = pipeline.BalancingSites(Balance ? site : null);
        return experiment with { Pipelines = [pipeline] };
    }

    private IEnumerable<StudyItem> Items(IReadOnlyList<StudyItem> given)
    {
        if (AddedTo.Count > 0)
            yield return new AddedToItem { Facts = AddedTo };
        if ((Sensitivity ?? Specificity) is not null)
            yield return new LimitItem { Sensitivity = Sensitivity, Specificity = Specificity };
        if (Prevalence is not null)
            yield return new DecisionCurveItem { Prevalence = Prevalence };
        if (LearningCurve)
            yield return given.OfType<LearningCurveItem>().FirstOrDefault() ?? new();
        if (Checklist)
            yield return new TripodItem();
        static bool HasControl(StudyItem item) =>
            item is AddedToItem or LimitItem or DecisionCurveItem or LearningCurveItem or TripodItem;
        foreach (StudyItem other in given.Where(item => !HasControl(item)))
            yield return other;
    }
}
