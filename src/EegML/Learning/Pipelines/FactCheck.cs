using EegML.Data;
using EegML.Learning;

namespace EegML.Pipelines;

/// <summary>Refuses, before the long work, a cohort that lacks the facts that a pipeline needs.</summary>
internal static class FactCheck
{
    public static void Require(Pipeline pipeline, Cohort? cohort)
    {
        string[] ofSteps = [.. pipeline.Steps.SelectMany(step => step.NeededFacts)];
        string[] needed = pipeline.Classifier?.BalanceSites is string sites ? [.. ofSteps, sites] : ofSteps;
        if (needed.Length == 0)
            return;
        if (ofSteps.Length > 0 && pipeline.Features.OfType<Features.SamplesExtractor>().Any())
        {
            throw new EegInputException($"Pipeline '{pipeline.Name}' learns from raw epochs, and only features can be "
                + "harmonised or have facts regressed out. Choose a pipeline on features.");
        }

        if (cohort is null)
        {
            throw new EegInputException($"Pipeline '{pipeline.Name}' needs each person's {Prose.List(needed)}, which "
                + "rows of epochs do not carry. Use the transforms Harmonise and RegressOut, or train an EegModel.");
        }

        PersonFacts[] people = [.. cohort.Subjects.Select(subject => PersonFacts.Of(subject, null, cohort.Columns))];
        foreach (string name in needed)
            RequireOfEveryone(name, cohort, people);
        IEnumerable<string> coded = pipeline.Steps.SelectMany(step => (step as CombatStep)?.Keep ?? step.NeededFacts);
        foreach (string name in coded.Where(_ => people.Length > 0))
        {
            if (PersonFacts.Named(cohort.Columns, name)?.Role == ColumnRole.Label)
            {
                throw new EegInputException($"Pipeline '{pipeline.Name}': '{name}' is the label, which no step may see "
                    + "of a tested person. Name other facts.");
            }

            FactCoding.Of(name, people);
        }
    }

    /// <summary>Harmonising by the label is a test of what is left of the sites, and nothing else.</summary>
    public static EegWarning[] Warnings(IEnumerable<Pipeline> pipelines, Cohort cohort)
    {
        IEnumerable<FeatureStep> steps = pipelines.SelectMany(one => one.Leaves).SelectMany(leaf => leaf.Steps);
        bool IsLabel(CombatStep step) => PersonFacts.Named(cohort.Columns, step.Site)?.Role == ColumnRole.Label;
        if (steps.OfType<CombatStep>().FirstOrDefault(IsLabel) is not CombatStep byLabel)
            return [];
        return
        [
            new("harmonised-by-label", $"The features are harmonised by {byLabel.Site}, which is the label, so each "
                + "tested person's label changes their features. The figures show only what harmonising leaves of it."),
        ];
    }

    private static void RequireOfEveryone(string name, Cohort cohort, PersonFacts[] people)
    {
        string[] lacking = [.. cohort.Subjects.Where((_, i) => people[i].Find(name).Length == 0).Select(one => one.Id)];
        if (lacking.Length == 0)
            return;
        string[] columns = [.. cohort.Columns.Where(one => one.Role != ColumnRole.Feature).Select(one => one.Name)];
        string others = columns.Length > 0 ? $" Its columns are {Prose.List(columns, 30)}." : "";
        throw new EegInputException($"{cohort.Table ?? cohort.Path}: the pipeline needs each person's {name}, "
            + (lacking.Length == people.Length
                ? $"and the cohort has no such fact. Add it to the cohort table.{others}"
                : $"and it is missing for {Prose.List(lacking)}. Fill it in, or leave those people out."));
    }
}
