using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML;

/// <summary>The estimator of every EegML extractor, step and classifier. Get one from the catalogs, such as <c>ml.Transforms.Eeg()</c>.</summary>
public sealed class EegEstimator : IEstimator<EegTransformer>
{
    private readonly string _input;
    private readonly string? _output;
    private readonly Func<IDataView, MLNet.RowFunction> _fit;

    internal EegEstimator(string input, string? output, Func<IDataView, MLNet.RowFunction> fit) => (_input, _output, _fit) = (input, output, fit);

    /// <inheritdoc/>
    public EegTransformer Fit(IDataView input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var transformer = new EegTransformer(_fit(input));
        transformer.GetOutputSchema(input.Schema);
        return transformer;
    }

    /// <inheritdoc/>
    public SchemaShape GetOutputSchema(SchemaShape inputSchema)
    {
        ArgumentNullException.ThrowIfNull(inputSchema);
        bool IsInput(SchemaShape.Column column) =>
            column.Name == _input && column.Kind != SchemaShape.Column.VectorKind.Scalar && column.ItemType == NumberDataViewType.Single;
        if (!inputSchema.Any(IsInput))
            throw new ArgumentOutOfRangeException(
                nameof(inputSchema),
                $"Expected a column '{_input}' of Vector<Single>; the columns are {string.Join(", ", inputSchema.Select(column => column.Name))}.");

        // SchemaShape.Column has no public constructor, so the shapes come from a mapping that is never run.
        TransformsCatalog transforms = new MLContext().Transforms;
        if (_output is null)
            return transforms.CustomMapping<MLNet.StockChain.Nothing, EegPrediction>((_, _) => { }, null).GetOutputSchema(inputSchema);
        var columns = SchemaDefinition.Create(typeof(MLNet.StockChain.WideVector));
        columns[0].ColumnName = _output;
        return transforms.CustomMapping<MLNet.StockChain.Nothing, MLNet.StockChain.WideVector>((_, _) => { }, null, outputSchemaDefinition: columns)
            .GetOutputSchema(inputSchema);
    }
}
