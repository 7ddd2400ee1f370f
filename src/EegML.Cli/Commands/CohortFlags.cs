using System.CommandLine;
using EegML.Data;
using EegML.Studies;

namespace EegML.Cli.Commands;

/// <summary>The options that say which part of a cohort to use and how to read it.</summary>
internal sealed class CohortFlags(EegCommand command)
{
    private readonly Option<string> _classes = command.Text("--classes", "A,C", "The classes to keep; the first is the positive one.");
    private readonly Option<string> _label = command.Text(
        "--label", "COLUMN", "The cohort table's column of labels, or a score and a limit: \"BDI>=14\".");
    private readonly Option<string> _task = command.Text("--task", "NAME", "The task, or several: rest,maths.");
    private readonly Option<string> _session = command.Text("--session", "NAME", "The session, or several: 1,2.");
    private readonly Option<bool> _withinSubject = command.Flag(
        "--within-subject", "A person may have recordings of several labels, as in rest against task.");
    private readonly Option<string> _subjectPattern = command.Text(
        "--subject-pattern", "REGEX", "What names the person in a file's name or path, such as \"^([^_]+)_\".");
    private readonly Option<string> _subjectColumn = command.Text(
        "--subject-column", "COLUMN", "The table's column of ids.");
    private readonly Option<string> _keepTogether = command.Text(
        "--keep-together", "COLUMN", "Keep those who share a value, such as a family, in one fold.");
    private readonly Option<string> _roles = command.Text(
        "--roles", "COLUMN=ROLE", "What columns are: person, group, label, site, task, session, file, feature, "
            + "category, quantity, date or ignored, as in \"ward=site,notes=ignored\".");
    private readonly Option<bool> _trustIds = command.Flag(
        "--trust-ids", "Do not look for one person under several ids by the likeness of their signals.");
    private readonly Option<string> _features = command.Text(
        "--features", "auto,age", "The columns of a feature table to use: names, patterns such as AB.*, or auto.");
    private readonly Option<string> _mergeClasses = command.Text(
        "--merge-classes", "NEW=A+B", "Merge or rename classes: \"dementia=A+F,control=C\". A * stands for any text.");
    private readonly Option<string> _acq = command.Text("--acq", "NAME", "The BIDS acquisition, or several.");
    private readonly Option<string> _run = command.Text("--run", "N", "The BIDS run, or several.");
    private readonly Option<string> _desc = command.Text("--desc", "NAME", "The BIDS description, or several.");
    private readonly Option<string> _derivatives = command.Text(
        "--derivatives", "NAME", "The BIDS derivatives: a folder under derivatives, or '.'.");
    private readonly Option<string> _rate = command.Text("--rate", "HZ", "The sampling rate of files that state none.");
    private readonly Option<string> _unit = command.Text("--unit", "uV|mV|V|nV", "The unit of files that state none.");
    private readonly Option<string> _channelNames = command.Text("--channel-names", "Fp1,Fp2", "The channel names of files that state none.");
    private readonly Option<string> _cap = command.Text(
        "--cap", "NAME", "The cap of files that number their electrodes: biosemi16, 32, 64, 128, 160 or 256; "
            + "egi32, 64, 128 or 256.");
    private readonly Option<string> _variable = command.Text(
        "--variable", "NAME", "The matrix to read from a .mat or .npz file, or the stream from an XDF file.");
    private readonly Option<string> _codePage = command.Text(
        "--code-page", "NAME", "The code page of marks that are not UTF-8, such as windows-1251 or shift_jis.");
    private readonly Option<string> _marksFile = command.Text(
        "--marks-file", "FILE", "A table of bad stretches and electrodes: file, start, seconds, electrode and mark.");
    private readonly Option<string> _jobs = command.Text("--jobs", "N", "The number of threads; by default one a core. It never changes a result.");

    public CohortSettings Over(CohortSettings given, ParseResult parsed) => given with
    {
        Classes = EegCommand.Names(parsed, _classes) ?? given.Classes,
        Label = parsed.GetValue(_label) ?? given.Label,
        Task = parsed.GetValue(_task) ?? given.Task,
        Session = parsed.GetValue(_session) ?? given.Session,
        WithinSubject = parsed.GetValue(_withinSubject) || given.WithinSubject,
        SubjectPattern = parsed.GetValue(_subjectPattern) ?? given.SubjectPattern,
        SubjectColumn = parsed.GetValue(_subjectColumn) ?? given.SubjectColumn,
        KeepTogether = parsed.GetValue(_keepTogether) ?? given.KeepTogether,
        Roles = Roles(parsed, given.Roles),
        TrustIds = parsed.GetValue(_trustIds) || given.TrustIds,
        Features = EegCommand.Names(parsed, _features) ?? given.Features,
        MergeClasses = Merges(parsed) ?? given.MergeClasses,
        Acq = parsed.GetValue(_acq) ?? given.Acq,
        Run = parsed.GetValue(_run) ?? given.Run,
        Desc = parsed.GetValue(_desc) ?? given.Desc,
        Derivatives = parsed.GetValue(_derivatives) ?? given.Derivatives,
        MarksFile = parsed.GetValue(_marksFile) ?? given.MarksFile,
        Read = new ReadOptions
        {
            Rate = EegCommand.Positive(parsed, _rate) ?? given.Read.Rate,
            Unit = parsed.GetValue(_unit) is not string unit ? given.Read.Unit
                : Units.ToMicrovolts(unit) is not null ? unit
                : throw new UsageException($"--unit is uV, mV, V or nV, not '{unit}'."),
            ChannelNames = EegCommand.Names(parsed, _channelNames) ?? given.Read.ChannelNames,
            Variable = parsed.GetValue(_variable) ?? given.Read.Variable,
            CodePage = parsed.GetValue(_codePage) ?? given.Read.CodePage,
            Cap = parsed.GetValue(_cap) ?? given.Read.Cap,
        },
    };

    public RunOptions Run(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Jobs = EegCommand.Whole(parsed, _jobs, 1) ?? Environment.ProcessorCount,
            Progress = terminal.Progress,
            Cancellation = terminal.Cancellation,
            Wording = FlagNames.In,
        };

    private IReadOnlyDictionary<string, string>? Roles(ParseResult parsed, IReadOnlyDictionary<string, string>? given)
    {
        if (EegCommand.Names(parsed, _roles) is not { } entries)
            return given;
        var roles = new Dictionary<string, string>(given ?? new Dictionary<string, string>());
        foreach (string entry in entries)
        {
            if (entry.LastIndexOf('=') is not (> 0 and int sign))
                throw new UsageException($"--roles takes COLUMN=ROLE, as in ward=site, not '{entry}'.");
            roles[entry[..sign].Trim()] = entry[(sign + 1)..].Trim();
        }

        return roles;
    }

    private Dictionary<string, IReadOnlyList<string>>? Merges(ParseResult parsed)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        if (EegCommand.Names(parsed, _mergeClasses) is not { } entries)
            return null;
        var merges = new Dictionary<string, IReadOnlyList<string>>();
        foreach (string entry in entries)
        {
            if (entry.Split('=', 2, Tidy) is not [string name, string members])
                throw new UsageException($"--merge-classes takes NEW=OLD+OLD, as in dementia=A+F, not '{entry}'.");
            merges[name] = [.. merges.GetValueOrDefault(name, []), .. members.Split('+', Tidy)];
        }

        return merges;
    }
}
