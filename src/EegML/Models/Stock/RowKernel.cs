using EegML.Data;

namespace EegML.MLNet;

/// <summary>A function ready to run: it gives features with these <paramref name="Names"/>, or the probabilities of classes with them.</summary>
/// <param name="Names">The name of each output value.</param>
/// <param name="Output">The column of the features, or null for a classifier.</param>
/// <param name="InputSize">The values in an epoch, or in the one vector of features.</param>
/// <param name="TakesEpochs">Whether a row may hold any positive multiple of that.</param>
/// <param name="Function">The computation.</param>
internal sealed record RowKernel(string[] Names, string? Output, int InputSize, bool TakesEpochs, Func<ReadOnlyMemory<float>, double[]> Function)
{
    /// <summary>The names of the output vector's slots, where a key label gives the classes another order.</summary>
    public string[] Slots { get; init; } = Names;

    /// <summary>Whether a classifier gives the columns of ML.NET's multiclass trainers, not an EegPrediction.</summary>
    public bool IsKeyed { get; init; }

    /// <summary>The columns of facts that it reads beside the input.</summary>
    public string[] Facts { get; init; } = [];

    /// <summary>The computation for a row with these cells in the columns of facts, if it reads any.</summary>
    public Func<string[], Func<ReadOnlyMemory<float>, double[]>>? FunctionFor { get; init; }

    public string Expected => TakesEpochs ? $"one or more epochs of {InputSize} values (channels x samples)" : $"{InputSize} features";

    public bool Accepts(int length) => TakesEpochs ? length > 0 && length % InputSize == 0 : length == InputSize;

    public double[] Compute(ReadOnlyMemory<float> row, string column, string[] facts)
    {
        if (!Accepts(row.Length))
            throw new EegInputException($"Column '{column}': expected {Expected}, but a row has {row.Length} values.");
        return System.Numerics.Tensors.TensorPrimitives.IsFiniteAll(row.Span)
            ? (FunctionFor?.Invoke(facts) ?? Function)(row)
            : throw new EegInputException(
                $"Column '{column}': a row holds NaN or an infinite value. Repair it or leave it out; EpochSet does so for recordings.");
    }

    /// <summary>
    /// The classes' probabilities in the order of the slots. A class that training did not meet has none.
    /// </summary>
    public double[] InSlots(double[] probabilities) =>
        Array.ConvertAll(Slots, slot => Array.IndexOf(Names, slot) is >= 0 and int label ? probabilities[label] : 0);

    public static double[] Widen(ReadOnlySpan<float> values) => Array.ConvertAll(values.ToArray(), value => (double)value);
}
