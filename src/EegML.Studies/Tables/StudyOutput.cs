using EegML.Studies.Figures;

namespace EegML.Studies.Tables;

internal sealed record StudyOutput(string Heading, IReadOnlyList<StudyTable> Tables, IReadOnlyList<Figure> Figures);
