using System.Numerics;

namespace EegML.Learning;

/// <summary>Where a fit ended, from which one to a few more people reaches its own optimum in half the steps.</summary>
/// <param name="Point">The weights and biases.</param>
/// <param name="Memory">The last steps, which tell of the curvature.</param>
/// <param name="Tolerance">The length of gradient that counts as none.</param>
internal sealed record LogisticStart(double[] Point, IReadOnlyList<LogisticStart.Move> Memory, double Tolerance)
{
    /// <summary>A step, the change of the gradient over it, and their product. They need not be exact.</summary>
    internal sealed record Move(Vector<float>[] Step, Vector<float>[] Change, double Curvature);
}
