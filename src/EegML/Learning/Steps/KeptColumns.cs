using EegML.Settings;

namespace EegML.Learning;

/// <summary>Keeps some of the input columns.</summary>
[Component("columns")]
internal sealed record KeptColumns : FittedStep
{
    public required int[] Columns { get; init; }

    public override int OutputWidth => Columns.Length;

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => Array.ConvertAll(Columns, column => inputNames[column]);

    public override void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        int[] columns = Columns;
        for (int i = 0; i < columns.Length; i++)
            output[i] = input[columns[i]];
    }

    internal override bool Takes(int width) =>
        Array.TrueForAll(Columns, column => column >= 0 && column < width);
}
