namespace EegML.Evaluation;

/// <summary>The subjects whose signals are alike, by their places in the list that was searched.</summary>
internal sealed class Likenesses
{
    /// <summary>Pairs that are very likely one person.</summary>
    public List<(int First, int Second)> Pairs { get; } = [];

    /// <summary>Pairs that may be one person, or two people of a small site.</summary>
    public List<(int First, int Second)> Doubtful { get; } = [];

    /// <summary>The pairs that link each of the sets that <see cref="CloseSets"/> finds.</summary>
    public List<(int First, int Second)> Close { get; } = [];

    /// <summary>The pairs that link each set's first member to its others.</summary>
    public static IEnumerable<(int First, int Second)> Links(IEnumerable<int[]> sets) =>
        sets.SelectMany(set => set.Skip(1).Select(member => (set[0], member)));
}
