using System.Globalization;
using EegML.Data;
using EegML.Settings;

namespace EegML.Models;

/// <summary>
/// Moves a probability from the class sizes of training to those of a clinic, by Bayes' rule (Saerens et al. 2002).
/// </summary>
internal static class Prevalence
{
    /// <exception cref="EegInputException">The share is not between 0 and 1.</exception>
    public static double Checked(double share) => share is > 0 and < 1
        ? share
        : throw new EegInputException(
            $"A prevalence is a share above 0 and below 1, such as 0.05 for 5 in 100, not {Prose.Number(share)}.");

    /// <summary>The probability of the first class where that share of people are in it.</summary>
    public static double Adjust(double probability, double prevalence, ModelDefinition model)
    {
        double assumed = Assumed(model);
        double positive = probability * Checked(prevalence) / assumed;
        double negative = (1 - probability) * (1 - prevalence) / (1 - assumed);
        return positive / (positive + negative);
    }

    /// <summary>
    /// How common the model takes a class to be: as common as each other, unless it was not balanced.
    /// </summary>
    public static double Assumed(ModelDefinition model, int label = 0)
    {
        TrainingRecord training = model.Training;
        bool? chosen = training.Choices.Contains("classifier.balanced = false") ? false
            : training.Choices.Contains("classifier.balanced = true") ? true
            : null;
        double even = 1.0 / training.ClassSizes.Length;
        double observed = (double)training.ClassSizes[label] / training.ClassSizes.Sum();
        double balanced = model.WithFacts is null ? BalancedShare(training.Recipe as MapNode, chosen) : 1;
        return double.Lerp(observed, even, balanced);
    }

    // The share of the vote that weighed the classes equally, as a classifier does by default.
    private static double BalancedShare(MapNode? pipeline, bool? chosen)
    {
        if (pipeline?["vote"] is not ListNode { Items.Count: > 0 } vote)
        {
            bool isBalanced = Text(pipeline?["classifier"] as MapNode, "balanced") != "false";
            return (chosen ?? isBalanced) ? 1 : 0;
        }

        static double Weight(MapNode member) =>
            double.TryParse(Text(member, "weight"), CultureInfo.InvariantCulture, out double weight) ? weight : 1;
        MapNode[] members = [.. vote.Items.OfType<MapNode>()];
        return members.Sum(member => Weight(member) * BalancedShare(member, chosen)) / members.Sum(Weight);
    }

    private static string? Text(MapNode? map, string key) => (map?[key] as ScalarNode)?.Text;
}
