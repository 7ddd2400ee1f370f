using EegML.Learning;

namespace EegML.Torch;

/// <summary>The layout of a network's weights in one vector: layer by layer, node by node, with each node's bias last.</summary>
/// <param name="Sizes">The number of inputs, of nodes in each hidden layer, and of outputs.</param>
/// <param name="Activation">The hidden nodes' function.</param>
internal sealed record NetworkShape(int[] Sizes, MlpActivation Activation)
{
    // For tanh nodes and standardised inputs. The first layer starts almost linear, and bends only as far as the data ask.
    private const double FirstGain = 0.2;
    private const double OutputGain = 2;
    private const double LargestBias = 0.5;

    public int Layers => Sizes.Length - 1;

    public int Outputs => Sizes[^1];

    public long WeightCount => Offset(Layers);

    public int Nodes(int layer) => Sizes[layer + 1];

    public int WeightsPerNode(int layer) => Sizes[layer] + 1;

    public long Offset(int layer) => layer == 0 ? 0 : Offset(layer - 1) + (long)Nodes(layer - 1) * WeightsPerNode(layer - 1);

    /// <summary>
    /// Random weights under which the network answers "undecided" to everything. Hidden nodes next to the outputs come in twins
    /// with opposite output weights. Otherwise the random start would remain as noise in every direction that a few dozen people
    /// leave untrained. The twins get opposite gradients, so they part at the first step.
    /// </summary>
    public float[] InitialWeights(Random random)
    {
        // logsig(z) = (1 + tanh(z / 2)) / 2, so it takes twice the weights on both sides to span the same functions.
        double stretch = Activation == MlpActivation.Logsig ? 2 : 1;
        var weights = new float[WeightCount];
        for (int layer = 0; layer < Layers; layer++)
        {
            double gain = (layer == 0 ? FirstGain : layer == Layers - 1 ? OutputGain : stretch) * stretch;
            for (int node = 0; node < Nodes(layer); node++)
            {
                Span<float> own = Node(weights, layer, node);
                foreach (ref float weight in own)
                    weight = (float)((2 * random.NextDouble() - 1) * gain * Math.Sqrt(3.0 / Sizes[layer]));
                own[^1] = (float)((2 * random.NextDouble() - 1) * stretch * LargestBias);
                if (layer == Layers - 2 && node % 2 == 1)
                    Node(weights, layer, node - 1).CopyTo(own);
                else if (layer == Layers - 2 && node == Nodes(layer) - 1)
                    own.Clear();
                else if (layer == Layers - 1)
                    CancelTwins(own);
            }
        }

        return weights;
    }

    public Perceptron ToPerceptron(float[] weights) => new()
    {
        Activation = Activation,
        Layers =
        [
            .. Enumerable.Range(0, Layers).Select(layer => Enumerable.Range(0, Nodes(layer))
                .Select(node => Array.ConvertAll(Node(weights, layer, node).ToArray(), weight => (double)weight))
                .ToArray()),
        ],
    };

    public override string ToString() => string.Join('-', Sizes);

    private void CancelTwins(Span<float> output)
    {
        int hidden = output.Length - 1;
        for (int node = 1; node < hidden; node += 2)
            output[node] = -output[node - 1];

        // A node without a twin starts with no weights, so it gives a constant, which the bias takes back.
        float constant = hidden % 2 == 1 && Activation == MlpActivation.Logsig ? output[hidden - 1] / 2 : 0;
        output[hidden] = 1f / Math.Max(2, Outputs) - constant;
    }

    private Span<float> Node(float[] weights, int layer, int node) =>
        weights.AsSpan((int)Offset(layer) + node * WeightsPerNode(layer), WeightsPerNode(layer));
}
