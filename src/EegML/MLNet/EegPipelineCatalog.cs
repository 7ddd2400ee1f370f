using EegML.MLNet;
using BinaryTrainers = Microsoft.ML.BinaryClassificationCatalog.BinaryClassificationTrainers;
using MulticlassTrainers = Microsoft.ML.MulticlassClassificationCatalog.MulticlassClassificationTrainers;

namespace EegML;

#pragma warning disable RS0026 // The overloads differ in a required parameter, so no call is ambiguous.

/// <summary>Adds whole pipelines to ML.NET's trainers: one estimator from rows of epochs to predictions.</summary>
/// <remarks>
/// It fits what <see cref="EegModel.Train"/> fits, votes and grids included, and holds the training rows in memory
/// while it does. A subject's rows are taken together in training; each row is scored on its own.
/// </remarks>
public static class EegPipelineCatalog
{
    /// <summary>A pipeline on a boolean label. It gives the columns of <see cref="EegPrediction"/>.</summary>
    /// <param name="catalog">The trainers.</param>
    /// <param name="pipeline">The pipeline.</param>
    /// <param name="epochs">
    /// The set that the rows come from. Make it with <see cref="EpochSet.For"/> if the pipeline has channels, a rate,
    /// cleaning or epochs of its own.
    /// </param>
    /// <param name="labelColumnName">The column of labels.</param>
    /// <param name="subjectColumnName">The column that says whose row it is; null if each is another person's.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <example><code>
    /// EpochSet epochs = EpochSet.For(cohort, pipeline);
    /// IDataView rows = ml.Data.LoadFromEnumerable(epochs.Rows());
    /// EegTransformer model = ml.BinaryClassification.Trainers.EegPipeline(pipeline, epochs).Fit(rows);
    /// </code></example>
    public static EegEstimator EegPipeline(
        this BinaryTrainers catalog,
        Pipeline pipeline,
        EpochSet epochs,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(pipeline, ReadingsOf(epochs), labelColumnName, subjectColumnName, seed, isKeyed: false);

    /// <summary>A pipeline on a boolean label, for rows of epochs that are cleaned and cut already.</summary>
    /// <example><code>
    /// EegEstimator trainer = ml.BinaryClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs.Layout);
    /// IDataView scored = trainer.Fit(rows).Transform(rows);
    /// </code></example>
    public static EegEstimator EegPipeline(
        this BinaryTrainers catalog,
        Pipeline pipeline,
        EpochLayout layout,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(pipeline, ReadingsOf(layout), labelColumnName, subjectColumnName, seed, isKeyed: false);

    /// <summary>A pipeline on a key label. It gives the columns of <see cref="EegCatalog.EegClassifier"/>.</summary>
    /// <example><code>
    /// var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
    ///     .Append(ml.MulticlassClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs));
    /// IDataView scored = trainer.Fit(rows).Transform(rows);
    /// </code></example>
    public static EegEstimator EegPipeline(
        this MulticlassTrainers catalog,
        Pipeline pipeline,
        EpochSet epochs,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(pipeline, ReadingsOf(epochs), labelColumnName, subjectColumnName, seed, isKeyed: true);

    /// <summary>A pipeline on a key label, for rows of epochs that are cleaned and cut already.</summary>
    /// <example><code>
    /// var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
    ///     .Append(ml.MulticlassClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs.Layout));
    /// IDataView scored = trainer.Fit(rows).Transform(rows);
    /// </code></example>
    public static EegEstimator EegPipeline(
        this MulticlassTrainers catalog,
        Pipeline pipeline,
        EpochLayout layout,
        string labelColumnName = "Label",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(pipeline, ReadingsOf(layout), labelColumnName, subjectColumnName, seed, isKeyed: true);

    private static RowReadings ReadingsOf(EpochSet epochs)
    {
        ArgumentNullException.ThrowIfNull(epochs);
        return epochs.Readings;
    }

    private static RowReadings ReadingsOf(EpochLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        Settings.SettingsValidator.Check(SavedLayout.Of(layout));
        return RowReadings.Of(layout);
    }
}
