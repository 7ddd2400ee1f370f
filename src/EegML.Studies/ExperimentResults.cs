using EegML.Data;
using EegML.Evaluation;
using EegML.Settings;
using EegML.Studies.Output;
using EegML.Studies.Reports;
using EegML.Studies.Tables;

namespace EegML.Studies;

/// <summary>All that an experiment produced.</summary>
public sealed class ExperimentResults
{
    private readonly bool _hasShownNames;
    private readonly RunOptions _run;

    internal ExperimentResults(Experiment experiment, Findings findings, StudyRun study, RunOptions run)
    {
        (Experiment, _run) = (experiment, run);
        Findings = Worded(ShownNames.Noted(findings, experiment));
        Study = [.. Choices(findings.Result), .. study.Finish(findings)];
    }

    internal ExperimentResults(Experiment experiment, Findings findings, EegModel tested, RunOptions run)
    {
        _run = run;
        Experiment = experiment with { Evaluation = experiment.Evaluation with { Undecided = tested.Definition.Undecided } };
        Findings = Worded(ShownNames.Noted(findings, experiment));
        Study = [.. experiment.Study.OfType<DecisionCurveItem>().Select(item => item.Of(findings.Result))];
        Tested = tested;
    }

    private ExperimentResults(ExperimentResults original, EvaluationResult shown)
    {
        (Experiment, Study, Tested, _run) = (original.Experiment, original.Study, original.Tested, original._run);
        Findings = original.Findings with { Result = shown };
        _hasShownNames = true;
    }

    /// <summary>The figures, comparisons, baselines and warnings.</summary>
    public EvaluationResult Evaluation => Findings.Result;

    /// <summary>The tables that the experiment asked for under <c>study</c>.</summary>
    public IReadOnlyList<StudyTable> Tables => [.. Study.SelectMany(output => output.Tables)];

    /// <summary>The answer in a sentence or two.</summary>
    public string Summary => Answer.Of(Shown);

    /// <summary>The number of people whose features all came from the cache.</summary>
    public int CachedSubjects => Findings.Cohort.People
        .GroupBy(subject => subject.Subject.Person)
        .Count(person => person.All(subject => subject.WasCached));

    internal Experiment Experiment { get; }

    internal Findings Findings { get; }

    internal IReadOnlyList<StudyOutput> Study { get; }

    /// <summary>The saved model, in an outside test.</summary>
    internal EegModel? Tested { get; }

    /// <summary>Whether people are classed by a limit that training chose.</summary>
    internal bool HasLimit => Headline.Limit is not null || Tested?.Definition.Limit is not null;

    /// <summary>The methods paragraph, which quotes why recordings were left out.</summary>
    internal string Methods => _run.Worded(MethodsText.Of(this));

    /// <summary>These results with the classes under their display names, for people to read.</summary>
    private ExperimentResults Shown =>
        !_hasShownNames && ShownNames.In(Evaluation, Experiment, Tested) is EvaluationResult shown
            ? new(this, shown)
            : this;

    /// <summary>The pipeline that the answer is about: the nested choice if there is one, else the best that does not leak.</summary>
    internal PipelineResult Headline => HeadlineOf(Evaluation);

    /// <summary>Whether the study asked for tripod.html, which <see cref="Save"/> then writes.</summary>
    public bool HasChecklist => Experiment.Study.OfType<TripodItem>().Any();

    /// <summary>
    /// Writes results.json, predictions.csv, report.html, the tables and figures/, in place of an earlier run's. If one cannot
    /// be written, none is replaced.
    /// </summary>
    /// <exception cref="EegInputException">The folder cannot be written.</exception>
    public void Save(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        Task<MapNode> document = Task.Run(() => ResultsJson.Document(this));
        HtmlPage report = EvaluationReport.Of(Shown);
        List<(string Name, string Text)> files =
        [
            ("predictions.csv", Csv.Predictions(Evaluation)),
            .. Tables.Select(table => ($"{table.Name}.csv", Csv.Of(table.Columns, table.Rows))),
            .. report.Figures.Select(figure => ($"figures/{figure.Name}.svg", figure.Svg)),
            ("report.html", report.ToString()),
        ];
        if (HasChecklist)
            files.Add((TripodPage.FileName, TripodPage.Of(Shown, report.Places)));
        var taken = new HashSet<string>();
        static string Numbered(string name, int n) => n == 1 ? name : $"{name[..name.LastIndexOf('.')]}-{n}{Path.GetExtension(name)}";
        string Unique(string name) => Enumerable.Range(1, files.Count).Select(n => Numbered(name, n)).First(taken.Add);
        files = files.ConvertAll(file => (Unique(file.Name), file.Text));
        MapNode content = document.GetAwaiter().GetResult();
        void WriteJson(Stream stream) => ResultsJson.Write(stream, content, files.Select(file => file.Name));
        string[] earlier = StaleFiles.Listed(folder);
        AtomicFile.WriteAll(
        [
            .. files.Select(file => (Path.Combine(folder, file.Name), AtomicFile.Text(file.Text))),
            (Path.Combine(folder, "results.json"), WriteJson),
        ]);
        foreach (string stale in earlier.Except(taken).Select(name => Path.Combine(folder, name)).Where(File.Exists))
            File.Delete(stale);
    }

    /// <summary>The main tables and the answer as plain text, without the warnings.</summary>
    public string ToText() => ResultsText.Of(Shown);

    internal static PipelineResult HeadlineOf(EvaluationResult result) =>
        result.Pipelines.FirstOrDefault(pipeline => pipeline.Name == CrossValidation.NestedChoiceName)
        ?? result.Pipelines.OrderBy(pipeline => pipeline.Leaks)
            .ThenByDescending(pipeline => pipeline.BalancedAccuracy)
            .ThenByDescending(pipeline => pipeline.Auc).First();

    private Findings Worded(Findings findings) => findings with
    {
        Result = findings.Result with
        {
            Warnings = _run.Worded(findings.Result.Warnings),
            Skipped = [.. findings.Result.Skipped.Select(one => one with { Reason = _run.Worded(one.Reason) })],
        },
    };

    private static StudyOutput[] Choices(EvaluationResult result)
    {
        object?[][] rows =
            [.. result.Pipelines.SelectMany(one => one.Choices.Select(choice => (object?[])[one.Name, choice.Setting, choice.Value, choice.Folds]))];
        var table = new StudyTable(
            "choices",
            "What the training folds chose",
            "Each choice was made without the held-out people.",
            ["pipeline", "setting", "value", "folds"],
            rows);
        return rows.Length == 0 ? [] : [new("Choices", [table], [])];
    }
}
