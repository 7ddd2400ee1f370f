using EegML.Studies.Figures;

namespace EegML.Studies.Tables;

internal sealed record StudyOutput(string Heading, IReadOnlyList<StudyTable> Tables, IReadOnlyList<Figure> Figures)
{
    /// <summary>What it shows in plain words, for the report and the terminal.</summary>
    public string? Sentence { get; init; }
}
