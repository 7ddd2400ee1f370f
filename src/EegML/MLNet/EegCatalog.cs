using System.Reflection;
using EegML.Data;
using EegML.Evaluation;
using EegML.Learning;
using EegML.MLNet;
using EegML.Models;
using Microsoft.ML;

namespace EegML;

/// <summary>
/// Adds EegML to ML.NET's catalogs. Trainers give an <see cref="EegPrediction"/> unless they say otherwise.
/// </summary>
/// <remarks>In the examples, <c>epochs</c>, <c>rows</c> and <c>features</c> are those of <see cref="Eeg"/>'s.</remarks>
public static class EegCatalog
{
    /// <summary>EegML's feature extractors and fitted steps.</summary>
    /// <example><code>
    /// var epochs = new EpochSet(cohort);
    /// IDataView rows = ml.Data.LoadFromEnumerable(epochs.Rows());
    /// IDataView features = ml.Transforms.Eeg().BandPower("Features", epochs.Layout).Fit(rows).Transform(rows);
    /// </code></example>
    public static EegTransformsCatalog Eeg(this TransformsCatalog catalog) => new();

    /// <summary>Linear discriminant analysis.</summary>
    /// <param name="catalog">The trainers.</param>
    /// <param name="labelColumnName">The column of boolean labels.</param>
    /// <param name="featureColumnName">The column of features.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each row is another person.</param>
    /// <param name="shrinkage">From 0 to 1; by default the Ledoit-Wolf estimate.</param>
    /// <example><code>
    /// EegTransformer model = ml.BinaryClassification.Trainers.Lda(shrinkage: 0.5).Fit(features);
    /// </code></example>
    public static EegEstimator Lda(
        this BinaryClassificationCatalog.BinaryClassificationTrainers catalog,
        string labelColumnName = "Label",
        string featureColumnName = "Features",
        string? subjectColumnName = "Subject",
        double? shrinkage = null) =>
        catalog.EegBinary(
            new LdaClassifier { Shrinkage = shrinkage }, labelColumnName, featureColumnName, subjectColumnName);

