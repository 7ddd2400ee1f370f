using EegML.Features;
using EegML.Learning;
using EegML.Models;
using EegML.Settings;
using EegML.Signals;

namespace EegML.MLNet;

/// <summary>
/// With a layout, the branches extract their own features from epochs. Without one, the input is the features.
/// </summary>
[Component("classify")]
internal sealed record ClassifyFunction : RowFunction
{
    public required string[] Classes { get; init; }

    public SavedLayout? Layout { get; init; }

    /// <summary>The further ways in which branches read a recording, after that of <see cref="Layout"/>.</summary>
    public SavedLayout[] OtherLayouts { get; init; } = [];

    public int FeatureCount { get; init; }

    public required ModelBranch[] Branches { get; init; }

    /// <inheritdoc cref="RowKernel.Slots"/>
    public string[]? Slots { get; init; }

    /// <inheritdoc cref="RowKernel.IsKeyed"/>
    public bool IsKeyed { get; init; }

    /// <summary>The facts that the model adds its vote to, if any. A row does not carry them.</summary>
    public string? AddedTo { get; init; }

    /// <summary>A function from rows of epochs.</summary>
    public static ClassifyFunction Of(string[] classes, EpochLayout[] layouts, ModelBranch[] branches) => new()
    {
        Input = EpochRow.EpochsColumn,
        Classes = classes,
        Layout = SavedLayout.Of(layouts[0]),
        OtherLayouts = [.. layouts.Skip(1).Select(SavedLayout.Of)],
        Branches = branches,
    };

    /// <summary>The features of some epochs: one row for them all, or one each.</summary>
    public static FeatureMatrix Rows(ReadOnlyMemory<float> epochs, FeatureSet features, RowLevel level)
    {
        int size = level == RowLevel.Epoch || epochs.IsEmpty ? features.Layout.EpochSize : epochs.Length;
        var rows = new FeatureMatrix(epochs.Length / size, features.Names.Length);
        for (int row = 0; row < rows.Rows; row++)
            RowKernel.Widen(features.Compute(epochs.Slice(row * size, size))).CopyTo(rows[row]);
        return rows;
    }

    public override RowKernel Bind() =>
        (Layout is null ? BindFeatures() : BindEpochs()) with { Slots = Slots ?? Classes, IsKeyed = IsKeyed };

    private RowKernel BindFeatures()
    {
        RequireFit(Array.TrueForAll(Branches, branch => branch.Chain.Takes(FeatureCount, Classes.Length)));
        return new(Classes, null, FeatureCount, TakesEpochs: false, row =>
            Vote(_ => FeatureMatrix.Of([RowKernel.Widen(row.Span)])));
    }

    private RowKernel BindEpochs()
    {
        EpochLayout[] layouts = [Layout!.ToLayout(), .. OtherLayouts.Select(layout => layout.ToLayout())];
        RequireFit(Array.TrueForAll(Branches, branch => branch.Signal < layouts.Length));
        FeatureSet[] features = [.. Branches.Select(branch => new FeatureSet(branch.Features, layouts[branch.Signal]))];
        for (int i = 0; i < Branches.Length; i++)
            RequireFit(Branches[i].Chain.Takes(features[i].Names.Length, Classes.Length));

        // A row of several readings may have any length, and is checked as it is split.
        return new(Classes, null, layouts.Length == 1 ? layouts[0].EpochSize : 1, TakesEpochs: true, row =>
        {
            ReadOnlyMemory<float>[] readings = EpochTensor.Split(row, layouts);
            return Vote(i => Rows(readings[Branches[i].Signal], features[i], Branches[i].Level));
        });
    }

    // A branch that gets no rows sits out, and the others share its weight.
    private double[] Vote(Func<int, FeatureMatrix> rowsOfBranch)
    {
        if (AddedTo is not null)
        {
            throw new Data.EegInputException(
                $"The model needs each person's {AddedTo}, which rows do not carry. Open it with EegModel.Load.");
        }

        var mean = new double[Classes.Length];
        double absentWeight = 0;
        for (int i = 0; i < Branches.Length; i++)
        {
            FeatureMatrix rows = rowsOfBranch(i);
            if (rows.Rows == 0)
                absentWeight += Branches[i].Weight;
            else
                Vectors.AddScaled(mean, Branches[i].Chain.Predict(rows, Classes.Length), Branches[i].Weight);
        }

        return absentWeight < 1 - 1e-9
            ? Array.ConvertAll(mean, probability => probability / (1 - absentWeight))
            : throw new Data.EegInputException($"Column '{Input}': a row holds no epochs that this pipeline reads.");
    }
}
