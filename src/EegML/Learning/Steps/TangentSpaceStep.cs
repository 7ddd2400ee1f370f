using EegML.Data;
using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>Maps each covariance matrix to the tangent space at the training people's Riemannian mean. Other features pass through.</summary>
[Component("tangent-space")]
public sealed record TangentSpaceStep : FeatureStep
{
    /// <inheritdoc/>
    public override bool UsesLabels => false;

    /// <inheritdoc/>
    public override FittedStep Fit(TrainingSet training)
    {
        List<(int First, int Size)> matrices = CovarianceColumns.Find(training.Names);
        FeatureMatrix people = People.Means(training with { Labels = new int[training.Labels.Length], ClassCount = 1 }).Features;
        return new TangentMap
        {
            Width = people.Columns,
            Points = [.. matrices.Select(matrix => PointOf(people, matrix.First, matrix.Size, training.Names))],
        };
    }

    private static TangentPoint PointOf(FeatureMatrix people, int first, int size, IReadOnlyList<string> names)
    {
        List<double> matrices = [];
        var matrix = new double[size * size];
        for (int person = 0; person < people.Rows; person++)
        {
            CovarianceColumns.Unpack(people[person][first..], size, matrix);
            if (Enumerable.Range(0, size).Any(i => matrix[i * size + i] < 0))
            {
                throw new EegInputException(
                    $"tangent-space found a negative variance in the matrix at '{names[first]}'. Put it before any step that rescales the features.");
            }

            // A flat recording's matrix lies infinitely far from all others, and would drag the mean after it.
            if (matrix.Max() > 0)
                matrices.AddRange(matrix);
        }

        return new() { First = first, Size = size, Whitener = Riemannian.MeanWhitener(matrices.Count > 0 ? matrices.ToArray() : matrix, size) };
    }
}

/// <summary>Where one matrix starts among the columns, and the inverse square root of its reference.</summary>
internal sealed record TangentPoint : ISelfChecking
{
    public required int First { get; init; }

    public required int Size { get; init; }

    public required double[] Whitener { get; init; }

    public string? Fault() => First >= 0 && Size > 0 && Whitener.Length == (long)Size * Size ? null : "a tangent point's sizes disagree.";
}

/// <summary>Replaces each matrix's columns by its tangent vector, which has as many.</summary>
[Component("tangent-map")]
internal sealed record TangentMap : FittedStep
{
    public required int Width { get; init; }

    public required TangentPoint[] Points { get; init; }

    public override int OutputWidth => Width;

    public override IReadOnlyList<string> OutputNames(IReadOnlyList<string> inputNames) =>
    [
        .. inputNames.Select(name =>
            CovarianceColumns.MarkIn(name) is >= 0 and int mark ? $"{name[..mark]}.tangent{name[(mark + CovarianceColumns.Mark.Length)..]}" : name),
    ];

    public override void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        input.CopyTo(output);
        foreach (TangentPoint point in Points)
        {
            using var matrix = new Pooled<double>(point.Whitener.Length);
            CovarianceColumns.Unpack(input[point.First..], point.Size, matrix.Span);
            Riemannian.TangentVector(matrix.Span, point.Whitener, point.Size, output[point.First..]);
        }
    }

    internal override bool Takes(int width) =>
        Width == width && Array.TrueForAll(Points, point => point.First + point.Size * (point.Size + 1L) / 2 <= width);
}
