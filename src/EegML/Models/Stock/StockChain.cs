using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms;

namespace EegML.MLNet;

/// <summary>
/// ML.NET's hooks for saving a transformer are internal, so ours is saved as a chain of stock ones: a constant key, a lookup from
/// it to the function's JSON, and a custom mapping that runs the function. The contract and column names here are frozen.
/// </summary>
internal static class StockChain
{
    private const string KeyContract = "EegML.Key";
    private const string VectorContract = "EegML.Vector";
    private const string PredictionContract = "EegML.Prediction";
    private const string ClassesContract = "EegML.Classes";
    private const string FactsContract = "EegML.VectorFromFacts";
    private const string FactsColumn = "EegML_Facts";
    private const string KeyColumn = "EegML_Key";
    private const string SpecColumn = "EegML_Spec";
    private const string InputColumn = "EegML_Input";
    private const string VectorColumn = "EegML_Vector";

    // A custom mapping's output size is fixed at compile time, so it is this wide and sparse, and then cut down.
    private const int MostFeatures = 1 << 20;

    public static TransformerChain<ITransformer> Build(RowFunction function, RowKernel kernel)
    {
        var ml = new MLContext(0);
        var columns = SchemaDefinition.Create(typeof(AnyVector));
        columns[0].ColumnName = function.Input;
        IDataView empty = ml.Data.LoadFromEnumerable(Array.Empty<AnyVector>(), columns);

        // Any number stands in for each fact while the links are made, as a conversion saves no input type.
        foreach (string fact in kernel.Facts)
        {
            empty = ml.Transforms.CustomMapping(new KeyMapping().GetMapping(), KeyContract)
                .Append(ml.Transforms.CopyColumns(fact, KeyColumn)).Fit(empty).Transform(empty);
        }

        KeyValuePair<int, string>[] spec = [new(1, function.ToJson())];
        List<ITransformer> chain =
        [
            .. new EstimatorChain<ITransformer>()
                .Append(ml.Transforms.CustomMapping(new KeyMapping().GetMapping(), KeyContract))
                .Append(ml.Transforms.Conversion.MapValue(SpecColumn, spec, KeyColumn))
                .Append(ml.Transforms.CopyColumns(InputColumn, function.Input))
                .Fit(empty),
        ];
        void Append(IEstimator<ITransformer> link) =>
            chain.Add(link.Fit(new TransformerChain<ITransformer>([.. chain]).Transform(empty)));

        List<string> temporaries = [KeyColumn, SpecColumn, InputColumn];
        if (kernel.Facts.Length > 0)
        {
            string[] texts = [.. kernel.Facts.Select((_, i) => $"{FactsColumn}{i}")];
            foreach ((string text, string fact) in texts.Zip(kernel.Facts))
                Append(ml.Transforms.Conversion.ConvertType(text, fact, DataKind.String));
            Append(ml.Transforms.Concatenate(FactsColumn, texts));
            temporaries.AddRange([.. texts, FactsColumn]);
        }

        Append(Runner(ml, kernel));
        if ((kernel.IsKeyed ? nameof(EegPrediction.Score) : kernel.Output) is string vector)
        {
            WideVector ones = new() { Values = Widen([.. kernel.Slots.Select(_ => 1.0)]) };
            var cutDown = ml.Transforms.FeatureSelection.SelectFeaturesBasedOnCount(vector, VectorColumn);
            chain.Add(cutDown.Fit(ml.Data.LoadFromEnumerable([ones])));
            temporaries.Add(VectorColumn);
        }

        IEnumerable<ClassName> classes = kernel.Slots.Select(name => new ClassName { Value = name });
        if (kernel.IsKeyed)
            Append(PredictedKey(ml, ml.Data.LoadFromEnumerable(classes)));
        Append(ml.Transforms.DropColumns([.. temporaries]));
        return new([.. chain]);
    }

    /// <summary>Turns the likeliest class into a key, with the classes in the order of a view of their names.</summary>
    public static IEstimator<ITransformer> PredictedKey(MLContext ml, IDataView? classes) => ml.Transforms.Conversion
        .MapValueToKey(nameof(EegPrediction.PredictedLabel), nameof(EegPrediction.PredictedClass), keyData: classes);

    /// <summary>Saves a whole model, whose input is an <see cref="EpochRow"/>.</summary>
    public static MemoryStream SaveModel(ClassifyFunction function)
    {
        var ml = new MLContext(0);
        DataViewSchema input = ml.Data.LoadFromEnumerable(Array.Empty<EpochRow>()).Schema;

        // A chain within a chain, as ML.NET saves a transformer of ours.
        var model = new TransformerChain<ITransformer>(Build(function, function.Bind()));
        var zip = new MemoryStream();
        ml.Model.Save(model, input, zip);
        LookupOrder.Settle(zip);
        return zip;
    }

    /// <summary>Puts our transformers back in place of the chains that stand for them, which restores the slot names.</summary>
    public static ITransformer Restore(MLContext ml, ITransformer loaded, Func<RowFunction, ITransformer> transformerOf)
    {
        if (loaded is not IEnumerable<ITransformer> chain)
            return loaded;
        ITransformer[] links = [.. chain];
        if (links is not [CustomMappingTransformer<Nothing, Key> key, ITransformer lookup, ..]
            || Array.FindIndex(links, link => link is ColumnSelectingTransformer) != links.Length - 1)
            return new TransformerChain<ITransformer>(
                Array.ConvertAll(links, link => Restore(ml, link, transformerOf)));
        IDataView spec = lookup.Transform(key.Transform(ml.Data.LoadFromEnumerable([new AnyVector()])));
        return transformerOf(RowFunction.FromJson(spec.GetColumn<string>(SpecColumn).First()));
    }

