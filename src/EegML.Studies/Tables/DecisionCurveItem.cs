using EegML.Evaluation;
using EegML.Settings;
using EegML.Studies.Figures;

namespace EegML.Studies.Tables;

/// <summary>The predictive values and the net benefit of the verdicts, where the condition is so common.</summary>
[Component("decision-curve")]
public sealed record DecisionCurveItem : StudyItem, ISelfChecking
{
    private static readonly double[] Thresholds = [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9];

    /// <summary>The share of those tested who are in the positive class.</summary>
    [Within(0, 1, ExcludesMinimum = true, ExcludesMaximum = true)]
    public double? Prevalence { get; init; }

    string? ISelfChecking.Fault() =>
        Prevalence is null ? "decision-curve needs a prevalence, such as 'prevalence: 0.05'." : null;

    internal override Func<Findings, StudyOutput> Begin(StudyRun study)
    {
        Require(study.Features.Cohort);
        return findings => Of(findings.Result);
    }

    internal void Require(Data.Cohort cohort)
    {
        SettingsValidator.Check(this);
        ClinicalQuestions.RequireTwoClasses(cohort, "A decision curve");
    }

    internal StudyOutput Of(EvaluationResult result)
    {
        const string Title = "Is it of use?";
        ClinicalUse[] shown = [.. Uses(ExperimentResults.HeadlineOf(result))];
        var values = new StudyTable(
            "predictive-values",
            "Predictive values",
            "Of those with a positive verdict, the share who have the condition (ppv), and of the others the share "
                + "who do not (npv). The bounds take both rates at the same end of their 95% intervals.",
            ["pipeline", "prevalence", "ppv", "ppvLow", "ppvHigh", "npv", "npvLow", "npvHigh"],
            result.Pipelines.SelectMany(Uses, (_, one) => (object?[])
            [
                one.Name, Prevalence, one.Estimate.Ppv, one.Worst.Ppv, one.Best.Ppv,
                one.Estimate.Npv, one.Worst.Npv, one.Best.Npv,
            ]));
        var everyone = new TestRates(Sensitivity: 1, Specificity: 0, Prevalence.GetValueOrDefault());
        var curve = new StudyTable(
            "decision-curve",
            "Net benefit",
            "The net benefit of acting on positive verdicts, and on everyone. That of acting on no one is 0.",
            ["pipeline", "threshold", "netBenefit", "everyone"],
            shown.SelectMany(_ => Thresholds, (one, at) =>
                (object?[])[one.Name, at, one.Estimate.NetBenefit(at), everyone.NetBenefit(at)]));
        Figure figure = ClinicalFigures.DecisionCurve([.. shown.Select(one => (one.Name, one.Estimate))], everyone);
        return new(Title, [values, curve], [figure]) { Sentence = Sentence(shown[^1]) };
    }

    private static string Sentence(ClinicalUse use)
    {
        TestRates rates = use.Estimate;
        string where = $"At a prevalence of {Prose.Number(100 * rates.Prevalence, "0.####")}%";
        if (!double.IsFinite(rates.Ppv + rates.Npv))
            return $"{where}, '{use.Name}' is of no use, as it gave everyone the same verdict.";

        // The net benefit meets that of acting on everyone at 1 - NPV, and that of acting on no one at the PPV.
        string benefit = rates.Sensitivity + rates.Specificity > 1
            ? "acting on them beats acting on everyone or on no one if the risk that warrants action lies between "
                + $"{Prose.Percent(1 - rates.Npv)} and {Prose.Percent(rates.Ppv)}"
            : "acting on them never beats the better of acting on everyone and on no one";
        return $"{where}, {Prose.Percent(rates.Ppv)} of the positive verdicts of '{use.Name}' would be right, and "
            + $"{Prose.Percent(rates.Npv)} of the negative ones; {benefit}.";
    }

    private IEnumerable<ClinicalUse> Uses(PipelineResult pipeline)
    {
        ClinicalUse Use(string name, double sensitivity, Interval found, double specificity, Interval cleared)
        {
            double share = Prevalence.GetValueOrDefault();
            TestRates estimate = new(sensitivity, specificity, share);
            return new(name, estimate, new(found.Low, cleared.Low, share), new(found.High, cleared.High, share));
        }

        MetricIntervals all = pipeline.Intervals;
        yield return Use(pipeline.Name, pipeline.Sensitivity, all.Sensitivity, pipeline.Specificity, all.Specificity);
        foreach ((string name, LimitResult one) in LimitItem.Reached(pipeline).Skip(1))
            yield return Use(name, one.Sensitivity, one.SensitivityInterval, one.Specificity, one.SpecificityInterval);
    }

    private sealed record ClinicalUse(string Name, TestRates Estimate, TestRates Worst, TestRates Best);
}
