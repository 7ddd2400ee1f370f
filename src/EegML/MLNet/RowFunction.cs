using System.Text;
using EegML.Data;
using EegML.Features;
using EegML.Learning;
using EegML.Models;
using EegML.Settings;
using EegML.Signals;

namespace EegML.MLNet;

/// <summary>What a transformer does to one row. Its JSON is what ML.NET saves.</summary>
internal abstract record RowFunction
{
    private static readonly ComponentRegistry Registry = ComponentRegistry.Standard.With(typeof(ExtractFunction), typeof(StepFunction), typeof(ClassifyFunction));

    /// <summary>The column that is read.</summary>
    public required string Input { get; init; }

    public static RowFunction FromJson(ReadOnlySpan<char> json)
    {
        const string Source = "The saved EegML transformer";
        SettingsNode document = SettingsJson.Parse(Encoding.UTF8.GetBytes(json.ToArray()));
        ModelArchive.RequireKnownVersion(document, Source);
        return ModelArchive.ReadSaved<Saved>(document, document, Source, Registry).Function;
    }

    public string ToJson() => SettingsWriter.Fingerprint(new Saved { FormatVersion = ModelArchive.FormatVersion, WrittenBy = Product.Version, Function = this });

    public abstract RowKernel Bind();

    private sealed record Saved
    {
        public required int FormatVersion { get; init; }

        public required string WrittenBy { get; init; }

        public required RowFunction Function { get; init; }
    }
}

/// <summary>A function ready to run: it gives features with these <paramref name="Names"/>, or the probabilities of classes with them.</summary>
/// <param name="Names">The name of each output value.</param>
/// <param name="Output">The column of the features, or null for a classifier.</param>
/// <param name="InputSize">The values in an epoch, or in the one vector of features.</param>
/// <param name="TakesEpochs">Whether a row may hold any positive multiple of that.</param>
/// <param name="Function">The computation.</param>
internal sealed record RowKernel(string[] Names, string? Output, int InputSize, bool TakesEpochs, Func<ReadOnlyMemory<float>, double[]> Function)
{
    public string Expected => TakesEpochs ? $"one or more epochs of {InputSize} values (channels x samples)" : $"{InputSize} features";

    public bool Accepts(int length) => TakesEpochs ? length > 0 && length % InputSize == 0 : length == InputSize;

    public double[] Compute(ReadOnlyMemory<float> row, string column)
    {
        if (!Accepts(row.Length))
            throw new EegInputException($"Column '{column}': expected {Expected}, but a row has {row.Length} values.");
        return System.Numerics.Tensors.TensorPrimitives.IsFiniteAll(row.Span)
            ? Function(row)
            : throw new EegInputException($"Column '{column}': a row holds NaN or an infinite value. Repair it or leave it out; EpochSet does so for recordings.");
    }

    public static double[] Widen(ReadOnlySpan<float> values) => Array.ConvertAll(values.ToArray(), value => (double)value);
}

internal sealed record SavedLayout
{
    public required string[] Channels { get; init; }

    [Within(0, ExcludesMinimum = true)]
    public required double Rate { get; init; }

    [Within(1)]
    public required int Samples { get; init; }

    public static SavedLayout Of(EpochLayout layout) => new() { Channels = [.. layout.Channels], Rate = layout.Rate, Samples = layout.Samples };

    public EpochLayout ToLayout() => new(Channels, Rate, Samples);
}

[Component("extract")]
internal sealed record ExtractFunction : RowFunction
{
    public required string Output { get; init; }

    public required SavedLayout Layout { get; init; }

    public required IReadOnlyList<Extractor> Features { get; init; }

    public override RowKernel Bind()
    {
        var features = new FeatureSet(Features, Layout.ToLayout());
        return new(features.Names, Output, features.Layout.EpochSize, TakesEpochs: true, epochs => RowKernel.Widen(features.Compute(epochs)));
    }
}

[Component("step")]
internal sealed record StepFunction : RowFunction
{
    public required string Output { get; init; }

    public required string[] InputNames { get; init; }

    public required FittedStep Step { get; init; }

    public override RowKernel Bind() => new([.. Step.OutputNames(InputNames)], Output, InputNames.Length, TakesEpochs: false, row =>
    {
        var output = new double[Step.OutputWidth];
        Step.Apply(RowKernel.Widen(row.Span), output);
        return output;
    });
}

/// <summary>With a layout, the branches extract their own features from epochs. Without one, the input is the features.</summary>
[Component("classify")]
internal sealed record ClassifyFunction : RowFunction
{
    public required string[] Classes { get; init; }

    public SavedLayout? Layout { get; init; }

    public int FeatureCount { get; init; }

    public required ModelBranch[] Branches { get; init; }

    public override RowKernel Bind()
    {
        EpochLayout? layout = Layout?.ToLayout();
        FeatureSet?[] features = Array.ConvertAll(Branches, branch => layout is null ? null : new FeatureSet(branch.Features, layout));
        return new(Classes, null, layout?.EpochSize ?? FeatureCount, layout is not null, row =>
        {
            var mean = new double[Classes.Length];
            for (int i = 0; i < Branches.Length; i++)
                Vectors.AddScaled(mean, Branches[i].Chain.Predict(Rows(row, features[i], Branches[i].Level), Classes.Length), Branches[i].Weight);
            return mean;
        });
    }

    private static FeatureMatrix Rows(ReadOnlyMemory<float> row, FeatureSet? features, RowLevel level)
    {
        int size = features is not null && level == RowLevel.Epoch ? features.Layout.EpochSize : row.Length;
        return FeatureMatrix.Of(
            [.. Enumerable.Range(0, row.Length / size).Select(i => RowKernel.Widen(features is null ? row.Span : features.Compute(row.Slice(i * size, size))))]);
    }
}
