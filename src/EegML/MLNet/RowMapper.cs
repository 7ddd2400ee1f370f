using EegML.Learning;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.MLNet;

/// <summary>Adds a kernel's columns to those of the input.</summary>
internal sealed class RowMapper : IRowToRowMapper
{
    private readonly DataViewSchema.Column _input;
    private readonly DataViewSchema.Column[] _facts;
    private readonly RowKernel _kernel;

    public RowMapper(DataViewSchema inputSchema, string input, RowKernel kernel)
    {
        (InputSchema, _kernel, _input) = (inputSchema, kernel, VectorColumn(inputSchema, input));
        if (_input.Type is VectorDataViewType { IsKnownSize: true } known && !kernel.Accepts(known.Size))
            throw new ArgumentOutOfRangeException(nameof(inputSchema), $"Column '{input}': expected {kernel.Expected}, but it is {known}.");

        _facts = Array.ConvertAll(kernel.Facts, fact => FactColumn(inputSchema, fact));
        var schema = new DataViewSchema.Builder();
        schema.AddColumns(inputSchema);
        var vectorType = new VectorDataViewType(NumberDataViewType.Single, kernel.Slots.Length);
        DataViewSchema.Annotations slotNames = TextAnnotation.Of(TextAnnotation.SlotNames, kernel.Slots);
        if (kernel.Output is not null)
        {
            schema.AddColumn(kernel.Output, vectorType, slotNames);
        }
        else if (kernel.IsKeyed)
        {
            var keyType = new KeyDataViewType(typeof(uint), kernel.Slots.Length);
            DataViewSchema.Annotations keyValues = TextAnnotation.Of(TextAnnotation.KeyValues, kernel.Slots);
            schema.AddColumn(nameof(EegPrediction.PredictedClass), TextDataViewType.Instance);
            schema.AddColumn(nameof(EegPrediction.Score), vectorType, slotNames);
            schema.AddColumn(nameof(EegPrediction.PredictedLabel), keyType, keyValues);
        }
        else
        {
            schema.AddColumn(nameof(EegPrediction.Score), NumberDataViewType.Single);
            schema.AddColumn(nameof(EegPrediction.Probability), NumberDataViewType.Single);
            schema.AddColumn(nameof(EegPrediction.PredictedLabel), BooleanDataViewType.Instance);
            schema.AddColumn(nameof(EegPrediction.PredictedClass), TextDataViewType.Instance);
            schema.AddColumn(nameof(EegPrediction.Probabilities), vectorType, slotNames);
        }

        OutputSchema = schema.ToSchema();
    }

    public DataViewSchema InputSchema { get; }

    public DataViewSchema OutputSchema { get; }

    public static DataViewSchema.Column VectorColumn(DataViewSchema inputSchema, string name) => inputSchema.GetColumnOrNull(name) switch
    {
        { Type: VectorDataViewType vector } column when vector.ItemType == NumberDataViewType.Single => column,
        var other => throw new ArgumentOutOfRangeException(
            nameof(inputSchema),
            $"Column '{name}': expected Vector<Single>, but {(other is null ? "there is no such column" : $"it is {other.Value.Type}")}."),
    };

    // A saved transformer would see a key's number in place of the value that it stands for.
    public static DataViewSchema.Column FactColumn(DataViewSchema inputSchema, string name) =>
        inputSchema.GetColumnOrNull(name) is { Type: not (KeyDataViewType or VectorDataViewType) } column
            ? column
            : throw new ArgumentOutOfRangeException(
                nameof(inputSchema), $"Expected a column '{name}' of text, booleans or numbers, with each row's fact.");

    public IEnumerable<DataViewSchema.Column> GetDependencies(IEnumerable<DataViewSchema.Column> dependingColumns) =>
        [.. dependingColumns
            .SelectMany(one => one.Index < InputSchema.Count ? [InputSchema[one.Index]] : _facts.Prepend(_input))
            .DistinctBy(column => column.Index)];

    public DataViewRow GetRow(DataViewRow input, IEnumerable<DataViewSchema.Column> activeColumns) =>
        new MappedRow(this, input, [.. activeColumns.Select(column => column.Index)]);

    private sealed class MappedRow(RowMapper mapper, DataViewRow input, HashSet<int> active) : DataViewRow
    {
        private readonly EegPrediction _prediction = new();
        private ValueGetter<VBuffer<float>>? _read;
        private Func<string>[]? _readFacts;
        private VBuffer<float> _buffer;
        private long _computedAt = long.MinValue;

        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override DataViewSchema Schema => mapper.OutputSchema;

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override bool IsColumnActive(DataViewSchema.Column column) =>
            column.Index < mapper.InputSchema.Count ? input.IsColumnActive(mapper.InputSchema[column.Index]) : active.Contains(column.Index);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            if (column.Index < mapper.InputSchema.Count)
                return input.GetGetter<TValue>(mapper.InputSchema[column.Index]);
            _read ??= input.GetGetter<VBuffer<float>>(mapper._input);
            _readFacts ??= Array.ConvertAll(mapper._facts, fact => ColumnText.Of(input, fact));
            Delegate getter = column switch
            {
                { Type: VectorDataViewType vector } => new ValueGetter<VBuffer<float>>((ref value) =>
                    new VBuffer<float>(vector.Size, Current().Probabilities).CopyTo(ref value)),
                { Type: KeyDataViewType } =>
                    Getter(() => (uint)Array.IndexOf(mapper._kernel.Slots, Current().PredictedClass) + 1),
                { Name: nameof(EegPrediction.Score) } => Getter(() => Current().Score),
                { Name: nameof(EegPrediction.Probability) } => Getter(() => Current().Probability),
                { Name: nameof(EegPrediction.PredictedLabel) } => Getter(() => Current().PredictedLabel),
                _ => Getter(() => Current().PredictedClass.AsMemory()),
            };
            return getter as ValueGetter<TValue>
                ?? throw new InvalidOperationException($"Column '{column.Name}' is {column.Type}, not {typeof(TValue).Name}.");
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                input.Dispose();
            base.Dispose(disposing);
        }

        private static ValueGetter<T> Getter<T>(Func<T> get) => (ref T value) => value = get();

        // Features travel in the prediction's vector too, so that one cache serves both kinds of kernel.
        private EegPrediction Current()
        {
            if (_computedAt == input.Position)
                return _prediction;
            _read!(ref _buffer);
            string[] facts = Array.ConvertAll(_readFacts!, read => read());
            double[] values = mapper._kernel.Compute(StockChain.Dense(_buffer), mapper._input.Name, facts);
            if (mapper._kernel.Output is null)
                _prediction.Fill(values, mapper._kernel);
            else
                _prediction.Probabilities = Array.ConvertAll(values, value => (float)value);
            _computedAt = input.Position;
            return _prediction;
        }
    }
}
