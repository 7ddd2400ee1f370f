using EegML.Data;
using EegML.Evaluation;
using EegML.Models;

namespace EegML;

/// <summary>A model that was set to a clinic, and what to expect of it there.</summary>
public sealed record Adaptation
{
    internal Adaptation()
    {
    }

    /// <summary>The adapted model.</summary>
    public required EegModel Model { get; init; }

    /// <summary>The number of healthy people in its reference.</summary>
    public required int Healthy { get; init; }

    /// <summary>The number of local patients.</summary>
    public required int Patients { get; init; }

    /// <summary>The false-alarm rate on average over references of this size. It is at most the wanted one.</summary>
    public required double ExpectedFalseAlarms { get; init; }

    /// <summary>Where the real false-alarm rate lies for 95 in 100 references of this size.</summary>
    public required Interval FalseAlarmInterval { get; init; }

    /// <summary>Whether the probability was recalibrated on the local people.</summary>
    public required bool IsRecalibrated { get; init; }

    /// <summary>The share of the local patients whose verdict is the condition; null without patients.</summary>
    public double? Sensitivity { get; init; }

    /// <summary>Its 95% interval.</summary>
    public Interval? SensitivityInterval { get; init; }

    /// <summary>
    /// The share of the healthy people whose verdict is healthy, each judged against the others; null without patients.
    /// </summary>
    public double? Specificity { get; init; }

    /// <summary>Its 95% interval.</summary>
    public Interval? SpecificityInterval { get; init; }

    /// <summary>What was odd about the local people. It is not saved, as it names them.</summary>
    public required IReadOnlyList<EegWarning> Warnings { get; init; }

    /// <summary>The figures in plain words, a paragraph a line.</summary>
    public string ToText()
    {
        static string Span(Interval interval) => $"{Prose.Percent(interval.Low)} to {Prose.Percent(interval.High)}";
        LocalReference reference = Model.Definition.Reference!;
        string rule = $"{reference.Rule()}\nFalse alarms: {Prose.Percent(reference.FalseAlarms)} wanted, and "
            + $"{Prose.Percent(ExpectedFalseAlarms)} expected. With {Healthy} people, the real rate may lie anywhere "
            + $"from {Span(FalseAlarmInterval)} (95% interval). More people narrow that.";
        if (Sensitivity is not double found || Specificity is not double cleared)
            return $"{rule}\nThe cohort has no patients, so how many the model finds here is unknown.";
        return $"{rule}\nWith each person left out in turn, the sensitivity is {Prose.Percent(found)} "
            + $"({Span(SensitivityInterval!)}) of {Prose.Count(Patients, "patient")}, and the specificity "
            + $"{Prose.Percent(cleared)} ({Span(SpecificityInterval!)}), which follows from the rate."
            + (IsRecalibrated ? "\nThe probability was recalibrated on these people." : "");
    }
}
