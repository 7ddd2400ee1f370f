using System.CommandLine;
using EegML.Data;
using EegML.Studies;

namespace EegML.Cli.Commands;

internal sealed class DemoCommand : EegCommand
{
    public DemoCommand(Terminal terminal)
        : base(
            "demo",
            "Simulate raw recordings, clean them, compare classifiers, save a model and score new people.",
            "eegml demo",
            "eegml demo --out try")
    {
        Option<string> output = Text("--out", "DIR", "The folder; by default eegml-demo.");
        Option<string> seed = Text("--seed", "N", "Another simulated cohort.");
        SetAction(parsed =>
        {
            string folder = OutputPaths.Folder(parsed.GetValue(output) ?? "eegml-demo");
            Run(terminal, folder, Whole(parsed, seed, int.MinValue) ?? 0);
        });
    }

    private static void Run(Terminal terminal, string folder, int seed)
    {
        var run = new RunOptions
        {
            Progress = terminal.Progress,
            Cancellation = terminal.Cancellation,
            Wording = FlagNames.In,
        };
        (Experiment experiment, string newPeople) = Demonstration.Prepare(folder, seed);
        terminal.Say(Demonstration.Notice);
        terminal.Say(
            $"\n1. Simulated raw recordings of patients and controls, as EDF files in {experiment.Cohort.Path}");

        terminal.Say("\n2. Removing blinks, muscle, mains hum and loose electrodes");
        string cleaningPage = Path.Combine(folder, "cleaning.html");
        var cleaning = CleaningRun.Of(new() { Cohort = experiment.Cohort }, report: cleaningPage, run: run);
        terminal.Say($"{cleaning.ToText()}\nTraces before and after: {cleaningPage}");

        terminal.Say("\n3. Comparing classifiers on people that they have not seen");
        ExperimentResults results = experiment.Evaluate(run);
        results.Save(folder);
        EvaluateCommand.Show(terminal, results, folder);

        terminal.Say("\n4. Training the default recipe, with its cleaning, on everyone");
        string zip = Path.Combine(folder, "model.zip");
        TrainCommand.Save(terminal, experiment.Train(run: run), zip);

        terminal.Say("\n5. Scoring simulated people that the saved model has never seen");
        string scorePage = Path.Combine(folder, "scores.html");
        var batch = ScoreBatch.OfPaths(EegModel.Load(zip), [newPeople], run: run);
        batch.Save(Path.Combine(folder, "scores.csv"), scorePage);
        terminal.Warn(batch.Warnings);
        terminal.Say($"{batch.ToTable()}\nA page for each: {scorePage}");
        terminal.Say(batch.Caution ?? "");
        terminal.Say("\nNext: docs/tutorial.md or, on your own data, eegml evaluate COHORT --clean --out results");
        terminal.Say(Product.Disclaimer);
    }
}
