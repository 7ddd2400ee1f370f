using static TorchSharp.torch;

namespace EegML.Torch;

/// <summary>
/// The exact derivative J of every residual by every weight. A weight's entry is its node's delta times its input, so J is held as
/// those two factors, and its products with itself cost a fraction of what the full matrix's would.
/// </summary>
internal sealed class Jacobian
{
    // Bounds the scratch memory of a product, however many rows there are.
    private const int RowsAtOnce = 1024;

    private readonly NetworkShape _shape;
    private readonly int _rows;

    public Jacobian(Batch batch, Tensor weights, Tensor[] layerInputs)
    {
        (_shape, _rows, Inputs) = (batch.Shape, batch.Rows, layerInputs);
        Deltas = batch.Backward(
            weights, layerInputs, batch.RootWeights.unsqueeze(2).mul(eye(_shape.Outputs, dtype: ScalarType.Float32, device: CPU)));
    }

    /// <summary>For each layer, rows x weights per node.</summary>
    public Tensor[] Inputs { get; }

    /// <summary>For each layer, rows x outputs x nodes.</summary>
    public Tensor[] Deltas { get; }

    /// <summary>The lower triangle of J J^T: over the layers, the Gram matrix of the deltas times, entry by entry, that of the inputs.</summary>
    /// <param name="inputGram">The first layer's Gram matrix, which no step changes.</param>
    /// <param name="product">Residuals x residuals. Entries above the diagonal are not all written.</param>
    public void TimesTransposed(Tensor inputGram, Tensor product)
    {
        const int stripe = 128;
        int outputs = _shape.Outputs;
        for (int first = 0; first < _rows; first += stripe)
        {
            using IDisposable scope = NewDisposeScope();
            int count = Math.Min(stripe, _rows - first), end = first + count;
            Tensor target = product.view(_rows, outputs, _rows, outputs).narrow(0, first, count).narrow(2, 0, end).zero_();
            for (int layer = 0; layer < _shape.Layers; layer++)
            {
                Tensor inputs = layer == 0
                    ? inputGram.narrow(0, first, count).narrow(1, 0, end)
                    : Inputs[layer].narrow(0, first, count).mm(Inputs[layer].narrow(0, 0, end).t());
                Tensor deltas = Deltas[layer].narrow(0, first, count).flatten(0, 1).mm(Deltas[layer].narrow(0, 0, end).flatten(0, 1).t());
                using TorchSharp.Scalar one = 1;
                target.addcmul_(deltas.view(count, outputs, end, outputs), inputs.unsqueeze(1).unsqueeze(3), one);
            }
        }
    }

    /// <summary>The lower triangle of J^T J, one node's weights at a time. The outputs are summed first, so more classes cost no more.</summary>
    /// <param name="product">Weights x weights. Entries above the diagonal are not all written.</param>
    public void TransposedTimes(Tensor product)
    {
        product.zero_();
        for (int first = 0; first < _rows; first += RowsAtOnce)
        {
            int count = Math.Min(RowsAtOnce, _rows - first);
            for (int layer = 0; layer < _shape.Layers; layer++)
            {
                for (int node = 0; node < _shape.Nodes(layer); node++)
                    AddNode(product, layer, node, first, count);
            }
        }
    }

    private void AddNode(Tensor product, int layer, int node, int first, int count)
    {
        using IDisposable scope = NewDisposeScope();
        int width = _shape.WeightsPerNode(layer);
        Tensor target = product.narrow(0, _shape.Offset(layer) + (long)node * width, width);
        Tensor inputs = Inputs[layer].narrow(0, first, count).t(), delta = Deltas[layer].narrow(0, first, count).narrow(2, node, 1);
        for (int earlier = 0; earlier <= layer; earlier++)
        {
            int nodes = earlier == layer ? node + 1 : _shape.Nodes(earlier);
            Tensor shared = Deltas[earlier].narrow(0, first, count).narrow(2, 0, nodes).mul(delta).sum(1);
            Tensor columns = shared.unsqueeze(2).mul(Inputs[earlier].narrow(0, first, count).unsqueeze(1)).flatten(1, 2);
            target.narrow(1, _shape.Offset(earlier), columns.size(1)).addmm_(inputs, columns, 1, 1);
        }
    }
}
