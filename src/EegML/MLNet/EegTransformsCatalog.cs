using EegML.Features;
using EegML.Learning;
using EegML.MLNet;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML;

/// <summary>EegML's transforms, reached through <c>ml.Transforms.Eeg()</c>. An extractor averages over the epochs of a row.</summary>
public sealed class EegTransformsCatalog
{
    internal EegTransformsCatalog()
    {
    }

    /// <summary>Turns epoch tensors into the named features of any extractors, which share one FFT.</summary>
    /// <param name="outputColumnName">The column of features, with slot names such as <c>O1.relpower.theta</c>.</param>
    /// <param name="layout">The shape of an epoch, from <see cref="EpochSet.Layout"/>.</param>
    /// <param name="extractors">The extractors, whose outputs are joined in this order.</param>
    /// <param name="inputColumnName">The column of epochs.</param>
#pragma warning disable CA1822 // An instance method, so that it reads like ML.NET's catalogs.
    public EegEstimator Extract(
        string outputColumnName, EpochLayout layout, IReadOnlyList<Extractor> extractors, string inputColumnName = EpochRow.EpochsColumn)
    {
        ArgumentNullException.ThrowIfNull(layout);
        ArgumentNullException.ThrowIfNull(extractors);
        ArgumentOutOfRangeException.ThrowIfZero(extractors.Count);
        var function = new ExtractFunction
        {
            Input = inputColumnName,
            Output = outputColumnName,
            Layout = SavedLayout.Of(layout),
            Features = [.. extractors],
        };
        SettingsValidator.Check(function.Layout);
        return new(inputColumnName, outputColumnName, _ => function);
    }

    /// <summary>Fits a step, such as PCA, feature selection or the band search, to the training rows.</summary>
    /// <param name="outputColumnName">The column of changed features.</param>
    /// <param name="step">The step.</param>
    /// <param name="inputColumnName">The column of features; by default the output's.</param>
    /// <param name="labelColumnName">The column of labels, read only by steps that use them.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each row is another person.</param>
    /// <param name="seed">The source of all randomness.</param>
    public EegEstimator Step(
        string outputColumnName,
        FeatureStep step,
        string? inputColumnName = null,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0)
#pragma warning restore CA1822
    {
        ArgumentNullException.ThrowIfNull(step);
        SettingsValidator.Check(step);
        string input = inputColumnName ?? outputColumnName;
        return new(input, outputColumnName, data =>
        {
            var rows = new TrainingRows(data, new(input, step.UsesLabels ? labelColumnName : null, subjectColumnName));
            (FeatureMatrix[] people, string[] names) = rows.Features();
            TrainingSet training = ChainTrainer.Stack(people, names, seed, null);
            Labelling byRow = rows.Labelling.Select(training.Groups);
            int classes = Math.Max(1, rows.Classes.Length);
            training = training with { Labels = byRow.Labels, Groups = byRow.Groups, ClassCount = classes };
            FittedStep fitted = step.Fit(training);
            return new StepFunction { Input = input, Output = outputColumnName, InputNames = names, Step = fitted };
        });
    }

    /// <summary>The fourteen spectral features of each channel.</summary>
    public EegEstimator Spectral(
        string outputColumnName, EpochLayout layout, SpectralExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);

    /// <summary>The power of each channel in each band.</summary>
    public EegEstimator BandPower(
        string outputColumnName, EpochLayout layout, BandPowerExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);

    /// <summary>The matrix logarithm of the channels' covariance in each band.</summary>
    public EegEstimator BandCovariance(
        string outputColumnName, EpochLayout layout, BandCovarianceExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);
}
