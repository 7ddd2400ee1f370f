using System.Numerics;
using System.Runtime.CompilerServices;

namespace EegML.Signals;

/// <summary>
/// One source that independent component analysis found. It has unit variance, and its sign is arbitrary.
/// </summary>
/// <param name="Filter">The weight of each channel in the source.</param>
/// <param name="Map">How strongly each channel shows the source.</param>
public sealed record IndependentComponent(IReadOnlyList<double> Filter, IReadOnlyList<double> Map);

/// <summary>Independent component analysis by symmetric FastICA with the log cosh contrast (Hyvarinen 1999).</summary>
/// <remarks>It starts from the principal components, so it uses no random numbers.</remarks>
public static class IndependentComponents
{
    // A direction with less of the largest variance than this holds only rounding noise.
    private const double RankTolerance = 1e-6;
    private const double Converged = 1e-4;

    /// <summary>Finds as many sources as the channels' rank allows, and none in a constant signal.</summary>
    /// <param name="samples">Channels of equal length, one after another.</param>
    /// <param name="channels">The number of channels.</param>
    /// <param name="mostComponents">Only this many principal components are unmixed.</param>
    /// <param name="mostIterations">
    /// Sources far from Gaussian, as artefacts are, settle within a few tens. Nearly Gaussian ones never do.
    /// </param>
    public static IndependentComponent[] Fit(
        ReadOnlySpan<float> samples, int channels, int mostComponents = int.MaxValue, int mostIterations = 200)
    {
        int length = FilterChecks.ChannelLength(samples.Length, channels);
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 2, nameof(samples));
        ArgumentOutOfRangeException.ThrowIfLessThan(mostComponents, 1);
        using var centred = new Pooled<float>(samples.Length);
        samples.CopyTo(centred.Span);
        for (int channel = 0; channel < channels; channel++)
        {
            Span<float> row = centred.Span.Slice(channel * length, length);
            FloatRows.Rescale(row, FloatRows.Mean(row), 1);
        }

        (double[] whitening, double[] colouring) = Whiten(centred.Span, channels, mostComponents);
        int rank = whitening.Length / channels;
        if (rank == 0)
            return [];
        using var white = new Pooled<float>(rank * length);
        RowTiles.Mix(whitening, centred.Span, channels, .., white.Span);
        double[] rotation = Rotate(white.Span, rank, mostIterations);
        var components = new IndependentComponent[rank];
        for (int k = 0; k < rank; k++)
        {
            ReadOnlySpan<double> row = rotation.AsSpan(k * rank, rank);
            components[k] = new(SquareMatrix.SumOfRows(whitening, row), SquareMatrix.SumOfRows(colouring, row));
        }

        return components;
    }

    // The principal directions, strongest first, divided and multiplied by their standard deviations.
    private static (double[] Whitening, double[] Colouring) Whiten(ReadOnlySpan<float> centred, int channels, int most)
    {
        int length = centred.Length / channels;
        double[] vectors = new double[channels * channels], values = new double[channels];
        RowTiles.AddProducts(centred, channels, .., vectors);
        SymmetricEigen.Decompose(vectors, values);
        int rank = Math.Min(most, values.Count(value => value > RankTolerance * values[^1] && value > 0));
        double[] whitening = new double[rank * channels], colouring = new double[rank * channels];
        for (int k = 0; k < rank; k++)
        {
            ReadOnlySpan<double> direction = vectors.AsSpan((channels - 1 - k) * channels, channels);
            double deviation = Math.Sqrt(values[channels - 1 - k] / length);
            Vectors.AddScaled(whitening.AsSpan(k * channels, channels), direction, 1 / deviation);
            Vectors.AddScaled(colouring.AsSpan(k * channels, channels), direction, deviation);
        }

        return (whitening, colouring);
    }

    private static double[] Rotate(ReadOnlySpan<float> white, int rank, int mostIterations)
    {
        var rotation = new double[rank * rank];
        for (int k = 0; k < rank; k++)
            rotation[k * rank + k] = 1;
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            double[] next = Orthonormal(FixedPointStep(white, rotation, rank), rank);
            if (!double.IsFinite(next.Sum()))
                break;
            double leastAgreement = 1;
            for (int k = 0; k < rank; k++)
            {
                double agreement = Vectors.Dot(next.AsSpan(k * rank, rank), rotation.AsSpan(k * rank, rank));
                leastAgreement = Math.Min(leastAgreement, Math.Abs(agreement));
            }

            rotation = next;
            if (1 - leastAgreement < Converged)
                break;
        }

        return rotation;
    }

    // Each row w becomes E[x tanh(w x)] - E[tanh'(w x)] w.
    [MethodImpl(Hot.Loop)]
    private static double[] FixedPointStep(ReadOnlySpan<float> white, double[] rotation, int rank)
    {
        int length = white.Length / rank;
        var next = new double[rank * rank];

        // Tanh works on whole vectors.
        using var buffer = new Pooled<float>((white.Length / Vector<float>.Count + 1) * Vector<float>.Count);
        Span<float> sources = buffer.Span[..white.Length];
        RowTiles.Mix(rotation, white, rank, .., sources);
        Tanh(buffer.Span);
        RowTiles.AddProducts(sources, white, rank, next);
        for (int k = 0; k < rank; k++)
        {
            ReadOnlySpan<float> source = sources.Slice(k * length, length);
            double slopes = length - (double)FloatRows.Dot(source, source);
            for (int j = 0; j < rank; j++)
                next[k * rank + j] = (next[k * rank + j] - slopes * rotation[k * rank + j]) / length;
        }

        return next;
    }

    // Lambert's continued fraction, which is within 1e-4 of tanh up to the clamp and far quicker.
    [MethodImpl(Hot.Loop)]
    private static void Tanh(Span<float> values)
    {
        Vector<float> limit = new(4.97f), constant = new(135135f), one = Vector<float>.One;
        for (int i = 0; i < values.Length; i += Vector<float>.Count)
        {
            Vector<float> x = VectorMath.Lesser(limit, VectorMath.Greater(-limit, new(values[i..]))), square = x * x;
            Vector<float> above = constant + square * (one * 17325 + square * (one * 378 + square));
            Vector<float> below = constant + square * (one * 62370 + square * (one * 3150 + square * 28));
            (x * above / below).CopyTo(values[i..]);
        }
    }

    // The nearest rotation, (W W')^(-1/2) W, which favours no row.
    private static double[] Orthonormal(double[] rows, int rank)
    {
        var gram = new double[rank * rank];
        for (int i = 0; i < rank; i++)
            SquareMatrix.Times(rows, rows.AsSpan(i * rank, rank)).CopyTo(gram, i * rank);
        SymmetricEigen.Apply(gram, rank, value => 1 / Math.Sqrt(value));
        var rotation = new double[rank * rank];
        for (int i = 0; i < rank; i++)
            SquareMatrix.SumOfRows(rows, gram.AsSpan(i * rank, rank)).CopyTo(rotation, i * rank);
        return rotation;
    }
}
