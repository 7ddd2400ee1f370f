using EegML.Evaluation;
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

    public static string Of(ScoreBatch batch, ScoredSubject person)
    {
        var page = new HtmlPage($"EEG score of {person.Subject.Id}");
        page.Section(() => Person(page, batch, person.Score));
        return page.ToString();
    }

    private static void Person(HtmlPage page, ScoreBatch batch, SubjectScore score)
    {
        EegModel model = batch.Model;
        page.Heading(1, score.Subject);
        page.Paragraph(Verdict(model, score), "answer");
        if (batch.Caution is string caution)
            page.Paragraph(caution, "warning");
        if (model.Definition.Reference is LocalReference reference)
            page.Paragraph(AboutTheReference(reference, model, score));
        if (model.Definition.Limit is DecisionLimit limit)
        {
            page.Paragraph($"The verdict is {model.ClassNames[0]} for a probability above "
                + $"{Answer.Share(limit.Probability)}, a limit that training chose for {limit.Target.Describe()}.");
        }

        if (model.Definition.WithFacts is FactModel facts)
        {
            page.Paragraph(facts.EegWeight > 0
                ? $"The probability joins the EEG with the person's {facts.Names}. What follows is the EEG's part."
                : $"The probability comes from their {facts.Names} alone, as the EEG added nothing in training.");
        }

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
        (string[] names, GroupSpectrum[] groups) = ([.. model.ClassNames], [.. signal.GroupSpectra]);
        string title = "Spectrum against the training groups";
        LocalReference? local = model.Definition.Reference;
        if (local?.Spectra[score.Signal] is [GroupSpectrum own])
        {
            names = Array.ConvertAll(names, name => $"{name} (training)");
            (names[local.HealthyClass], groups[local.HealthyClass]) = ("your healthy people", own);
            title = "Spectrum against your healthy people";
        }

        groups = Array.ConvertAll(groups, group => group.UpTo(highest));
        SpectrumProfile spectrum = score.Spectrum.UpTo(highest);
        page.Show(
            ContributionGrid.Of(score.Explanation, NameOf(model, score.Explanation.Class)),
            SpectrumFigures.Groups(names, groups, spectrum, title));
        page.Show(SpectrumFigures.Maps(model.LayoutOf(score.Signal).Channels, names, groups, spectrum));
        if (NetworkFigures.Of(model, score.Voters) is { Length: > 0 } filters)
            page.Show(filters);
        page.Paragraph(AboutTheModel(model, score), "note");
    }

    private static string NameOf(EegModel model, string label) =>
        model.ClassNames[Array.IndexOf(model.Definition.Classes, label)];

    private static string Verdict(EegModel model, SubjectScore score)
    {
        bool Has(string code) => score.Warnings.Any(warning => warning.Code == code);
        string verdict = score.Verdict switch
        {
            null when Has("unlike-training") => "Undecided, as the recording is unlike the training data",
            null when Has(AgeRange.Code) => "Undecided, as the model knows no patients near this age",
            null => "Undecided, as it is too close to call",
            string label when model.Definition.Limit is not null =>
                $"Counted in the group \u201c{NameOf(model, label)}\u201d",
            string label when NameOf(model, label) == label => $"Most like class {label}",
            string label => $"Most like the group \u201c{NameOf(model, label)}\u201d",
        };
        SignalPlan plan = model.Definition.Signals[score.Signal].Plan;
        string amount = plan.Input.Amount(plan, score.Epochs);
        if (model.Definition.Reference is not LocalReference reference)
            return $"{verdict}: the probability {Probabilities(model, score)}, from {amount}.";

        if (score.Verdict == model.Classes[reference.HealthyClass])
            verdict = $"Counted in the group \u201c{NameOf(model, score.Verdict)}\u201d";
        int lower = reference.Scores.Count(other => other < score.Evidence);
        string rank = $"higher than {lower} of your {reference.Scores.Length} healthy people";
        return $"{verdict}: the score is {rank}, from {amount}.";
    }

    private static string AboutTheReference(LocalReference reference, EegModel model, SubjectScore score)
    {
        string basis = reference.Recalibration is null
            ? "as the model was trained; that may be far off here, and does not decide the verdict"
            : $"recalibrated on those people and your {reference.Patients} patients";
        return $"{reference.Rule()} On average, at most {Prose.Number(100 * reference.FalseAlarms)}% of healthy people "
            + $"like them score so high. The probability {Probabilities(model, score)}, {basis}.";
    }

    private static string Probabilities(EegModel model, SubjectScore score)
    {
        IEnumerable<string> shown = model.ClassNames.Take(model.Classes.Count == 2 ? 1 : model.Classes.Count);
        string Probability(string name, int index) =>
            $"of {name} {(index == 0 ? "is " : "")}{Answer.Share(score.Probabilities[index])}";
        return string.Join(", ", shown.Select(Probability));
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
        string adapted = model.Definition.Reference is { } reference ? $", and adapted on {reference.Cohort}" : "";
        return $"Model '{training.Pipeline}', trained on {sizes} from {training.Cohort}{adapted}. {voters}"
            + "The probability at the top takes no account of how common each class is where this person comes from. "
            + Product.Disclaimer;
    }
}
