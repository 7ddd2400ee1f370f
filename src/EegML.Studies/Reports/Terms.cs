namespace EegML.Studies.Reports;

/// <summary>
/// The evaluation report's terms, each with a line of plain words that is shown where the term first stands.
/// </summary>
internal static class Terms
{
    public static readonly (string, string) HeldOut = (
        "Held out", "Scored by a model that saw none of that person's recordings while it was trained.");

    public static readonly (string, string) OutsideTest = (
        "Outside test",
        "A saved model scored these people. That is a fair test only if none of them trained it, "
            + "which the model cannot always tell.");

    public static readonly (string, string)[] Answer =
    [
        ("Balanced accuracy",
            "The share classed right, averaged over the classes so that a large class counts no more."),
        ("AUC", "How often, of two people from different classes, the scores rank them rightly: 0.5 is guessing, "
            + "1 is perfect."),
        ("95% interval", "The range that the figure could plausibly take with other people like these."),
    ];

    public static readonly (string, string) Permutation = (
        "Permutation p",
        "How often shuffled labels did as well as the true ones. Under 0.05, luck is an unlikely cause.");

    public static readonly (string, string)[] Pipelines =
    [
        ("Pipeline", "One recipe for getting from the EEG to a score: features and a classifier."),
        ("Accuracy", "The share of everyone who was classed right. It flatters when one class is much larger."),
        ("Brier", "The mean squared error of the probabilities: 0 is perfect, and always saying one half gives 0.25."),
        ("Undecided", "The share whose probability was too near the middle for a verdict."),
    ];

    public static readonly (string, string) CorrectedP = (
        "Corrected p", "How often luck alone gives so large a gap, allowing for the number of tests (Holm's method).");

    public static readonly (string, string)[] Baselines =
    [
        ("Baseline", "A rule that guesses each person's class from one fact, such as age, and no EEG feature."),
        ("Confound",
            "A fact that differs between the classes, so that a classifier might learn it and not the condition."),
        ("p", "How often luck alone ties a fact so closely to the class. Corrected p allows for testing many facts."),
    ];

    public static readonly (string, string)[] Sites =
    [
        ("False alarms", "The share of those outside the positive class who were called positive."),
        ("Within sites", "The AUC over pairs of people from one site. The pooled AUC also compares people of "
            + "different sites, so differences between the sites can raise or lower it."),
    ];

    public static readonly (string, string) Matched = (
        "Alike in",
        "Only people who match in that confound are compared. An interval above 0.5 means that something is left.");

    public static readonly (string, string)[] Figures =
    [
        ("ROC", "The curve of those found against false alarms. The nearer the top left corner, "
            + "the better; AUC is the area under it."),
        ("Calibration", "Whether the probabilities mean what they say: of people given 0.8, "
            + "about 8 in 10 should be in that class."),
    ];

    public static readonly (string, string) Confusion = (
        "Confusion table", "Each row is a true class, and each column what the classifier called those people.");

    public static readonly (string, string) Epoch = (
        "Epoch", "One of the short, equal pieces into which a recording is cut.");

    public static (string, string)[] Rates(string positive) =>
    [
        ("Sensitivity", $"The share of class {positive} that was found."),
        ("Specificity", $"The share of everyone else who was rightly not called {positive}."),
    ];
}
