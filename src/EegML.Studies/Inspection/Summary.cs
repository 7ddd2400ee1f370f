using EegML.Data;
using EegML.Studies.Reports;

namespace EegML.Studies.Inspection;

/// <summary>What <c>inspect</c> shows. The settable properties are its JSON; none of them comes from a header's patient fields.</summary>
internal abstract record Summary
{
    public required string Kind { get; init; }

    public required string Path { get; init; }

    public IReadOnlyList<EegWarning> Warnings { get; init; } = [];

    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>The summary for the screen, as names and values.</summary>
    public abstract IEnumerable<string[]> Facts();

    public virtual TextTable? Table() => null;
}
