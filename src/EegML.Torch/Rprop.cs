using static TorchSharp.torch;

namespace EegML.Torch;

/// <summary>
/// Resilient backpropagation (Riedmiller and Braun 1993, in Igel and Hüsken's form iRprop-). Each weight has its own step, which
/// grows while its gradient keeps its sign; at a change of sign the step halves and the weight rests.
/// </summary>
internal sealed class Rprop : ITrainer
{
    private readonly Batch _batch;
    private readonly Tensor _steps;
    private readonly Tensor _lastSigns;
    private readonly Tensor _growth = Batch.Copy([1.2f], 1);
    private readonly Tensor _shrinkage = Batch.Copy([0.5f], 1);
    private readonly Tensor _leastStep = Batch.Copy([1e-8f], 1);
    private readonly Tensor _greatestSteps;

    public Rprop(Batch batch)
    {
        // All of a node's weights can move the same way at once, so a step is measured by what it can do to the node's sum.
        NetworkShape shape = batch.Shape;
        float[] first = new float[shape.WeightCount], greatest = new float[shape.WeightCount];
        for (int layer = 0; layer < shape.Layers; layer++)
        {
            Range own = (int)shape.Offset(layer)..(int)shape.Offset(layer + 1);
            first.AsSpan(own).Fill(0.02f / shape.WeightsPerNode(layer));
            greatest.AsSpan(own).Fill(1f / shape.WeightsPerNode(layer));
        }

        _batch = batch;
        _steps = Batch.Copy(first, first.Length);
        _greatestSteps = Batch.Copy(greatest, greatest.Length);
        _lastSigns = zeros_like(_steps);
    }

    public bool Step(Tensor weights)
    {
        using IDisposable scope = NewDisposeScope();
        (Tensor[] inputs, Tensor residuals) = _batch.Forward(weights);
        Tensor signs = _batch.Pullback(weights, inputs, residuals).sign();
        Tensor agreement = signs.mul(_lastSigns), none = zeros_like(signs);
        Tensor kept = agreement.gt(none), turned = agreement.lt(none);
        Tensor grown = minimum(_steps.mul(_growth), _greatestSteps), shrunk = maximum(_steps.mul(_shrinkage), _leastStep);
        _steps.copy_(where(kept, grown, where(turned, shrunk, _steps)));
        _lastSigns.copy_(where(turned, none, signs));
        weights.sub_(_lastSigns.mul(_steps));
        return Batch.SumOfSquares(signs) > 0;
    }
}
