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
    /// <example><code>
    /// EegEstimator extract = ml.Transforms.Eeg()
    ///     .Extract("Features", epochs.Layout, [new BandPowerExtractor(), new HjorthExtractor()]);
    /// IDataView features = extract.Fit(rows).Transform(rows);
    /// </code></example>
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
    /// <example><code>
    /// EegEstimator select = ml.Transforms.Eeg().Step("Features", new SelectStep { Count = 5 });
    /// IDataView selected = select.Fit(features).Transform(features);
    /// </code></example>
    public EegEstimator Step(
        string outputColumnName,
        FeatureStep step,
        string? inputColumnName = null,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Fitting(outputColumnName, step, new(inputColumnName, labelColumnName, subjectColumnName), seed);

    /// <summary>Removes each site's shift and scale by ComBat. A site that training did not see is refused.</summary>
    /// <param name="outputColumnName">The column of harmonised features.</param>
    /// <param name="siteColumnName">The column of sites.</param>
    /// <param name="keep">The columns of facts whose effect is kept, such as age.</param>
    /// <param name="inputColumnName">The column of features; by default the output's.</param>
    /// <param name="labelColumnName">The labels, which only fitting reads; or null for plain ComBat.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each is another's.</param>
    /// <example><code>
    /// EegEstimator harmonise = ml.Transforms.Eeg().Harmonise("Features", "Site", keep: ["Age"]);
    /// IDataView corrected = harmonise.Fit(features).Transform(features);
    /// </code></example>
    public EegEstimator Harmonise(
        string outputColumnName,
        string siteColumnName,
        IReadOnlyList<string>? keep = null,
        string? inputColumnName = null,
        string? labelColumnName = "Label",
        string? subjectColumnName = "Subject")
    {
        ArgumentNullException.ThrowIfNull(siteColumnName);
        var step = new CombatStep { Site = siteColumnName, Keep = keep ?? [] };
        return Fitting(outputColumnName, step, new(inputColumnName, labelColumnName, subjectColumnName), seed: 0);
    }

    /// <summary>Takes from each feature its least-squares fit on facts such as age and sex.</summary>
    /// <param name="outputColumnName">The column of changed features.</param>
    /// <param name="factColumnNames">The columns of the facts.</param>
    /// <param name="inputColumnName">The column of features; by default the output's.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each is another's.</param>
    /// <example><code>
    /// EegEstimator regress = ml.Transforms.Eeg().RegressOut("Features", ["Age", "Site"]);
    /// IDataView corrected = regress.Fit(features).Transform(features);
    /// </code></example>
    public EegEstimator RegressOut(
        string outputColumnName,
        IReadOnlyList<string> factColumnNames,
        string? inputColumnName = null,
        string? subjectColumnName = "Subject")
#pragma warning restore CA1822
    {
        ArgumentNullException.ThrowIfNull(factColumnNames);
        var step = new RegressOutStep { Facts = factColumnNames };
        return Fitting(outputColumnName, step, new(inputColumnName, null, subjectColumnName), seed: 0);
    }

    /// <summary>The fourteen spectral features of each channel.</summary>
    /// <example><code>
    /// EegEstimator extract = ml.Transforms.Eeg().Spectral("Features", epochs.Layout, new() { Channels = ["O1"] });
    /// IDataView features = extract.Fit(rows).Transform(rows);
    /// </code></example>
    public EegEstimator Spectral(
        string outputColumnName, EpochLayout layout, SpectralExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);

    /// <summary>The power of each channel in each band.</summary>
    /// <example><code>
    /// EegEstimator extract = ml.Transforms.Eeg().BandPower("Features", epochs.Layout);
    /// IDataView features = extract.Fit(rows).Transform(rows);
    /// </code></example>
    public EegEstimator BandPower(
        string outputColumnName, EpochLayout layout, BandPowerExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);

    /// <summary>The matrix logarithm of the channels' covariance in each band.</summary>
    /// <example><code>
    /// EegEstimator extract = ml.Transforms.Eeg().BandCovariance("Features", epochs.Layout);
    /// IDataView features = extract.Fit(rows).Transform(rows);
    /// </code></example>
    public EegEstimator BandCovariance(
        string outputColumnName, EpochLayout layout, BandCovarianceExtractor? options = null, string inputColumnName = EpochRow.EpochsColumn) =>
        Extract(outputColumnName, layout, [options ?? new()], inputColumnName);

    private static EegEstimator Fitting(string output, FeatureStep step, TrainingColumns columns, int seed)
    {
        ArgumentNullException.ThrowIfNull(step);
        SettingsValidator.Check(step);
        string input = columns.Values ?? output;
        columns = columns with
        {
            Values = input,
            Label = step.UsesLabels ? columns.Label : null,
            Facts = [.. step.NeededFacts],
        };
        return new(input, output, data =>
        {
            var rows = new TrainingRows(data, columns);
            (FeatureMatrix[] people, string[] names) = rows.Features();
            TrainingSet training = ChainTrainer.Stack(people, names, seed, rows.Facts);
            Labelling byRow = rows.Labelling.Select(training.Groups);
            int classes = Math.Max(1, rows.Classes.Length);
            training = training with { Labels = byRow.Labels, Groups = byRow.Groups, ClassCount = classes };
            FittedStep fitted = step.Fit(training);
            return new StepFunction { Input = input, Output = output, InputNames = names, Step = fitted };
        });
    }
}
