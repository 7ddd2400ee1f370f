using System.CommandLine;
using EegML.Studies;

namespace EegML.Cli.Commands;

internal sealed class FeaturesCommand : EegCommand
{
    public FeaturesCommand(Terminal terminal)
        : base(
            "features",
            "Write the named features of a cohort, or of one recording, as a table.",
            "eegml features my-cohort --out features.csv",
            "eegml features recording.edf --config all-features --level epoch --out features.csv",
            "eegml features my-cohort --cache shared-cache --shard 3/16 --out shard-3.csv")
    {
        UsualFlags = ["--out", "--config", "--level", "--clean", "--skip-unusable"];
        Option<string> output = Text("--out", "FILE.csv", "The table.", required: true);
        Option<string> pipeline = Text("--pipeline", "NAME", "Only this pipeline's features; by default those of all.");
        Option<string> level = Text("--level", "subject|epoch", "One row a person (the default) or an epoch.");
        Option<string> shard = Text("--shard", "i/n", "Only part i of n, to fill a shared cache from many machines.");
        var flags = new ExperimentFlags(this, trains: false);
        SetAction(parsed =>
        {
            RowLevel rows = parsed.GetValue(level)?.ToUpperInvariant() switch
            {
                null or "SUBJECT" => RowLevel.Subject,
                "EPOCH" => RowLevel.Epoch,
                _ => throw new UsageException($"--level is subject or epoch, not '{parsed.GetValue(level)}'."),
            };
            (Shard? part, RunOptions run) = (ParseShard(parsed.GetValue(shard)), flags.Run(parsed, terminal));
            Experiment experiment = flags.Experiment(parsed);
            string path = OutputPaths.File(parsed.GetRequiredValue(output), experiment.Cohort, experiment.Cohort.Path, flags.Config(parsed));
            var wanted = new ExportSettings { Pipeline = parsed.GetValue(pipeline), Level = rows, Shard = part };
            FeatureExport export = experiment.ExportFeatures(wanted, run);
            export.Save(path);
            terminal.Warn(export.Warnings);
            string fromCache = export.CachedSubjects > 0 ? $", {export.CachedSubjects} from the cache" : "";
            string features = Count(export.Names.Count, "feature");
            terminal.Say($"Wrote {path}: {features} of {Count(export.Subjects, "subject")}{fromCache}.");
        });
    }

    private static Shard? ParseShard(string? text) => text is null ? null
        : text.Split('/') is [string part, string whole] && int.TryParse(part, out int index) && int.TryParse(whole, out int count)
            && new Shard(index, count) is { IsValid: true } shard
            ? shard
            : throw new UsageException($"--shard is written i/n, with i from 1 to n, such as 3/16; not '{text}'.");
}
