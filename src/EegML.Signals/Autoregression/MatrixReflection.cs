namespace EegML.Signals;

/// <summary>
/// One order of the Nuttall-Strand recursion. With error covariances Pf and Pb and the errors' sums of products Rff, Rbb and Rfb,
/// it solves Rff inv(Pf) D + D inv(Pb) Rbb = 2 Rfb. In bases where each P is the identity and each R diagonal, that is a division.
/// </summary>
internal static class MatrixReflection
{
    /// <summary>Writes the reflections D inv(Pb) and D' inv(Pf), and updates both covariances to the next order.</summary>
    /// <param name="forward">The forward errors.</param>
    /// <param name="backward">The backward errors, one sample earlier.</param>
    /// <param name="cross">Rfb.</param>
    /// <param name="leastVariance">Directions with no more variance than this are left out of the model.</param>
    public static void Solve(PredictionSide forward, PredictionSide backward, ScratchMatrix cross, double leastVariance)
    {
        int n = cross.Size;
        using var buffer = new Pooled<double>(5 * n * n + 2 * n);
        Span<double> forwardSums = buffer.Span[..n], backwardSums = buffer.Span[n..(2 * n)], free = buffer.Span[(2 * n)..];
        ScratchMatrix forwardBasis = ScratchMatrix.Take(ref free, n), backwardBasis = ScratchMatrix.Take(ref free, n);
        ScratchMatrix partial = ScratchMatrix.Take(ref free, n), first = ScratchMatrix.Take(ref free, n), second = ScratchMatrix.Take(ref free, n);

        Diagonalize(forward, leastVariance, forwardBasis, forwardSums, first, second);
        Diagonalize(backward, leastVariance, backwardBasis, backwardSums, first, second);
        first.SetProduct(forwardBasis, cross);
        partial.SetProductWithTranspose(first, backwardBasis);
        for (int i = 0; i < n; i++)
        {
            // A whitened direction's sum is about the number of samples, and one that was left out has 0.
            for (int j = 0; j < n; j++)
                partial[i, j] = forwardSums[i] + backwardSums[j] > 1e-6 ? 2 * partial[i, j] / (forwardSums[i] + backwardSums[j]) : 0;
        }

        // The inverse of a basis W is P W'.
        first.SetProductWithTranspose(forward.Covariance, forwardBasis);
        second.SetProduct(first, partial);
        forward.Reflection.SetProduct(second, backwardBasis);
        first.SetProductWithTranspose(backward.Covariance, backwardBasis);
        second.SetProductWithTranspose(first, partial);
        backward.Reflection.SetProduct(second, forwardBasis);

        Shrink(forward, backward.Reflection, first, second);
        Shrink(backward, forward.Reflection, first, second);
    }

    /// <summary>Finds the rows W with W P W' = I and W R W' diagonal, and writes that diagonal.</summary>
    private static void Diagonalize(
        PredictionSide side, double leastVariance, ScratchMatrix basis, Span<double> diagonal, ScratchMatrix whitening, ScratchMatrix rotation)
    {
        side.Covariance.Values.CopyTo(whitening.Values);
        SymmetricEigen.Decompose(whitening.Values, diagonal);
        for (int i = 0; i < diagonal.Length; i++)
        {
            double scale = diagonal[i] > leastVariance ? 1 / Math.Sqrt(diagonal[i]) : 0;
            foreach (ref double value in whitening.Row(i))
                value *= scale;
        }

        basis.SetProduct(whitening, side.Products);
        rotation.SetProductWithTranspose(basis, whitening);
        SymmetricEigen.Decompose(rotation.Values, diagonal);
        basis.SetProduct(rotation, whitening);
    }

    /// <summary>P = (I - own reflection x other reflection) P, kept exactly symmetric.</summary>
    private static void Shrink(PredictionSide side, ScratchMatrix otherReflection, ScratchMatrix first, ScratchMatrix explained)
    {
        first.SetProduct(otherReflection, side.Covariance);
        explained.SetProduct(side.Reflection, first);
        for (int i = 0; i < explained.Size; i++)
        {
            for (int j = 0; j < explained.Size; j++)
                side.Covariance[i, j] -= (explained[i, j] + explained[j, i]) / 2;
        }
    }
}

/// <summary>The matrices of forward or of backward prediction at the current order.</summary>
internal readonly ref struct PredictionSide(ScratchMatrix covariance, ScratchMatrix products, ScratchMatrix reflection)
{
    public ScratchMatrix Covariance { get; } = covariance;

    public ScratchMatrix Products { get; } = products;

    public ScratchMatrix Reflection { get; } = reflection;

    public static PredictionSide Take(scoped ref Span<double> buffer, int size) =>
        new(ScratchMatrix.Take(ref buffer, size), ScratchMatrix.Take(ref buffer, size), ScratchMatrix.Take(ref buffer, size));
}
