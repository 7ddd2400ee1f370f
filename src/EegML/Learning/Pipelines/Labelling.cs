namespace EegML.Pipelines;

/// <summary>The class of each of some subjects, and which of them belong together.</summary>
/// <param name="Labels">Each subject's class, from 0.</param>
/// <param name="Groups">
/// Each subject's group, as a number from 0: their person, or their family where families are kept together. No split
/// parts a group, and it is resampled whole. It may have subjects in several classes.
/// </param>
internal sealed record Labelling(int[] Labels, int[] Groups)
{
    /// <summary>Each subject's person, as a number from 0. Each person of a group has a weight of their own.</summary>
    public int[] People { get; init; } = Groups;

    public Labelling Select(int[] subjects)
    {
        int[] Of(int[] values) => Array.ConvertAll(subjects, subject => values[subject]);
        return new(Of(Labels), Of(Groups)) { People = Of(People) };
    }

    /// <summary>The number of groups in the smallest class.</summary>
    public int FewestGroups(int classes) => Enumerable.Range(0, classes)
        .Min(label => Groups.Where((_, person) => Labels[person] == label).Distinct().Count());
}
