using EegML.Settings;
using EegML.Signals;

namespace EegML.Learning;

/// <summary>The function that a hidden node applies.</summary>
public enum MlpActivation
{
    /// <summary>The hyperbolic tangent, from -1 to 1.</summary>
    Tansig,

    /// <summary>The logistic function, from 0 to 1.</summary>
    Logsig,
}

/// <summary>
/// A trained multilayer perceptron with linear outputs: one for two classes, else one a class. It is scored in managed code,
/// so a saved model needs no libtorch.
/// </summary>
[Component("perceptron")]
internal sealed record Perceptron : FittedClassifier, ISelfChecking
{
    public required MlpActivation Activation { get; init; }

    /// <summary>For each layer and each of its nodes, the weights and then the bias.</summary>
    public required double[][][] Layers { get; init; }

    public string? Fault()
    {
        int Width(int layer) => layer == 0 ? Layers[0][0].Length : Layers[layer - 1].Length + 1;
        bool fits = Layers.Length > 1 && Array.TrueForAll(Layers, layer => layer.Length > 0)
            && Layers.Index().All(layer => layer.Item.All(node => node.Length == Width(layer.Index)));
        return fits ? null : "a network's layers do not fit one another.";
    }

    // An output estimates a probability; these slopes make the softmax agree with it where the classes are equally likely.
    public override void Logits(ReadOnlySpan<double> features, Span<double> logits)
    {
        double[] outputs = Outputs(features);
        logits.Clear();
        for (int k = 0; k < outputs.Length; k++)
            logits[k] = outputs.Length == 1 ? 4 * (outputs[k] - 0.5) : outputs.Length * outputs[k];
    }

    public override double? RegressionOutput(ReadOnlySpan<double> features) => Outputs(features)[0];

    // A node's last weight is its bias.
    internal override bool Takes(int width, int classes) =>
        Layers[0][0].Length == width + 1 && AreEnough(Layers[^1].Length, classes);

    private double[] Outputs(ReadOnlySpan<double> inputs)
    {
        double[] outputs = [];
        for (int layer = 0; layer < Layers.Length; layer++)
        {
            outputs = new double[Layers[layer].Length];
            for (int node = 0; node < outputs.Length; node++)
            {
                double[] weights = Layers[layer][node];
                double sum = Vectors.Dot(inputs, weights) + weights[inputs.Length];
                outputs[node] = layer == Layers.Length - 1 ? sum : Activation == MlpActivation.Tansig ? Math.Tanh(sum) : 1 / (1 + Math.Exp(-sum));
            }

            inputs = outputs;
        }

        return outputs;
    }
}
