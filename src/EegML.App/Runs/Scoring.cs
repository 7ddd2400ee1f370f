using System.Globalization;
using EegML.App.Hosting;
using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>Asks for the recordings at a path to be scored. Facts can be given for one person only.</summary>
internal sealed record ScoreRequest(
    string Model, string Path, Dictionary<string, string>? Facts, bool AnyState, double? Rate, string? Unit,
    bool Rest = false);

/// <summary>A row of the index of people.</summary>
internal sealed record ScoredPerson(
    string Id, string? Verdict, double Probability, bool SeenInTraining, IReadOnlyList<EegWarning> Warnings,
    string Page);

/// <summary>What is remembered of a batch of scores.</summary>
internal sealed record ScoreRecord(
    string Model, string Path, string Positive, bool IsAdapted, string? Caution, ScoredPerson[] People,
    IReadOnlyList<string> Faults, IReadOnlyList<EegWarning> Warnings);

/// <summary>Scores new recordings into the study's folder scores.</summary>
internal sealed class Scoring(Study study, Workspace workspace)
{
    private const double OldestAge = 120;
    private const int MostFaultsShown = 10;

    private readonly Shelf<ScoreRecord> _shelf = new(study, "scores");

    public Kept<ScoreRecord>[] All() => _shelf.All();

    /// <summary>The full path, if it and every recording that it stands for are in opened folders.</summary>
    public static string Checked(string path, OpenFolders opened)
    {
        string full = Path.TrimEndingDirectorySeparator(opened.Checked(path));
        foreach (string file in CohortSheet.PathsOf(full))
            opened.Checked(file);
        return full;
    }

    public JobStatus Start(ScoreRequest request)
    {
        var models = new ModelStore(study, workspace);
        EegModel model = models.Load(request.Model, request.AnyState);
        if (request.Rest)
            model = model.WithMarks(model.Marks with { Rest = true, AnyState = false });
        var options = new CohortOptions { Read = new() { Rate = request.Rate, Unit = request.Unit } };
        Dictionary<string, string> facts = Known(request.Facts ?? []);
        string path = Checked(request.Path, workspace.Folders);
        string[] arguments =
        [
            "score", models.ArgumentFor(request.Model), path,
            .. CohortArguments.Of(options),
            .. CohortArguments.Flag("--facts", facts.Select(fact => $"{fact.Key}={fact.Value}")),
            .. CohortArguments.Flag("--any-state", request.AnyState),
            .. CohortArguments.Flag("--rest", request.Rest),
        ];
        return _shelf.Start(workspace.Jobs, "score", folder => new(
            [.. arguments, "--out", Path.Combine(folder, "repeated.csv")],
            run =>
            {
                run = run with { Wording = Worded };
                ScoreBatch batch = facts.Count > 0
                    ? ScoreBatch.OfPerson(model, path, facts, options, run)
                    : ScoreBatch.OfPaths(model, [path], options, run);
                return Save(batch, ModelStore.NameOf(request.Model), path, folder, run.Cancellation);
            }));
    }

    // Elsewhere these settings have other controls.
    private static string Worded(string message) => ControlNames.In(message
        .Replace("MarkSettings.AnyState", "\"Use every state\"", StringComparison.Ordinal)
        .Replace("MarkSettings.Rest", "\"Use only waking rest\"", StringComparison.Ordinal)
        .Replace("ReadOptions.Rate", "\"Sampling rate\"", StringComparison.Ordinal)
        .Replace("ReadOptions.Unit", "\"Unit\"", StringComparison.Ordinal));

    private static Dictionary<string, string> Known(Dictionary<string, string> given)
    {
        var facts = given.Where(fact => !string.IsNullOrWhiteSpace(fact.Value))
            .ToDictionary(fact => fact.Key, fact => fact.Value.Trim());
        foreach ((string name, string value) in facts)
        {
            bool isAge = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double years)
                && years is > 0 and <= OldestAge;
            if (name.Equals("age", StringComparison.OrdinalIgnoreCase) && !isAge && value != "unknown")
                throw new EegInputException($"The age is in years, such as 71, not '{value}'.");
            if (value.Contains(',', StringComparison.Ordinal))
                throw new EegInputException($"Write the {name} without a comma, and any decimals after a point.");
        }

        return facts;
    }

    private static ScoreRecord Save(ScoreBatch batch, string model, string path, string folder, CancellationToken stop)
    {
        if (batch.People.Count == 0)
        {
            IEnumerable<string> faults = batch.Faults.Distinct().Take(MostFaultsShown);
            throw new EegInputException(string.Join('\n', faults.Prepend("Nobody could be scored.")));
        }

        batch.Save(Path.Combine(folder, "scores.csv"), Path.Combine(folder, "scores.html"));
        Dictionary<string, string> names = batch.Model.Classes.Zip(batch.Model.ClassNames).ToDictionary();
        ScoredPerson WithPage(ScoredSubject person, int index)
        {
            stop.ThrowIfCancellationRequested();

            // An id may come twice, and may be no name for a file.
            string page = $"person-{index + 1}.html";
            AtomicFile.WriteText(Path.Combine(folder, page), batch.ToHtml(person));
            SubjectScore score = person.Score;
            string? verdict = score.Verdict is string label ? names[label] : null;
            return new(person.Subject.Id, verdict, score.Probability, score.SeenInTraining, score.Warnings, page);
        }

        ScoredPerson[] people = [.. batch.People.Select(WithPage)];
        HashSet<string> personal = [.. people.SelectMany(person => person.Warnings, (_, warning) => warning.Code)];
        return new(
            model, path, batch.Model.ClassNames[0], batch.Model.IsAdapted, batch.Caution, people,
            [.. batch.Faults.Distinct()], [.. batch.Warnings.Where(warning => !personal.Contains(warning.Code))]);
    }
}
