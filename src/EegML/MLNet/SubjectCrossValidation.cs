using EegML.Data;
using EegML.Evaluation;
using EegML.Pipelines;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.MLNet;

/// <summary>Subject-wise folds for any ML.NET estimator. ML.NET's own folds are not stratified, and its AUC fails on a fold of one class.</summary>
internal static class SubjectCrossValidation
{
    private const string SubjectText = "EegML_Subject";

    public static CrossValidationResult Run(
        IDataView data, IEstimator<ITransformer> estimator, int? foldCount, string labelColumn, string subjectColumn, int seed)
    {
        var ml = new MLContext(seed);
        DataViewSchema.Column label = TrainingRows.Column(data, labelColumn);
        if (label.Type is not BooleanDataViewType)
            throw new ArgumentOutOfRangeException(nameof(data), $"Column '{labelColumn}': expected Boolean, but it is {label.Type}.");
        if (TrainingRows.Column(data, subjectColumn) is { Type: KeyDataViewType })
            (data, subjectColumn) = (ml.Transforms.Conversion.MapKeyToValue(SubjectText, subjectColumn).Fit(data).Transform(data), SubjectText);
        data = ml.Transforms.Conversion.ConvertType(SubjectText, subjectColumn, DataKind.String).Fit(data).Transform(data);
        (string Id, IEnumerable<string> Labels)[] people =
            [.. data.GetColumn<string>(SubjectText)
                .Zip(data.GetColumn<bool>(labelColumn))
                .GroupBy(row => row.First, (id, rows) => (id, rows.Select(row => $"{row.Second}")))];
        var labelling = new Labelling(TrainingRows.Classify(people, label, null).Labels, [.. Enumerable.Range(0, people.Length)]);
        if (labelling.FewestGroups(2) < 2 || foldCount > people.Length)
            throw new EegInputException($"Column '{subjectColumn}': {people.Length} people are too few. Each class needs two, and each fold one.");

        int[] folds = foldCount is int count ? Folds.Stratified(labelling.Labels, labelling.Groups, count, seed) : labelling.Groups;
        var probabilities = new double[people.Length][];
        for (int fold = 0; fold <= folds.Max(); fold++)
        {
            int[] heldOut = Folds.Split(folds, fold).HeldOut;
            HashSet<string> ids = [.. heldOut.Select(person => people[person].Id)];
            ITransformer model = estimator.Fit(ml.Data.FilterByCustomPredicate<Owner>(data, row => ids.Contains(row.Id)));
            foreach (int person in heldOut)
            {
                IDataView scored = model.Transform(ml.Data.FilterByCustomPredicate<Owner>(data, row => row.Id != people[person].Id));
                double probability = scored.GetColumn<float>(TrainingRows.Column(scored, nameof(EegPrediction.Probability)))
                    .Average(value => (double)value);
                probabilities[person] = double.IsNaN(probability)
                    ? throw new EegInputException(
                        $"The pipeline gave subject {people[person].Id} a probability that is not a number. Check their features.")
                    : [probability, 1 - probability];
            }
        }

        var zone = new UndecidedZone();
        SubjectMetrics metrics = new Bootstrap(labelling, probabilities, seed).Metrics(zone);
        SubjectPrediction[] predictions =
        [
            .. people.Select((person, i) => new SubjectPrediction(
                person.Id, person.Labels.First(), $"{probabilities[i][0] > 0.5}",
                probabilities[i], folds[i] + 1, Repeat: 1, zone.Holds(probabilities[i]))),
        ];
        return new(metrics, predictions, [.. Audit.Constants([("the estimator", predictions, metrics.Auc)])]);
    }

    private sealed class Owner
    {
        [ColumnName(SubjectText)]
        public string Id { get; set; } = "";
    }
}