    public static float[] Dense(in VBuffer<float> vector)
    {
        var values = new float[vector.Length];
        vector.CopyTo(values);
        return values;
    }

    private static IEstimator<ITransformer> Runner(MLContext ml, RowKernel kernel)
    {
        IEstimator<ITransformer> Run<TIn, TOut>(StatefulCustomMappingFactory<TIn, TOut, Bound> factory, string contract)
            where TIn : class, new()
            where TOut : class, new() =>
            ml.Transforms.StatefulCustomMapping(factory.GetMapping(), factory.GetStateInitAction(), contract);
        return kernel switch
        {
            { Facts.Length: > 0 } => Run(new FactsMapping(), FactsContract),
            { IsKeyed: true } => Run(new ClassesMapping(), ClassesContract),
            { Output: null } => Run(new PredictionMapping(), PredictionContract),
            _ => Run(new VectorMapping(), VectorContract),
        };
    }

    private static VBuffer<float> Widen(double[] values) => values.Length < MostFeatures
        ? new(MostFeatures, values.Length, Array.ConvertAll(values, value => (float)value), [.. Enumerable.Range(0, values.Length)])
        : throw new NotSupportedException($"A saved transformer gives fewer than {MostFeatures} features.");

    internal sealed class Nothing;

    internal sealed class AnyVector
    {
        public float[] Values { get; set; } = [];
    }

    internal sealed class Key
    {
        [ColumnName(KeyColumn)]
        public int Value { get; set; }
    }

    internal class Call
    {
        [ColumnName(SpecColumn)]
        public ReadOnlyMemory<char> Spec { get; set; }

        [ColumnName(InputColumn)]
        public VBuffer<float> Input { get; set; }
    }

    internal sealed class CallWithFacts : Call
    {
        [ColumnName(FactsColumn)]
        public string[] Facts { get; set; } = [];
    }

    internal sealed class WideVector
    {
        [ColumnName(VectorColumn)]
        [VectorType(MostFeatures)]
        public VBuffer<float> Values { get; set; }
    }

    internal sealed class WideScores
    {
        [ColumnName(VectorColumn)]
        [VectorType(MostFeatures)]
        public VBuffer<float> Values { get; set; }

        public string PredictedClass { get; set; } = "";
    }

    private sealed class ClassName
    {
        public string Value { get; set; } = "";
    }

    /// <summary>One cursor's function, parsed at its first row.</summary>
    internal sealed class Bound
    {
        private RowFunction? _function;

        public RowKernel? Kernel { get; private set; }

        public double[] Run(Call call)
        {
            _function ??= RowFunction.FromJson(call.Spec.Span);
            string[] facts = (call as CallWithFacts)?.Facts ?? [];
            return (Kernel ??= _function.Bind()).Compute(Dense(call.Input), _function.Input, facts);
        }
    }

    [CustomMappingFactoryAttribute(KeyContract)]
    internal sealed class KeyMapping : CustomMappingFactory<Nothing, Key>
    {
        public override Action<Nothing, Key> GetMapping() => (_, key) => key.Value = 1;
    }

    [CustomMappingFactoryAttribute(VectorContract)]
    internal sealed class VectorMapping : StatefulCustomMappingFactory<Call, WideVector, Bound>
    {
        public override Action<Call, WideVector, Bound> GetMapping() => (call, output, bound) => output.Values = Widen(bound.Run(call));

        public override Action<Bound> GetStateInitAction() => _ => { };
    }

    [CustomMappingFactoryAttribute(FactsContract)]
    internal sealed class FactsMapping : StatefulCustomMappingFactory<CallWithFacts, WideVector, Bound>
    {
        public override Action<CallWithFacts, WideVector, Bound> GetMapping() =>
            (call, output, bound) => output.Values = Widen(bound.Run(call));

        public override Action<Bound> GetStateInitAction() => _ => { };
    }

    [CustomMappingFactoryAttribute(PredictionContract)]
    internal sealed class PredictionMapping : StatefulCustomMappingFactory<Call, EegPrediction, Bound>
    {
        public override Action<Call, EegPrediction, Bound> GetMapping() =>
            (call, output, bound) => output.Fill(bound.Run(call), bound.Kernel!);

        public override Action<Bound> GetStateInitAction() => _ => { };
    }

    [CustomMappingFactoryAttribute(ClassesContract)]
    internal sealed class ClassesMapping : StatefulCustomMappingFactory<Call, WideScores, Bound>
    {
        public override Action<Call, WideScores, Bound> GetMapping() => (call, output, bound) =>
        {
            double[] probabilities = bound.Run(call);
            output.Values = Widen(bound.Kernel!.InSlots(probabilities));
            output.PredictedClass = bound.Kernel.Names[Learning.Probabilities.Likeliest(probabilities)];
        };

        public override Action<Bound> GetStateInitAction() => _ => { };
    }
}
