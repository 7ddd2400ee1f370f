using EegML.Data;
using EegML.Learning;
using EegML.Pipelines;
using MathNet.Numerics.Statistics;

namespace EegML.Evaluation;

/// <summary>Answers the <see cref="ClinicalQuestions"/> on the folds of a finished run.</summary>
internal sealed class ClinicalRun
{
    private const double Chance = 0.5;

    private readonly ClinicalQuestions _questions;
    private readonly PipelineRun _run;
    private readonly LabelledCohort _cohort;
    private readonly int _seed;

    // By repeat, then fold.
    private readonly ClinicalFit[][] _fits;

    public ClinicalRun(
        ClinicalQuestions questions, PipelineRun run, LabelledCohort cohort, int seed, RunOptions options)
    {
        (_questions, _run, _cohort, _seed) = (questions, run, cohort, seed);
        ClinicalFit Fit(int repeat, int fold)
        {
            (int[] training, int foldSeed) = run.TrainingOf(repeat, fold);
            var log = new FitLog { Cancellation = options.Cancellation };
            try
            {
                return questions.Fit(run.Learner, run.Split.Inner(training, foldSeed), foldSeed, log);
            }
            catch (EegInputException error)
            {
                throw new EegInputException($"Pipeline '{run.Name}': {error.Message}", error);
            }
        }

        _fits =
        [
            .. run.Split.Repeats.Select((folds, repeat) =>
                options.Map("Fitting inner folds", folds.Max() + 1, fold => Fit(repeat, fold))),
        ];
    }

    /// <summary>By repeat, each subject's class by their fold's limit; or null without a limit.</summary>
    public int[][]? Verdicts => _questions.Target is null ? null : VerdictsBy(Eeg, fit => fit.Limit!);

    public PipelineResult Complete(PipelineResult result) => result with
    {
        AddedValue = _questions.Facts.Count > 0 ? Added() : null,
        Limit = Reached(Eeg, fit => fit.Limit!),
    };

    private static double Eeg(Scored one) => one.Eeg;

    private double Combined(Scored one) => one.Fit.Combined!.LogOdds(FactsOf(one), one.Eeg);

    private PersonFacts FactsOf(Scored one) => one.Case.Facts(_run.Learner.Tables.First());

    private AddedValue Added()
    {
        Bootstrap alone = Resampled(one => one.Fit.FactsAlone!.LogOdds(FactsOf(one), eeg: 0), verdicts: null);
        Bootstrap combined = Resampled(Combined, verdicts: null);
        static double Floored(double auc) => Math.Max(Chance, auc);
        (double factsAuc, double combinedAuc) = (Floored(alone.Scores.Auc()), Floored(combined.Scores.Auc()));
        double difference = combinedAuc - factsAuc;

        // Scores that ran against the labels would hide the spread, so they are resampled as if they lay at chance.
        static IEnumerable<double> Draws(Bootstrap scores)
        {
            double lift = Floored(scores.Scores.Auc()) - scores.Scores.Auc();
            return scores.Aucs.Select(auc => Floored(auc + lift));
        }

        Interval paired = Bootstrap.Percentiles([.. Draws(combined).Zip(Draws(alone), (with, bare) => with - bare)]);

        // Resampling misses the variation from training. Nothing is added unless the whole beats chance with it.
        double overChance = combined.Metrics(new(), isCrossValidated: true).Intervals.Auc.Low - Chance;
        double low = overChance > 0 ? paired.Low : Math.Min(paired.Low, overChance);
        return new()
        {
            Facts = _questions.Facts,
            FactsAuc = factsAuc,
            CombinedAuc = combinedAuc,
            Difference = difference,
            Interval = new(Math.Min(low, difference), Math.Max(paired.High, difference)),
            Missing = _questions.Missing(_cohort.Features.Cohort),
            Limit = Reached(Combined, fit => fit.CombinedLimit!),
        };
    }

    private LimitResult? Reached(Func<Scored, double> score, Func<ClinicalFit, DecisionLimit> limitOf)
    {
        if (_questions.Target is not LimitTarget target)
            return null;
        SubjectMetrics metrics = Resampled(score, VerdictsBy(score, limitOf)).Metrics(new());
        return new()
        {
            WantedSensitivity = target.IsSensitivity ? target.Share : null,
            WantedSpecificity = target.IsSensitivity ? null : target.Share,
            Probability = _fits.SelectMany(fits => fits, (_, fit) => limitOf(fit).Probability).Median(),
            Sensitivity = metrics.Sensitivity,
            SensitivityInterval = metrics.Intervals.Sensitivity,
            Specificity = metrics.Specificity,
            SpecificityInterval = metrics.Intervals.Specificity,
        };
    }

    private int[][] VerdictsBy(Func<Scored, double> score, Func<ClinicalFit, DecisionLimit> limitOf) =>
    [
        .. BySubject(one => score(one) - limitOf(one.Fit).LogOdds)
            .Select(margins => Array.ConvertAll(margins, margin => margin > 0 ? 0 : 1)),
    ];

    private Bootstrap Resampled(Func<Scored, double> score, int[][]? verdicts)
    {
        double[][][] repeats =
            [.. BySubject(score).Select(all => Array.ConvertAll(all, DecisionLimit.ProbabilitiesOf))];
        return Bootstrap.Pooled(_cohort.Labelling, repeats, verdicts, _seed);
    }

    // By repeat, then subject. One who was held out at several sites gets the mean.
    private IEnumerable<double[]> BySubject(Func<Scored, double> value) =>
        _run.Split.Repeats.Select((folds, repeat) => _run.Split.Cases
            .Select((one, i) => new Scored(one, _fits[repeat][folds[i]], DecisionLimit.LogOddsOf(_run.Of(repeat, i))))
            .GroupBy(one => one.Case.Subject)
            .OrderBy(own => own.Key)
            .Select(own => own.Average(value))
            .ToArray());

    /// <summary>A held-out case, with what its fold fitted and the log-odds that its EEG got.</summary>
    private sealed record Scored(Case Case, ClinicalFit Fit, double Eeg);
}
