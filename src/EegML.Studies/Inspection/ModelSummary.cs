using EegML.Evaluation;
using EegML.Models;
using EegML.Preparation;
using EegML.Settings;
using EegML.Studies.Reports;

namespace EegML.Studies.Inspection;

internal sealed record ModelTrainingSummary(
    string Pipeline, string Cohort, int[] ClassSizes, int Seed, string Version, string[] Choices, SettingsNode Recipe);

internal sealed record ModelReferenceSummary(
    string Cohort, int Healthy, int Patients, double FalseAlarms, bool Recalibrated, AgeRange? Ages);

internal sealed record ModelMemberSummary(string Name, double Weight, SignalPlan Signal);

/// <summary>What a model needs of a recording, and how it was trained.</summary>
internal sealed record ModelSummary(
    int FormatVersion, string[] Classes, int Features, SignalPlan Signal, UndecidedZone Undecided, ModelTrainingSummary Training) : Summary
{
    /// <summary>What pages call the classes.</summary>
    public string[] ClassNames { get; init; } = [];

    /// <summary>The members of the vote, each with how it reads a recording.</summary>
    public ModelMemberSummary[] Members { get; init; } = [];

    /// <summary>The ages of the training patients, if they are known.</summary>
    public AgeRange? PatientAges { get; init; }

    /// <summary>The people that the model was adapted on, if it was.</summary>
    public ModelReferenceSummary? Reference { get; init; }

    /// <summary>The facts that the EEG is added to.</summary>
    public string[] AddedTo { get; init; } = [];

    /// <summary>The limit that decides the verdict, if training chose one.</summary>
    public DecisionLimit? Limit { get; init; }

    internal static ModelSummary Of(string path)
    {
        var model = EegModel.Load(path);
        (ModelDefinition definition, TrainingRecord training) = (model.Definition, model.Definition.Training);
        return new(model.FormatVersion, definition.Classes, model.FeatureCount, definition.Signal, definition.Undecided,
            new(training.Pipeline, training.Cohort, training.ClassSizes, training.Seed, training.Version, training.Choices, training.Recipe))
        {
            Kind = "model",
            Path = path,
            ClassNames = definition.ShownClasses,
            Members = Array.ConvertAll(definition.Branches, branch =>
                new ModelMemberSummary(branch.ShownName, branch.Weight, definition.Signals[branch.Signal].Plan)),
            AddedTo = [.. definition.WithFacts?.Facts.Select(fact => fact.Name) ?? []],
            Limit = definition.Limit,
            PatientAges = training.PatientAges,
            Reference = definition.Reference is { } local
                ? new(local.Cohort, local.Scores.Length, local.Patients, local.FalseAlarms,
                    local.Recalibration is not null, local.Ages)
                : null,
        };
    }

    internal override IEnumerable<string[]> Facts() =>
    [
        ["Model", $"{Path} (format {FormatVersion})"],
        ["Classes", $"{string.Join(", ", Classes.Zip(ClassNames, Named))}; the probability is that of {Classes[0]}"],
        .. Signal.Input is TableInput ? Columns() : Reading(),
        ["Pipeline", $"{Training.Pipeline}: {SettingsText.Pipeline(Training.Recipe)}"],
        ["Features", Prose.Number(Features)],
        ["Chosen", string.Join("; ", Training.Choices)],
        ["Added to", string.Join(", ", AddedTo)],
        Verdicts(),
        ["Patients' ages", PatientAges?.Describe() ?? ""],
        ["Trained on", $"{Training.Cohort}: {string.Join(", ", Classes.Zip(Training.ClassSizes, (name, size) => $"{size} {name}"))}; "
            + $"seed {Training.Seed}; EegML {Training.Version}"],
        ["Notice", Product.Disclaimer],
    ];

    private string[] Verdicts()
    {
        if (Limit is not null)
            return ["Limit", $"a probability of {Prose.Number(Limit.Probability)}, for {Limit.Target.Describe()}"];
        if (Reference is not { } local)
            return ["Undecided", $"between {Prose.Number(Undecided.Low)} and {Prose.Number(Undecided.High)}"];
        string people = $"{local.Healthy} healthy people and {Prose.Count(local.Patients, "patient")}";
        string rate = $"false alarms at most {Prose.Percent(local.FalseAlarms)}";
        return ["Adapted on", $"{local.Cohort}: {people}; {rate}{(local.Recalibrated ? "; recalibrated" : "")}"];
    }

    private string[][] Columns() => [["Columns", Prose.List(Signal.Channels.Select(column => column.Name), 200)]];

    private string[][] Reading() =>
    [
        ["Channels", Needs(Signal)],
        ["Rate", $"{Prose.Number(Signal.Rate)} Hz; other rates are resampled"],
        ["Epochs", $"{Prose.Number(Signal.Epochs.Seconds)} s"
            + (Signal.Crop == new Crop() ? "" : $", from the part with {SettingsText.Of(Signal.Crop)}")],
        ["Marks", Signal.Marks.Describe()],
        ["Cleaning", MethodsText.Cleaning(Signal.Cleaning)],
        .. Members.Where(member => !ReferenceEquals(member.Signal, Signal)).DistinctBy(member => member.Name)
            .Select(OwnWay),
    ];

    private static string Named(string label, string name) => name == label ? label : $"{label} ({name})";

    private static string Needs(SignalPlan plan) =>
        $"{plan.Channels.Length}: {string.Join(", ", plan.Channels.Select(channel => channel.Name))}; "
        + (plan.MinChannels is int least
            ? $"any {least} or more of them, or electrodes near them, will do"
            : $"up to {plan.MaxInterpolated} may be dead or missing");

    private static string[] OwnWay(ModelMemberSummary member) =>
    [
        "Member",
        $"{member.Name} votes only with these {Needs(member.Signal)}. It reads epochs of "
            + $"{Prose.Number(member.Signal.Epochs.Seconds)} s at {Prose.Number(member.Signal.Rate)} Hz, "
            + $"cleaned by {MethodsText.Cleaning(member.Signal.Cleaning)}",
    ];
}
