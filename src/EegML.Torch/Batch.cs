using System.Runtime.InteropServices;
using EegML.Learning;
using static TorchSharp.torch;

namespace EegML.Torch;

/// <summary>A set of rows as tensors, and the network's passes over them. Its tensors belong to the caller's dispose scope.</summary>
/// <remarks>
/// This project avoids TorchSharp's calls that wrap a number in a temporary Scalar, such as add, square and the operators:
/// the collector can free it while libtorch is reading it.
/// </remarks>
internal sealed class Batch
{
    private readonly Tensor _targets;

    public Batch(NetworkShape shape, TrainingSet set, bool balanced)
    {
        (Shape, Rows) = (shape, set.Labels.Length);
        int width = shape.WeightsPerNode(0);
        float[] inputs = new float[Rows * width], targets = new float[Rows * shape.Outputs];
        for (int row = 0; row < Rows; row++)
        {
            Span<double> features = set.Features[row];
            for (int column = 0; column < features.Length; column++)
                inputs[row * width + column] = (float)features[column];
            inputs[row * width + features.Length] = 1;
            if (set.Labels[row] < shape.Outputs)
                targets[row * shape.Outputs + set.Labels[row]] = 1;
        }

        double[] weights = set.Weights(balanced);
        double total = weights.Sum() * shape.Outputs;
        Inputs = Copy(inputs, Rows, width);
        _targets = Copy(targets, Rows, shape.Outputs);
        RootWeights = Copy(Array.ConvertAll(weights, weight => (float)Math.Sqrt(weight / total)), Rows, 1);
    }

    public NetworkShape Shape { get; }

    public int Rows { get; }

    /// <summary>Rows x (features + 1); the last column is the bias's 1.</summary>
    public Tensor Inputs { get; }

    /// <summary>Rows x 1. Scaled by these, the residuals' sum of squares is the weighted mean squared error.</summary>
    public Tensor RootWeights { get; }

    /// <summary>A tensor in libtorch's own aligned memory. MKL's rounding depends on alignment, which varies for a managed array.</summary>
    public static Tensor Copy(float[] values, params long[] dimensions)
    {
        Tensor copy = empty(dimensions, ScalarType.Float32, CPU);
        MemoryMarshal.AsBytes(values.AsSpan()).CopyTo(copy.bytes);
        return copy;
    }

    /// <summary>Each layer's input with its column of ones, and the scaled residuals, output minus target (rows x outputs).</summary>
    public (Tensor[] LayerInputs, Tensor Residuals) Forward(Tensor weights)
    {
        var inputs = new Tensor[Shape.Layers];
        inputs[0] = Inputs;
        for (int layer = 1; layer < inputs.Length; layer++)
        {
            Tensor sums = inputs[layer - 1].mm(Layer(weights, layer - 1).t());
            inputs[layer] = cat([Shape.Activation == MlpActivation.Tansig ? sums.tanh() : sums.sigmoid(), ones_like(RootWeights)], 1);
        }

        return (inputs, inputs[^1].mm(Layer(weights, Shape.Layers - 1).t()).sub(_targets).mul(RootWeights));
    }

    public double Error(Tensor weights)
    {
        using IDisposable scope = NewDisposeScope();
        return SumOfSquares(Forward(weights).Residuals);
    }

    /// <summary>Carries derivatives by the outputs (rows x any x outputs) back to each layer's sums (rows x any x nodes).</summary>
    public Tensor[] Backward(Tensor weights, Tensor[] layerInputs, Tensor byOutputs)
    {
        var deltas = new Tensor[Shape.Layers];
        deltas[^1] = byOutputs;
        for (int layer = Shape.Layers - 1; layer > 0; layer--)
        {
            int nodes = Shape.Nodes(layer - 1);
            Tensor values = layerInputs[layer].narrow(1, 0, nodes);
            Tensor slopes = (Shape.Activation == MlpActivation.Tansig ? ones_like(values) : values).sub(values.mul(values));
            deltas[layer - 1] = deltas[layer].matmul(Layer(weights, layer).narrow(1, 0, nodes)).mul(slopes.unsqueeze(1));
        }

        return deltas;
    }

    /// <summary>The transposed Jacobian times one value for each residual (rows x outputs).</summary>
    public Tensor Pullback(Tensor weights, Tensor[] layerInputs, Tensor values)
    {
        Tensor[] deltas = Backward(weights, layerInputs, values.mul(RootWeights).unsqueeze(1));
        return cat([.. deltas.Select((delta, layer) => delta.squeeze(1).t().mm(layerInputs[layer]).flatten())]);
    }

    public static double SumOfSquares(Tensor values) => values.mul(values).sum().item<float>();

    private Tensor Layer(Tensor weights, int layer) =>
        weights.slice(0, Shape.Offset(layer), Shape.Offset(layer + 1), 1).view(Shape.Nodes(layer), Shape.WeightsPerNode(layer));
}
