using EegML.Extraction;
using EegML.Models;
using EegML.Preparation;
using EegML.Studies.Figures;

namespace EegML.Studies.Reports;

/// <summary>One page for each person who was scored.</summary>
internal static class ScoreReport
{
    public static string Of(ScoreBatch batch)
    {
        var page = new HtmlPage("EEG scores");
        page.Warnings(batch.Faults.Select(fault => new Data.EegWarning("not-scored", fault)));
        foreach (ScoredSubject person in batch.People)
            page.Section(() => Person(page, batch, person.Score));
        return page.ToString();
    }

    private static void Person(HtmlPage page, ScoreBatch batch, SubjectScore score)
    {
        EegModel model = batch.Model;
        page.Heading(1, score.Subject);
        page.Paragraph(Verdict(model, score), "answer");
        if (batch.Prevalence is double prevalence)
            page.Paragraph(AtPrevalence(model, score, prevalence));
        if (score.Explanation.Sentence.Length > 0)
        {
            page.Paragraph(score.Explanation.Sentence);
            page.Paragraph(
                "Delta (under 4 Hz), theta (4-8), alpha (8-13) and beta (13-25) are the EEG's rhythms, each as a share "
                    + "of its power from 2 to 25 Hz. "
                    + "The alpha peak is the strongest resting rhythm at the back of the head.",
                "note");
        }

        Data.EegWarning seen =
            new("seen-in-training", "The model was trained on this recording, so the score is no test of it.");
        page.Warnings(score.SeenInTraining ? [seen, .. score.Warnings] : score.Warnings);

        if (score.Spectrum is null)
        {
            FeatureTableText.Heaviest(page, score);
            page.Paragraph(AboutTheModel(model, score), "note");
            return;
        }

        // What lies above the frequencies in use shows only the clinic's filters, and would dwarf the rest.
        ModelSignal signal = model.Definition.Signals[score.Signal];
        int highest = signal.HighestChecked;
        GroupSpectrum[] groups = Array.ConvertAll(signal.GroupSpectra, group => group.UpTo(highest));
        SpectrumProfile spectrum = score.Spectrum.UpTo(highest);
        page.Show(
            ContributionGrid.Of(score.Explanation, NameOf(model, score.Explanation.Class)),
            SpectrumFigures.Groups(model.ClassNames, groups, spectrum));
        page.Show(SpectrumFigures.Maps(model.LayoutOf(score.Signal).Channels, model.ClassNames, groups, spectrum));
        if (NetworkFigures.Of(model, score.Voters) is { Length: > 0 } filters)
            page.Show(filters);
        page.Paragraph(AboutTheModel(model, score), "note");
    }

    private static string NameOf(EegModel model, string label) =>
        model.ClassNames[Array.IndexOf(model.Definition.Classes, label)];

    private static string Verdict(EegModel model, SubjectScore score)
    {
        IEnumerable<string> shown = model.ClassNames.Take(model.Classes.Count == 2 ? 1 : model.Classes.Count);
        string Probability(string name, int index) =>
            $"of {name} {(index == 0 ? "is " : "")}{Answer.Share(score.Probabilities[index])}";
        string probabilities = string.Join(", ", shown.Select(Probability));
        bool isUnlike = score.Warnings.Any(warning => warning.Code == "unlike-training");
        string verdict = score.Verdict switch
        {
            null when isUnlike => "Undecided, as the recording is unlike the training data",
            null => "Undecided, as it is too close to call",
            string label when NameOf(model, label) == label => $"Most like class {label}",
            string label => $"Most like the group \u201c{NameOf(model, label)}\u201d",
        };
        SignalPlan plan = model.Definition.Signals[score.Signal].Plan;
        return $"{verdict}: the probability {probabilities}, from {plan.Input.Amount(plan, score.Epochs)}.";
    }

    private static string AtPrevalence(EegModel model, SubjectScore score, double prevalence) =>
        $"Where {Prose.Number(100 * prevalence, "0.####")}% of those tested are in the group "
            + $"\u201c{model.ClassNames[0]}\u201d "
        + $"(its prevalence), the probability of it becomes {Answer.Share(model.AtPrevalence(score, prevalence))}.";

    private static string AboutTheModel(EegModel model, SubjectScore score)
    {
        TrainingRecord training = model.Definition.Training;
        string sizes =
            string.Join(" and ", model.ClassNames.Zip(training.ClassSizes, (name, size) => $"{size} {name}"));
        string voters = model.Definition.Branches.Length > 1
            ? $"It is a vote, the mean of several classifiers; here these voted: {string.Join(", ", score.Voters)}. "
            : "";
        return $"Model '{training.Pipeline}', trained on {sizes} from {training.Cohort}. {voters}"
            + "The probability at the top takes no account of how common each class is where this person comes from. "
            + Product.Disclaimer;
    }
}
