using System.CommandLine;
using EegML.Studies;
using EegML.Studies.Inspection;

namespace EegML.Cli.Commands;

internal sealed class TrainCommand : EegCommand
{
    public TrainCommand(Terminal terminal)
        : base(
            "train",
            "Fit one pipeline to a whole cohort and save it as a model.",
            "eegml train my-cohort --classes AD,HC --out ad.zip",
            "eegml train my-cohort --config classifiers --pipeline lda --out lda.zip")
    {
        UsualFlags = ["--out", "--classes", "--label", "--clean", "--config", "--pipeline", "--skip-unusable"];
        Option<string> output = Text("--out", "MODEL.zip", "The model file.", required: true);
        Option<string> pipeline = Text(
            "--pipeline", "NAME", "Which pipeline, by default the first; or nested-choice, for the best.");
        Option<bool> anonymous = Flag(
            "--no-fingerprints",
            "Keep no fingerprints of the recordings and ids, by which anyone can tell who was used.");
        var classNames = new ClassNamesFlag(this);
        Option<string> notConfounds = Text(
            "--not-confounds", "MMSE,CDR", "Columns not to test as confounds, as they follow from the condition.");
        var flags = new ExperimentFlags(this);
        var clinical = new ClinicalFlags(this, evaluates: false);
        SetAction(parsed =>
        {
            RunOptions run = flags.Run(parsed, terminal);
            Experiment experiment = clinical.Over(flags.Experiment(parsed), parsed);
            experiment = experiment with
            {
                Fingerprints = experiment.Fingerprints && !parsed.GetValue(anonymous),
                Evaluation = experiment.Evaluation with
                {
                    NotConfounds = Names(parsed, notConfounds) ?? experiment.Evaluation.NotConfounds,
                },
                ClassNames = classNames.Over(experiment.ClassNames, parsed),
            };
            string path = OutputPaths.File(parsed.GetRequiredValue(output), experiment.Cohort, experiment.Cohort.Path, flags.Config(parsed));
            if (parsed.GetValue(pipeline) is null && experiment.Pipelines.Count > 1)
                terminal.Note($"Training '{experiment.Pipelines[0].Name}', the first of {experiment.Pipelines.Count} pipelines. "
                    + "Choose another with --pipeline.");
            Save(terminal, experiment.Train(parsed.GetValue(pipeline), run), path);
            terminal.Say($"Training gives no accuracy; 'eegml evaluate' with the same options does.\n{Product.Disclaimer}");
        });
    }

    public static void Save(Terminal terminal, EegModel model, string path)
    {
        model.Save(path);
        terminal.Warn(model.TrainingWarnings);
        terminal.Say($"Saved {path}: {Inspector.Describe(model)}.");
    }
}