    /// <summary>Any EegML classifier on two classes. Its calibration and early stopping keep each person's rows together.</summary>
    /// <param name="catalog">The trainers.</param>
    /// <param name="classifier">The classifier, such as a <see cref="FastTreeClassifier"/>.</param>
    /// <param name="labelColumnName">The column of boolean labels.</param>
    /// <param name="featureColumnName">The column of features.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each row is another person.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <example><code>
    /// EegTransformer model = ml.BinaryClassification.Trainers.EegBinary(new LogisticClassifier()).Fit(features);
    /// </code></example>
    public static EegEstimator EegBinary(
        this BinaryClassificationCatalog.BinaryClassificationTrainers catalog,
        Classifier classifier,
        string labelColumnName = "Label",
        string featureColumnName = "Features",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(classifier, new(featureColumnName, labelColumnName, subjectColumnName), null, seed);

    /// <summary>Any EegML classifier on two or more classes that are named in text.</summary>
    /// <remarks>For ML.NET's own multiclass evaluator and cross-validation, use <see cref="EegClassifier"/>.</remarks>
    /// <param name="catalog">The trainers.</param>
    /// <param name="classifier">The classifier.</param>
    /// <param name="classes">The order of the classes, the positive one first. By default sorted, with a control-like name last.</param>
    /// <param name="labelColumnName">The column of class names.</param>
    /// <param name="featureColumnName">The column of features.</param>
    /// <param name="subjectColumnName">The column that says whose row it is, or null if each row is another person.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <example><code>
    /// EegEstimator trainer = ml.MulticlassClassification.Trainers.EegMulticlass(new LogisticClassifier());
    /// IDataView scored = trainer.Fit(features).Transform(features);
    /// </code></example>
    public static EegEstimator EegMulticlass(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog,
        Classifier classifier,
        IReadOnlyList<string>? classes = null,
        string labelColumnName = "Class",
        string featureColumnName = "Features",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(classifier, new(featureColumnName, labelColumnName, subjectColumnName), classes, seed);

    /// <summary>
    /// Any EegML classifier as one of ML.NET's multiclass trainers. It gives <c>Score</c>, the probabilities in the
    /// key's order, <c>PredictedLabel</c>, a key, and <c>PredictedClass</c>.
    /// </summary>
    /// <param name="catalog">The trainers.</param>
    /// <param name="classifier">The classifier.</param>
    /// <param name="labelColumnName">The column of key labels.</param>
    /// <param name="featureColumnName">The column of features.</param>
    /// <param name="subjectColumnName">The column that says whose row it is; null if each is another person's.</param>
    /// <param name="seed">The source of all randomness.</param>
    /// <example><code>
    /// var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
    ///     .Append(ml.MulticlassClassification.Trainers.EegClassifier(new LogisticClassifier()));
    /// IDataView scored = trainer.Fit(features).Transform(features);
    /// </code></example>
    public static EegEstimator EegClassifier(
        this MulticlassClassificationCatalog.MulticlassClassificationTrainers catalog,
        Classifier classifier,
        string labelColumnName = "Label",
        string featureColumnName = "Features",
        string? subjectColumnName = "Subject",
        int seed = 0) =>
        Trainers.Of(classifier, new(featureColumnName, labelColumnName, subjectColumnName), null, seed, isKeyed: true);

    /// <summary>
    /// Cross-validates any ML.NET pipeline that gives a Probability column, with each person on one side of every split. Extract and
    /// cache the features first, so that they are computed once.
    /// </summary>
    /// <param name="catalog">The catalog.</param>
    /// <param name="data">One row a person, or several.</param>
    /// <param name="estimator">Everything that is fitted.</param>
    /// <param name="numberOfFolds">The number of stratified folds. By default each person is held out in turn.</param>
    /// <param name="labelColumnName">The column of boolean labels.</param>
    /// <param name="subjectColumnName">The column that says whose row it is.</param>
    /// <param name="seed">The source of the folds and the intervals.</param>
    /// <example><code>
    /// EegEstimator trainer = ml.BinaryClassification.Trainers.EegBinary(new LogisticClassifier());
    /// double auc = ml.BinaryClassification.CrossValidateBySubject(features, trainer, numberOfFolds: 4).Auc;
    /// </code></example>
    public static CrossValidationResult CrossValidateBySubject(
        this BinaryClassificationCatalog catalog,
        IDataView data,
        IEstimator<ITransformer> estimator,
        int? numberOfFolds = null,
        string labelColumnName = "Label",
        string subjectColumnName = "Subject",
        int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(estimator);
        ArgumentOutOfRangeException.ThrowIfLessThan(numberOfFolds ?? 2, 2, nameof(numberOfFolds));
        return SubjectCrossValidation.Run(data, estimator, numberOfFolds, labelColumnName, subjectColumnName, seed);
    }

    /// <summary>Loads any ML.NET zip as Model.Load does, but checks it first, and restores the slot names of EegML's transformers.</summary>
    /// <param name="catalog">The catalog.</param>
    /// <param name="filePath">The zip.</param>
    /// <param name="inputSchema">The schema that it was saved with.</param>
    /// <param name="trustedAssemblies">Assemblies that the zip may name beside EegML's and ML.NET's, for custom mappings of your own.</param>
    /// <exception cref="EegInputException">The file is missing, damaged, unsafe or from a later release.</exception>
    /// <example><code>
    /// IDataView features = ml.Model.LoadEeg(modelPath, out _).Transform(rows);
    /// </code></example>
    public static ITransformer LoadEeg(
        this ModelOperationsCatalog catalog, string filePath, out DataViewSchema inputSchema, params Assembly[] trustedAssemblies)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        byte[] zip = ZipCheck.Bytes(filePath);
        ModelArchive.HasManifest(ZipCheck.Read(zip, filePath, [.. trustedAssemblies.Select(assembly => assembly.GetName().Name ?? "")]), filePath);
        try
        {
            return StockChain.Restore(
                new(0), catalog.Load(new MemoryStream(zip), out inputSchema), function => new EegTransformer(function));
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or IOException or System.Text.Json.JsonException)
        {
            throw ZipCheck.Damaged(filePath, $"ML.NET cannot load it: {error.GetBaseException().Message.TrimEnd('.')}");
        }
    }
}
