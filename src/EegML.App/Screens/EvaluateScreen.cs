using EegML.App.Hosting;
using EegML.App.Runs;
using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Screens;

/// <summary>What the Evaluate page asks of the server.</summary>
internal static class EvaluateScreen
{
    public static void Map(IEndpointRouteBuilder api, Workspace workspace)
    {
        api.MapGet("evaluate/choices", () => FormOf(workspace.Study.Experiment()));
        api.MapPost("evaluate/choices", (Choices choices, HttpContext context) =>
        {
            Study study = workspace.Study;
            study.Change(context, () => Save(study, choices));
            return FormOf(study.Experiment());
        });
        api.MapGet("evaluate/runs", () => RunsOf(workspace.Study).All());
        api.MapPost("evaluate/runs", (HttpContext context) =>
        {
            JobStatus? job = null;
            workspace.Study.Change(context, () => job = Start(workspace));
            return job;
        });
    }

    private static Shelf<RunRecord> RunsOf(Study study) => new(study, "runs");

    private static Form FormOf(Experiment experiment)
    {
        var offer = Offer.For(experiment);
        return new(offer, Choices.Of(experiment, offer));
    }

    private static void Save(Study study, Choices choices)
    {
        Experiment experiment = study.Experiment();
        var offer = Offer.For(experiment);
        if (choices.KeepTogether is string column && !offer.Families.Contains(column))
            throw new EegInputException($"The column {column} does not tell families. Choose another.");
        choices.Within(offer).Over(experiment, offer).Save(study.ExperimentFile);
    }

    private static JobStatus Start(Workspace workspace)
    {
        Study study = workspace.Study;
        Shelf<RunRecord> runs = RunsOf(study);
        (Offer offer, Choices choices) = FormOf(study.Experiment());
        Experiment chosen = choices.Over(study.Experiment(), offer);
        int analyses = runs.All().Length + 1;
        return runs.Start(workspace.Jobs, "evaluate", folder =>
        {
            Experiment copy = Snapshot.Take(chosen with { Analyses = analyses }, folder, workspace.Folders);
            string again = Path.Combine(folder, "repeated");
            return new(["evaluate", "--config", Snapshot.ExperimentIn(folder), "--out", again], run =>
            {
                ExperimentResults results = copy.Evaluate(run);
                results.Save(folder);
                return RunRecord.Of(results, choices, offer, copy, folder);
            });
        });
    }

    private sealed record Form(Offer Offer, Choices Choices);
}
