using System.CommandLine;
using EegML.Data;
using EegML.Studies.Output;
using EegML.Studies.Reports;

namespace EegML.Cli.Commands;

internal sealed class ScoreCommand : EegCommand
{
    public ScoreCommand(Terminal terminal)
        : base(
            "score",
            "Score new people with a saved model. No labels are needed.",
            "eegml score ad.zip recording.edf",
            "eegml score ad.zip new-people/ --out scores.csv --report scores.html",
            "eegml score ad.zip samples.csv --rate 256 --unit uV")
    {
        Argument<string> model = Positional("MODEL.zip", "A model from 'eegml train'.");
        var inputs = new Argument<string[]>("RECORDING|COHORT")
        {
            Description = "Recordings, folders of them, or cohorts.",
            Arity = ArgumentArity.OneOrMore,
        };
        Add(inputs);
        Option<string> output = Text("--out", "FILE.csv", "The file for the scores; by default they go to standard output.");
        Option<string> report = Text("--report", "FILE.html", "Also write a page for each person.");
        var flags = new CohortFlags(this);
        SetAction(parsed =>
        {
            (RunOptions run, CohortOptions options) = (flags.Run(parsed, terminal), flags.Over(new(), parsed));
            string[] paths = parsed.GetRequiredValue(inputs);
            string? csv = parsed.GetValue(output) is string file ? OutputPaths.File(file, options, [parsed.GetValue(model), .. paths]) : null;
            string? html = parsed.GetValue(report) is string page ? OutputPaths.File(page, options, [parsed.GetValue(model), .. paths]) : null;
            if (csv is not null && html is not null && Path.GetFullPath(csv) == Path.GetFullPath(html))
                throw new UsageException("--out and --report name the same file.");
            var batch = new ScoreBatch(EegModel.Load(parsed.GetRequiredValue(model)), paths, options, run);
            terminal.Warn(batch.Warnings);
            batch.Faults.ForEach(terminal.Error);
            if (batch.People.Length == 0)
                return CommandLine.BadInput;

            Save(batch, csv, html);
            if (csv is null)
                terminal.Say(batch.ToCsv().TrimEnd('\n'));
            else
                Show(terminal, batch);
            terminal.Note(
                batch.Faults.Count == 0 ? Product.Disclaimer : $"{batch.People.Length} scored, {batch.Faults.Count} not. {Product.Disclaimer}");
            return batch.Faults.Count == 0 ? CommandLine.Success : CommandLine.BadInput;
        });
    }

    public static void Save(ScoreBatch batch, string? csv, string? html) => AtomicFile.WriteAll(
    [
        .. csv is null ? [] : ((string, Action<Stream>)[])[(csv, AtomicFile.Text(batch.ToCsv()))],
        .. html is null ? [] : ((string, Action<Stream>)[])[(html, AtomicFile.Text(ScoreReport.Of(batch)))],
    ]);

    public static void Show(Terminal terminal, ScoreBatch batch)
    {
        bool isLabelled = batch.People.Any(person => person.Subject.Label is not null);
        terminal.Show(new TextTable(
            ["Subject", "Verdict", $"Probability of {batch.Model.Classes[0]}", "Epochs", isLabelled ? "Label" : ""],
            [
                .. batch.People.Select(person => (string[])
                [
                    person.Subject.Id, person.Score.Verdict ?? ScoreBatch.Undecided,
                    Answer.Share(person.Score.Probability), Prose.Number(person.Score.Epochs), person.Subject.Label ?? "",
                ]),
            ]));
    }
}
