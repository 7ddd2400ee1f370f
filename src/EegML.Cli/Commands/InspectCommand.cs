using System.CommandLine;
using EegML.Studies;
using EegML.Studies.Inspection;

namespace EegML.Cli.Commands;

internal sealed class InspectCommand : EegCommand
{
    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Show what a recording, a cohort or a model holds, and what is wrong with it.",
            "eegml inspect recording.edf --json",
            "eegml inspect my-cohort --report quality.html",
            "eegml inspect my-cohort --write-table people.csv",
            "eegml inspect ad.zip")
    {
        UsualFlags = ["--report", "--write-table", "--json"];
        Argument<string> path = Positional("RECORDING|COHORT|MODEL.zip", "What to inspect.");
        Option<bool> json = Flag("--json", "Print JSON.");
        Option<string> report = Text(
            "--report", "FILE.html", "Also write a page on signal quality and what cleaning would do.");
        Option<string> table = Text(
            "--write-table", "FILE.csv", "Write the cohort as one table, to correct and to give in its place.");
        Option<string> words = Text("--mark-words", "FILE", "Try further words for marks on one recording.");
        var flags = new CohortFlags(this);
        SetAction(parsed =>
        {
            string input = parsed.GetRequiredValue(path);
            (CohortSettings cohort, RunOptions run) = (flags.Over(new(), parsed), flags.Run(parsed, terminal));
            Summary summary = Inspector.Of(input, cohort, run);
            MarkSettings marks = new();
            if (parsed.GetValue(words) is string file)
            {
                marks = new() { Words = MarkSettings.ReadWords(file) };
                summary = summary is RecordingSummary
                    ? Inspector.OfRecording(input, marks, cohort.Read, run)
                    : throw new UsageException("Here --mark-words needs one recording, and this is none.");
            }

            if (parsed.GetValue(report) is not null && summary is not (RecordingSummary or CohortSummary))
                throw new UsageException(
                    "--report shows a signal, and a model holds none. Name a recording or a cohort.");
            string? csv = parsed.GetValue(table);
            if (csv is not null && summary is not CohortSummary)
                throw new UsageException("--write-table needs a cohort, and this is none.");
            terminal.Say(parsed.GetValue(json) ? summary.ToJson().TrimEnd() : summary.ToText());
            terminal.Warn(summary.Warnings);
            foreach (string fault in summary.Faults)
                terminal.Error(fault);
            if (csv is not null)
            {
                ((CohortSummary)summary).SaveTable(csv);
                terminal.Note($"Wrote {csv}. Correct it where it is wrong, and give it in place of the cohort.");
            }

            if (parsed.GetValue(report) is string page)
            {
                var experiment = new Experiment { Cohort = cohort with { Path = input }, Marks = marks };
                var cleaning = CleaningRun.Of(experiment, output: null, page, run);
                terminal.Warn(cleaning.Warnings.Except(summary.Warnings));
                terminal.Note($"Wrote {page}.");
            }

            return summary.Faults.Count == 0 ? CommandLine.Success : CommandLine.BadInput;
        });
    }
}
