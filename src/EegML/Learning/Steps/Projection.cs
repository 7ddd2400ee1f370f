using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Subtracts a centre and gives the coordinate along each named axis.</summary>
[Component("projection")]
internal sealed record Projection : FittedStep, ISelfChecking
{
    public required double[] Centre { get; init; }

    public required double[][] Axes { get; init; }

    public required string[] Names { get; init; }

    public override int OutputWidth => Axes.Length;

    public string? Fault() =>
        Names.Length == Axes.Length && Array.TrueForAll(Axes, axis => axis.Length == Centre.Length) ? null : "a projection's sizes disagree.";

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) => Names;

    public override void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        using var centred = new Pooled<double>(input.Length);
        input.CopyTo(centred.Span);
        Vectors.AddScaled(centred.Span, Centre, -1);
        for (int axis = 0; axis < Axes.Length; axis++)
            output[axis] = Vectors.Dot(centred.Span, Axes[axis]);
    }

    internal override bool Takes(int width) => Centre.Length == width;
}
