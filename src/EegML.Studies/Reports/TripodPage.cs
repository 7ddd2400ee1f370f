using EegML.Preparation;

namespace EegML.Studies.Reports;

/// <summary>tripod.html: the 27 items of TRIPOD+AI (Collins et al. 2024), and where the report answers each.</summary>
internal sealed class TripodPage(ExperimentResults results, IReadOnlySet<string> places)
{
    public const string FileName = "tripod.html";

    private bool IsOutside => results.Tested is not null;

    /// <param name="results">The run.</param>
    /// <param name="places">The places that its report has. No other is linked to.</param>
    public static string Of(ExperimentResults results, IReadOnlySet<string> places) =>
        new TripodPage(results, places).Write();

    private string Write()
    {
        const string Title = "What the paper must say";
        Item[] items = [.. Introduction(), .. Methods(), .. Openness(), .. Findings(), .. Discussion()];
        (string Text, string Target)[] Links(Item item) =>
        [
            .. item.Parts.Where(part => places.Contains(part.Place))
                .Select(part => (part.Text, $"report.html#{part.Place}")),
        ];
        int helped = items.Count(item => Links(item).Length > 0);

        var page = new HtmlPage(Title);
        page.Heading(1, Title);
        page.Paragraph($"The report of this {(IsOutside ? "outside test" : "cross-validation")} answers {helped} of "
            + $"the {items.Length} items in whole or in part. The rest is for the author.", "answer");
        page.Paragraph("The items are those of TRIPOD+AI (Collins et al., BMJ 2024;385:e078378), shortened and in our "
            + "own words. A journal will want the official checklist, which has sub-items.", "note");
        foreach ((int index, Item item) in items.Index())
        {
            page.Heading(3, $"{index + 1}. {item.Topic}");
            page.Paragraph(item.Asks, "note");
            if (Links(item) is [_, ..] links)
                page.Links("In the report:", links);
            if (item.Remark is string remark)
                page.Explain(("This run", remark));
            if (item.Author is string task)
                page.Explain(("The author must", task));
        }

        return page.ToString();
    }

    private Item[] Introduction() =>
    [
        new("Title", "What is predicted, in whom, and whether a model is built or tested.",
            IsOutside ? "write it, as the test of an existing model." : "write it, as the development of a model."),
        new("Abstract", "The study in brief.", "write it.", ("answer", "the main result")),
        new("Background", "The clinical need, who would use the model on whom, and known inequalities in health.",
            "write it."),
        new("Aims", "What the study set out to do.", "state them."),
    ];

    private Item[] Methods() =>
    [
        new("Sources of data", "Where the data came from, why they fit, and when they were collected.",
            "name the sources and dates. results.json has a checksum of each input file."),
        new("Setting and eligibility", "The centres, who could take part, and any treatment that they had.",
            "describe the setting, the criteria and any medication.", ("sites", "the people at each site")),
        new("Preparation of data", "Cleaning and checks of quality, and whether they were alike for all groups.",
            IsTable ? "say how the table's features were prepared." : "add whatever was done to the files beforehand.",
            ("methods", IsTable ? "what was read from the table" : "channels, cleaning and epochs"),
            ("warnings", "the audit's findings")),
        new("Outcome", "What the classes mean, who decided them, and whether they saw the predictors.",
            "say how and when each person was diagnosed, and whether the EEG played a part."),
        new("Predictors", "What goes into the model, how it was chosen, and how and when it was measured.",
            "describe the equipment and conditions of recording, and why these features were chosen.",
            ("methods", "the features")),
        new("Number of people", "How the size of the study was settled, and why it is enough.",
            "say how the number was arrived at.",
            ("learning-curve", "the learning curve"),
            ("more-people", "whether more people would help")),
        new("Missing data", "What was missing, and what was done about it.",
            "add any losses from before the cohort was put together.",
            ("participants", "who was left out and why"),
            ("methods", "what was dropped or filled in")),
        new("Analysis", "How the data were split, the model built and tuned, and its performance measured.",
            "name every other analysis that was tried on these people.",
            ("methods", IsOutside ? "the saved model and the statistics" : "the pipeline, splits and statistics"),
            ("sites", "differences between sites"))
        {
            Remark = results.Headline.Leaks ? "the split leaks, so its figures say nothing of new people." : null,
        },
        new("Unequal classes", "Whether classes were reweighted or resampled, and probabilities corrected afterwards.",
            "say how common the condition is where the model would be used, and check that the methods say how "
                + "training weighed the classes.",
            ("methods", "the classifier's settings"),
            ("participants", "the size of each class")),
        new("Fairness", "What was done so that the model serves different groups of people alike.",
            "say what was done, and consider groups that the cohort does not record.",
            ("subgroups", SubgroupFigures),
            ("baselines", "what can be told without EEG features")),
        new("Output", "What the model gives, and how any limits for a decision were set.", "justify the limits.",
            ("scores", "each person's probability and verdict"),
            ("detail", "the scores and their limits"), ("limit", "the chosen limit")),
        new("Training against testing", "How the data that tested the model differ from those that built it.",
            IsOutside ? "compare the two cohorts' settings, criteria, diagnoses and equipment." : "say so.",
            ("methods", IsOutside ? "the model's origin" : "the splits"))
        {
            Remark = IsOutside ? null : "both came from one cohort. There was no outside test.",
        },
    ];

