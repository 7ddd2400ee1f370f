using EegML.Learning;
using EegML.Tests.Learning;
using static TorchSharp.torch;

namespace EegML.Torch.Tests;

public class JacobianTests
{
    [Theory]
    [InlineData(MlpActivation.Tansig, new[] { 4, 3, 1 }, 5)]
    [InlineData(MlpActivation.Logsig, new[] { 4, 3, 1 }, 70)]
    [InlineData(MlpActivation.Tansig, new[] { 3, 4, 2, 3 }, 50)]
    [InlineData(MlpActivation.Logsig, new[] { 2, 2, 3, 1 }, 520)]
    public void The_Jacobian_and_its_products_match_autograd(MlpActivation activation, int[] sizes, int peoplePerClass)
    {
        Libtorch.Enter();
        using IDisposable scope = NewDisposeScope();
        var shape = new NetworkShape(sizes, activation);
        TrainingSet set = Tables.Blobs(Math.Max(2, shape.Outputs), peoplePerClass, sizes[0], gap: 1).WithRepeats();
        var batch = new Batch(shape, set, balanced: true);
        Tensor weights = RandomWeights(shape), expected = Autograd(batch, weights);

        (Tensor[] inputs, Tensor residuals) = batch.Forward(weights);
        var jacobian = new Jacobian(batch, weights, inputs);
        Tensor[] layers = [.. jacobian.Deltas.Zip(inputs, (delta, input) => einsum("rcn,ri->rcni", delta, input).flatten(2, 3).flatten(0, 1))];
        AssertClose(expected, cat(layers, 1));
        AssertClose(expected.t().mv(residuals.flatten()), batch.Pullback(weights, inputs, residuals));

        Tensor byRows = ones(expected.size(0), expected.size(0)), byWeights = ones(shape.WeightCount, shape.WeightCount);
        jacobian.TimesTransposed(batch.Inputs.mm(batch.Inputs.t()), byRows);
        jacobian.TransposedTimes(byWeights);
        AssertClose(expected.mm(expected.t()).tril(), byRows.tril());
        AssertClose(expected.t().mm(expected).tril(), byWeights.tril());
    }

    [Theory]
    [InlineData(4)]
    [InlineData(40)]
    public void A_step_solves_the_damped_normal_equations_in_either_dimension(int peoplePerClass)
    {
        Libtorch.Enter();
        using IDisposable scope = NewDisposeScope();
        var shape = new NetworkShape([4, 3, 1], MlpActivation.Tansig);
        var batch = new Batch(shape, Tables.Blobs(2, peoplePerClass, 4), balanced: true);
        Tensor weights = RandomWeights(shape), start = weights.clone(), jacobian = Autograd(batch, weights), curvature = jacobian.t().mm(jacobian);
        Tensor damped = curvature.sub(eye(shape.WeightCount).mul(curvature.trace().neg()));
        Assert.True(new LevenbergMarquardt(batch).Step(weights));
        AssertClose(linalg.solve(damped, jacobian.t().mv(batch.Forward(start).Residuals.flatten())), start.sub(weights));
    }

    private static Tensor RandomWeights(NetworkShape shape) =>
        Batch.Copy([.. Noise.White((int)shape.WeightCount, 3, sd: 0.6).Select(weight => (float)weight)], shape.WeightCount);

    private static Tensor Autograd(Batch batch, Tensor weights)
    {
        Tensor tracked = weights.clone().requires_grad_(), residuals = batch.Forward(tracked).Residuals.flatten();
        return stack(residuals.unbind().Select(residual => autograd.grad([residual], [tracked], retain_graph: true)[0]).ToArray());
    }

    private static void AssertClose(Tensor expected, Tensor actual)
    {
        Assert.Equal(expected.shape, actual.shape);
        Assert.InRange(expected.sub(actual).abs().max().item<float>() / expected.abs().max().item<float>(), 0, 1e-4);
    }
}
