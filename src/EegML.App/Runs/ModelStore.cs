using System.Globalization;
using EegML.App.Hosting;
using EegML.App.Storage;
using EegML.Studies;

namespace EegML.App.Runs;

/// <summary>What is remembered of how a model was made.</summary>
internal sealed record ModelRecord(string Title, string Findings, IReadOnlyList<EegWarning> Warnings);

/// <summary>A model in the list. Its id is a shipped model's name, or its number in the study.</summary>
internal sealed record ListedModel(string Id, string Title, string? Use, Kept<ModelRecord>? Kept);

/// <summary>Asks for a model to be set to a clinic, on a class of the study or on the people at a path.</summary>
internal sealed record AdaptRequest(string Model, string? Class, string? Path, double FalseAlarms, bool AnyState);

/// <summary>The shipped models, and those in the study's folder models.</summary>
internal sealed class ModelStore(Study study, Workspace workspace)
{
    private const string Job = "model";
    private const string FileName = "model.zip";

    private static readonly (string Name, string Use)[] Uses =
    [
        ("ad-multisite", "Alzheimer's disease or healthy. Start here: routine EEG from any clinic, raw or cleaned."),
        ("ad-any-clinic", "Alzheimer's disease or healthy. For ranking people, or once it is set to your clinic."),
        ("ad-vs-control", "Alzheimer's disease or healthy. It needs 19 electrodes, with artefacts removed."),
    ];

    private readonly Shelf<ModelRecord> _shelf = new(study, "models");

    public ListedModel[] All()
    {
        static string? UseOf(string name) => Array.Find(Uses, one => one.Name == name).Use;
        IEnumerable<string> shipped = Uses.Select(one => one.Name).Intersect(ShippedModels.Names)
            .Union(ShippedModels.Names);
        return
        [
            .. _shelf.All().Reverse().Select(one =>
                new ListedModel($"{one.Number}", $"Model {one.Number}: {one.Content.Title}", null, one)),
            .. shipped.Select(name => new ListedModel(name, name, UseOf(name), null)),
        ];
    }

    /// <summary>What a command calls the model: its path, or a shipped one's name.</summary>
    public string ArgumentFor(string id)
    {
        if (int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
            return _shelf.PathOf(number, FileName);
        return ShippedModels.Find(id) is null ? throw new EegInputException($"There is no model {id}. Pick one.") : id;
    }

    public EegModel Load(string id, bool anyState = false)
    {
        EegModel model = ShippedModels.Load(ArgumentFor(id));
        return anyState ? model.WithMarks(model.Marks with { AnyState = true }) : model;
    }

    public static string NameOf(string id) => id.All(char.IsAsciiDigit) ? $"model {id}" : id;

    /// <summary>Keeps a copy of a model's zip, so that scores can be repeated wherever the original goes.</summary>
    public JobStatus Add(string zip)
    {
        string path = workspace.Folders.Checked(zip);
        return _shelf.Start(workspace.Jobs, Job, folder => new([], _ =>
        {
            EegModel.Load(path);
            File.Copy(path, Path.Combine(folder, FileName));
            return new(Path.GetFileName(path), $"Copied from {path}.", []);
        }));
    }

    public JobStatus Train() => _shelf.Start(workspace.Jobs, Job, folder =>
    {
        Experiment copy = Snapshot.Take(Choices.Shown(study.Experiment()), folder, workspace.Folders);
        return new(["train", "--config", Snapshot.ExperimentIn(folder), "--out", Repeated(folder)], run =>
        {
            EegModel model = copy.Train(run: run);
            model.Save(Path.Combine(folder, FileName));
            const string NoAccuracy = "Training gives no accuracy. An evaluation with the same choices does.";
            return new("trained on this study", NoAccuracy, model.TrainingWarnings);
        });
    });

    public JobStatus Adapt(AdaptRequest request)
    {
        if (request.FalseAlarms is not (> 0 and <= 0.5))
            throw new EegInputException("False alarms must be above 0% and at most 50%. For example, give 10%.");
        EegModel model = Load(request.Model, request.AnyState);
        var settings = new AdaptSettings { FalseAlarms = request.FalseAlarms, Healthy = request.Class };
        return _shelf.Start(workspace.Jobs, Job, folder =>
        {
            CohortSettings people = HealthyPeople(request, folder);
            string[] arguments =
            [
                "adapt", ArgumentFor(request.Model), people.Path!,
                .. CohortArguments.Of(people),
                .. CohortArguments.Flag("--healthy", request.Class),
                .. CohortArguments.Flag("--any-state", request.AnyState),
                .. CohortArguments.Flag("--false-alarms", request.FalseAlarms),
                "--out", Repeated(folder),
            ];
            return new(arguments, run =>
            {
                Adaptation adaptation = model.Adapt(people.Path!, settings, people, run);
                adaptation.Model.Save(Path.Combine(folder, FileName));
                return new($"{NameOf(request.Model)}, set to this clinic", adaptation.ToText(), adaptation.Warnings);
            });
        });
    }

    private static string Repeated(string folder) => Path.Combine(folder, "repeated.zip");

    // The study's patients stay out, as they may have another condition than the model's.
    private CohortSettings HealthyPeople(AdaptRequest request, string folder) => request.Class is string healthy
        ? Snapshot.Take(study.Experiment(), folder, workspace.Folders).Cohort with { Classes = [healthy] }
        : new() { Path = Scoring.Checked(request.Path ?? "", workspace.Folders) };
}
