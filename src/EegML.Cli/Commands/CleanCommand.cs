using System.CommandLine;
using EegML.Studies;

namespace EegML.Cli.Commands;

internal sealed class CleanCommand : EegCommand
{
    public CleanCommand(Terminal terminal)
        : base(
            "clean",
            "Remove artefacts from a recording or a cohort, write it as EDF+, and show what was done.",
            "eegml clean recording.edf --out cleaned.edf --report cleaned.html",
            "eegml clean my-cohort --out cleaned-cohort")
    {
        UsualFlags = ["--out", "--report", "--config", "--skip-unusable"];
        Argument<string> input = Positional("RECORDING|COHORT", "What to clean.", required: false);
        Option<string> output = Text("--out", "FILE.edf|DIR", "The cleaned recording, or a folder for a cohort.");
        Option<string> report = Text("--report", "FILE.html", "A page that shows what was done.");
        Option<string> config = Text(
            "--config", "FILE", "An experiment file with the channels and cleaning steps. By default the step auto.");
        var flags = new CohortFlags(this);
        var marks = new MarkFlags(this);
        Option<bool> skips = Flag(
            "--skip-unusable", "Leave out and name unusable recordings, in place of stopping.");
        SetAction(parsed =>
        {
            (string? signal, string? page) = (parsed.GetValue(output), parsed.GetValue(report));
            if (signal is null && page is null)
                throw new UsageException(
                    "Say what to write: the cleaned signal with --out, a page with --report, or both.");
            Experiment experiment = parsed.GetValue(config) is string file ? Experiment.Load(file) : new();
            string path = parsed.GetValue(input) ?? experiment.Cohort.Path
                ?? throw new UsageException(
                    "Nothing is given to clean. Name a recording or a cohort after the command.");
            bool skipsUnusable = parsed.GetValue(skips) || experiment.Cohort.SkipUnusable;
            experiment = experiment with
            {
                Cohort = flags.Over(experiment.Cohort, parsed) with { Path = path, SkipUnusable = skipsUnusable },
                Marks = marks.Over(experiment.Marks, parsed),
            };
            if (page is not null)
                OutputPaths.File(page, experiment.Cohort, parsed.GetValue(config));

            var cleaning = CleaningRun.Of(experiment, signal, page, flags.Run(parsed, terminal));
            terminal.Warn(cleaning.Warnings);
            terminal.Say(cleaning.ToText());
            terminal.Say();
            terminal.Say($"Wrote {string.Join(" and ", ((string?[])[signal, page]).OfType<string>())}.");
        });
    }
}
