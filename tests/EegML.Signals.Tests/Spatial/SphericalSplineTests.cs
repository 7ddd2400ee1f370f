using System.Numerics;

namespace EegML.Signals.Tests;

public class SphericalSplineTests
{
    [Fact]
    public void The_weights_equal_those_of_MNE()
    {
        Vector3[] positions = [.. FilterReference.Values("splinePositions").Singles().Chunk(3).Select(xyz => new Vector3(xyz))];
        Close.Equal(FilterReference.Values("splineWeights_lastFromOthers"), SphericalSpline.Weights(positions[..^1], positions[^1]), 1e-8);
    }

    [Fact]
    public void Two_electrodes_in_one_place_share_the_weight() =>
        Close.Equal([0.5, 0.5], SphericalSpline.Weights([Vector3.UnitX, Vector3.UnitX], Vector3.UnitZ), 1e-9);

    [Fact]
    public void A_position_without_a_direction_is_refused() =>
        Assert.Throws<ArgumentException>(() => SphericalSpline.Weights([Vector3.UnitX], Vector3.Zero));
}
