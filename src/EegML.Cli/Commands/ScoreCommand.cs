using System.CommandLine;
using System.Globalization;
using EegML.Data;
using EegML.Studies;

namespace EegML.Cli.Commands;

internal sealed class ScoreCommand : EegCommand
{
    public ScoreCommand(Terminal terminal)
        : base(
            "score",
            "Score new people with a saved model. No labels are needed.",
            "eegml score ad-multisite recording.edf --age 71",
            "eegml score ad.zip new-people/ --out scores.csv --report scores.html",
            "eegml score ad.zip recording.edf --prevalence 0.05 --report score.html",
            "eegml score ad.zip samples.csv --rate 256 --unit uV")
    {
        UsualFlags = ["--out", "--report", "--age", "--prevalence"];
        Argument<string> model = Positional("MODEL.zip", "A model from 'eegml train', or a shipped one's name.");
        var inputs = new Argument<string[]>("RECORDING|COHORT")
        {
            Description = "Recordings, folders of them, or cohorts.",
            Arity = ArgumentArity.OneOrMore,
        };
        Add(inputs);
        Option<string> output = Text("--out", "FILE.csv", "The scores; by default standard output.");
        Option<string> report = Text("--report", "FILE.html", "Also write a page for each person.");
        Option<string> prevalence = Text(
            "--prevalence", "P",
            "Also give the probability where this share have the condition, such as 0.05 or 5%.");
        Option<string> age = Text("--age", "YEARS", "The age of one person. A cohort gives ages in a column.");
        Option<string> facts = Text(
            "--facts", "COLUMN=VALUE", "Other facts of one person that the model needs, as in \"sex=F,site=north\".");
        var classNames = new ClassNamesFlag(this);
        var flags = new CohortFlags(this);
        var marks = new MarkFlags(this);
        SetAction(parsed =>
        {
            RunOptions run = flags.Run(parsed, terminal);
            CohortOptions options = flags.Over(new(), parsed);
            string zip = parsed.GetRequiredValue(model);
            string[] paths = [.. parsed.GetRequiredValue(inputs).SelectMany(Host.Expand)];
            string? Checked(Option<string> option) =>
                parsed.GetValue(option) is string path ? OutputPaths.File(path, options, [zip, .. paths]) : null;
            string? csv = Checked(output);
            string? html = Checked(report);
            if (csv is not null && html is not null && Path.GetFullPath(csv) == Path.GetFullPath(html))
                throw new UsageException("--out and --report name the same file.");
            double? share = Share(parsed, prevalence);
            Dictionary<string, string> known = Facts(parsed, age, facts);
            if (known.Count > 0 && paths.Length != 1)
                throw new UsageException("--age and --facts are for one person. For several, use a cohort's table.");
            EegModel loaded = ShippedModels.Load(zip).WithClassNames(classNames.Over(null, parsed));
            EegModel marked = loaded.WithMarks(marks.Over(loaded.Marks, parsed));
            ScoreBatch batch = known.Count > 0
                ? ScoreBatch.OfPerson(marked, paths[0], known, options, run)
                : ScoreBatch.OfPaths(marked, paths, options, run);
            batch.Prevalence = share;
            return Finish(terminal, batch, csv, html);
        });
    }

    /// <summary>A share that is given as 0.05 or as 5%.</summary>
    public static double? Share(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not string text)
            return null;
        bool isNumber =
            double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        double share = text.EndsWith('%') ? number / 100 : number;
        return isNumber && share is > 0 and < 1
            ? share
            : throw new UsageException($"{option.Name} must lie between 0 and 1, such as 0.05 or 5%, not '{text}'.");
    }

    private static Dictionary<string, string> Facts(ParseResult parsed, Option<string> age, Option<string> others)
    {
        const double OldestAge = 120;
        var facts = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string entry in Names(parsed, others) ?? [])
        {
            if (entry.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] column, [_, ..] value])
                throw new UsageException($"--facts takes COLUMN=VALUE, as in sex=F, not '{entry}'.");
            facts[column] = value;
        }

        if (Positive(parsed, age) is double years)
        {
            facts["age"] = years <= OldestAge
                ? years.ToString(CultureInfo.InvariantCulture)
                : throw new UsageException($"--age is in years, such as 71, not '{parsed.GetValue(age)}'.");
        }

        return facts;
    }

    private static int Finish(Terminal terminal, ScoreBatch batch, string? csv, string? html)
    {
        terminal.Warn(batch.Warnings);
        foreach (string fault in batch.Faults.Distinct())
            terminal.Error(fault);
        if (batch.People.Count == 0)
            return CommandLine.BadInput;

        batch.Save(csv, html);
        terminal.Say(csv is null ? batch.ToCsv().TrimEnd('\n') : batch.ToTable().ToString());
        if (batch.Caution is string caution)
            terminal.Note(caution);
        bool isWhole = batch.Faults.Count == 0;
        string tally = isWhole ? "" : $"{batch.People.Count} scored, {batch.Faults.Count} not. ";
        terminal.Note(tally + Product.Disclaimer);
        return isWhole ? CommandLine.Success : CommandLine.BadInput;
    }
}
