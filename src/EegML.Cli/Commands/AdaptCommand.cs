using System.CommandLine;
using EegML.Data;
using EegML.Studies;

namespace EegML.Cli.Commands;

internal sealed class AdaptCommand : EegCommand
{
    public AdaptCommand(Terminal terminal)
        : base(
            "adapt",
            "Set a model to your clinic, so that scores are judged against your own healthy people.",
            "eegml adapt ad-multisite our-healthy-people/ --out local.zip",
            "eegml adapt ad.zip our-cohort --healthy volunteer --false-alarms 0.05 --out local.zip")
    {
        UsualFlags = ["--out", "--healthy", "--false-alarms", "--skip-unusable"];
        Argument<string> model = Positional("MODEL.zip", "A model from 'eegml train', or a shipped one's name.");
        Argument<string> cohort = Positional(
            "COHORT", "Healthy people recorded at your clinic, labelled or not. It may have patients too.");
        Option<string> output = Text("--out", "LOCAL.zip", "The adapted model's file.", required: true);
        Option<string> falseAlarms = Text(
            "--false-alarms", "RATE", "The share of healthy people who may be called ill; by default 0.1.");
        Option<string> healthy = Text("--healthy", "LABEL", "The healthy people's label, if it is no usual one.");
        Option<bool> anonymous = Flag(
            "--no-fingerprints",
            "Keep no fingerprints of the recordings and ids, by which anyone can tell who was used.");
        Option<bool> skips = Flag(
            "--skip-unusable", "Leave out and name unusable recordings, in place of stopping.");
        var classNames = new ClassNamesFlag(this);
        var flags = new CohortFlags(this);
        var marks = new MarkFlags(this);
        SetAction(parsed =>
        {
            RunOptions run = flags.Run(parsed, terminal);
            CohortOptions options = flags.Over(new() { SkipUnusable = parsed.GetValue(skips) }, parsed);
            var settings = new AdaptSettings
            {
                Healthy = parsed.GetValue(healthy),
                Fingerprints = !parsed.GetValue(anonymous),
            };
            settings = settings with { FalseAlarms = ScoreCommand.Share(parsed, falseAlarms) ?? settings.FalseAlarms };
            if (settings.FalseAlarms > 0.5)
                throw new UsageException("--false-alarms is at most 0.5. For a specificity of 0.9, give 0.1.");
            (string zip, string people) = (parsed.GetRequiredValue(model), parsed.GetRequiredValue(cohort));
            string path = OutputPaths.File(parsed.GetRequiredValue(output), options, zip, people);
            EegModel loaded = ShippedModels.Load(zip).WithClassNames(classNames.Over(null, parsed));
            EegModel marked = loaded.WithMarks(marks.Over(loaded.Marks, parsed));
            Adaptation adaptation = marked.Adapt(people, settings, options, run);
            adaptation.Model.Save(path);
            terminal.Warn(adaptation.Warnings);
            terminal.Say($"Saved {path}.\n{adaptation.ToText()}\n{Product.Disclaimer}");
        });
    }
}
