using System.Text.RegularExpressions;
using EegML.Data;
using EegML.Learning;

namespace EegML;

/// <summary>Puts the remedies for sites and confounds into any pipeline, and into each member of its vote.</summary>
public static partial class SiteRemedies
{
    /// <summary>Harmonises and then regresses facts out, in place of the pipeline's own such steps.</summary>
    /// <param name="pipeline">A pipeline on features.</param>
    /// <param name="site">The column of sites for a <see cref="CombatStep"/>, or null for none.</param>
    /// <param name="facts">The columns for a <see cref="RegressOutStep"/>, if any.</param>
    public static Pipeline Correcting(this Pipeline pipeline, string? site, params IReadOnlyList<string> facts)
    {
        ArgumentNullException.ThrowIfNull(pipeline);
        ArgumentNullException.ThrowIfNull(facts);
        if (site is null && facts.Count == 0)
            return pipeline;
        RequireGridWithout(StepsByPlace(), pipeline, "whole steps, or steps by their number");
        if (pipeline.Vote.Count > 0)
            return pipeline with { Vote = [.. pipeline.Vote.Select(member => member.Correcting(site, facts))] };
        List<FeatureStep> steps = [.. pipeline.Steps];
        steps.RemoveAll(step => step is CombatStep && site is not null);
        steps.RemoveAll(step => step is RegressOutStep && facts.Count > 0);

        // Covariances that were shifted entry by entry would have no tangent space.
        int place = steps.FindLastIndex(step => step is TangentSpaceStep or CombatStep) + 1;
        if (facts.Count > 0)
            steps.Insert(place, new RegressOutStep { Facts = facts });

        // Were the facts not kept, their differences between the sites would be taken for the sites' own.
        if (site is not null)
            steps.Insert(place, new CombatStep { Site = site, Keep = facts });
        return pipeline with { Steps = steps };
    }

    /// <summary>Sets every classifier's <see cref="Classifier.BalanceSites"/>, unless the column is null.</summary>
    public static Pipeline BalancingSites(this Pipeline pipeline, string? site)
    {
        ArgumentNullException.ThrowIfNull(pipeline);
        if (site is null)
            return pipeline;
        RequireGridWithout(WholeClassifier(), pipeline, "whole classifiers");
        if (pipeline.Vote.Count > 0)
            return pipeline with { Vote = [.. pipeline.Vote.Select(member => member.BalancingSites(site))] };
        Classifier classifier = pipeline.Classifier ?? new LogisticClassifier();
        return pipeline with { Classifier = classifier with { BalanceSites = site } };
    }

    private static void RequireGridWithout(Regex keys, Pipeline pipeline, string what)
    {
        if (pipeline.Grid?.Keys.FirstOrDefault(keys.IsMatch) is string key)
        {
            throw new EegInputException($"The grid of pipeline '{pipeline.Name}' sets {what} ({key}), which would "
                + "undo what was added to the pipeline. Write the addition in the experiment file instead.");
        }
    }

    [GeneratedRegex(@"(^|\.)steps($|[.\[]\d)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex StepsByPlace();

    [GeneratedRegex(@"(^|\.)classifier$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WholeClassifier();
}