    private static Item[] Openness() =>
    [
        new("Ethics", "Who approved the study, and how people consented.", "state both."),
        new("Open science", "Funding, conflicts of interest, protocol, registration, and access to data and code.",
            "state each. results.json holds the settings that repeat this run.", ("methods", "the version and seed")),
        new("Patients and the public", "How they helped to shape the study, if they did.", "say so either way."),
    ];

    private Item[] Findings() =>
    [
        new("Participants", "How many entered and left the study, and what they were like.",
            $"add {MissingFacts()}dates, clinical details"
                + (IsOutside ? ", and a comparison with the training people." : " and anyone screened earlier."),
            ("participants", "the diagram"),
            ("characteristics", "the table of the classes")),
        new("Numbers in each analysis", "How many people, and how many with the condition, each analysis had.",
            IsOutside ? null : "add the numbers in each fold, from predictions.csv, and in any tuning.",
            ("participants", "the people of each class"),
            ("confusion-table", "the confusion table")),
        new("The model itself", "Enough for others to make predictions with it.",
            IsOutside ? "say where the tested model can be had." : "train the final model, and say where it is.")
        {
            Remark = IsOutside ? null : "each fold had a model of its own, and none was saved.",
        },
        new("Performance", "The figures with their intervals, overall, in key groups and across centres.",
            places.Contains("subgroups") ? null : "add figures for key groups. This run has none by sex or age.",
            ("comparison", "the figures and intervals"),
            ("detail", "discrimination and calibration"),
            ("subgroups", SubgroupFigures),
            ("sites", "figures at each site")),
        new("Updating", "Any change to an existing model, and how it did afterwards.",
            "report any updating that was done elsewhere.")
        {
            Remark = IsOutside ? "the saved model was not refitted." : "no existing model was updated.",
        },
    ];

    private static Item[] Discussion() =>
    [
        new("Meaning", "What the results mean beside earlier work, and for fairness.", "write it."),
        new("Limitations", "What may bias the results, or keep them from holding elsewhere.",
            "discuss them, with every warning.", ("warnings", "the audit's findings")),
        new("Use in care", "How poor recordings would be handled, what users must know, and what to study next.",
            "write it."),
    ];

    private bool IsTable => results.Findings.Cohort.Features.Signals.First().Chain.Plan.Input is TableInput;

    private Demographics People { get; } = new(results.Findings.Cohort.Features.Cohort);

    private string SubgroupFigures => "figures by " + string.Join(" and ", new[] { People.Sexes, People.AgeGroups }
        .Zip(["sex", "age group"])
        .Where(fact => fact.First.Count(group => group.Name is not null) > 1)
        .Select(fact => fact.Second));

    private string MissingFacts() => (People.HasAges ? "" : "ages, ") + (People.Sexes.Length > 0 ? "" : "sexes, ");

    /// <param name="Topic">Its name.</param>
    /// <param name="Asks">What a paper has to say.</param>
    /// <param name="Author">What is left for the author, if anything.</param>
    /// <param name="Parts">The places that answer it, where a report has them.</param>
    private sealed record Item(string Topic, string Asks, string? Author, params (string Place, string Text)[] Parts)
    {
        public string? Remark { get; init; }
    }
}
