using EegML.App.Hosting;
using EegML.App.Storage;
using EegML.Studies;
using EegML.Studies.Inspection;

namespace EegML.App.Screens;

/// <summary>What the Cohort page asks of the server about the open study.</summary>
internal static class CohortScreen
{
    private static readonly string[] AskedSettings =
    [
        "ReadOptions.Rate", "ReadOptions.Unit", "ReadOptions.Cap", "ReadOptions.ChannelNames",
        "CohortOptions.WithinSubject",
    ];

    public static void Map(IEndpointRouteBuilder api, Workspace workspace)
    {
        CohortWelcome.Map(api, workspace);
        api.MapGet("cohort", () => View(workspace.Study));
        api.MapPost("cohort/check", () =>
        {
            Study study = workspace.Study;
            return workspace.Jobs.Start("cohort", new() { CacheFolder = study.Run.CacheFolder }, run =>
                Findings(study, CohortCheck.Of(study.Experiment(), opensRecordings: true, run)));
        });

        void Change<T>(string name, Action<Study, T> change) =>
            api.MapPost($"cohort/{name}", (T asked, HttpContext context) =>
            {
                Study study = workspace.Study;
                study.Change(context, () => change(study, asked));
            });
        void Edit<T>(string name, Action<CohortSheet, T> edit) => Change<T>(name, (study, asked) =>
        {
            CohortSheet sheet = study.Sheet();
            edit(sheet, asked);
            study.RequireOpened(sheet.Paths());
            sheet.Save();
        });
        Edit<Cells>("cells", (sheet, asked) => sheet.Set(asked.Rows, asked.Column, asked.Value));
        Edit<Removal>("remove", (sheet, asked) => sheet.Remove(asked.Rows));
        Edit<NewColumn>("column", (sheet, asked) => sheet.AddColumn(asked.Name));
        Edit<NewRole>("role", (sheet, asked) => sheet.SetRole(asked.Column, asked.Role));
        Change<Addition>("join", (study, asked) => NewStudy.Join(workspace.Folders, asked.Cohort, study));
        Change<CohortChoices>("choices", (study, asked) => asked.In(study.Experiment()).Save(study.ExperimentFile));
    }

    private static object View(Study study)
    {
        Experiment experiment = study.Experiment();
        if (Path.GetFullPath(experiment.Cohort.Path ?? study.Folder) != study.Table)
        {
            throw new EegInputException($"{study.ExperimentFile}: names another cohort than the study's table. "
                + $"Write 'cohort: {Study.TableName}' in it, or start a new study.");
        }

        // A table may have thousands of features, whose numbers nobody corrects by hand.
        CohortSheet sheet = study.Sheet();
        bool IsShown(int column) => sheet.Columns[column].Role != ColumnRole.Feature;
        int[] shown = [.. Enumerable.Range(0, sheet.Columns.Count).Where(IsShown)];
        return new
        {
            experiment.Name,
            experiment.Description,
            sheet.Columns,
            Shown = shown,
            Rows = sheet.Rows.Select(row => Array.ConvertAll(shown, column => row[column])),
            Choices = CohortChoices.Of(experiment),
            Findings = Findings(study, CohortCheck.Of(experiment, opensRecordings: false)),
            FirstWarnings = Origins.Read(study).SelectMany(origin => origin.Warnings).Select(one => Worded(study, one)),
        };
    }

    private static object Findings(Study study, CohortCheck check)
    {
        string[] messages = [.. check.Faults.Select(one => one.Message), .. check.Warnings.Select(one => one.Message)];
        bool IsAsked(string setting) => messages.Any(message => message.Contains(setting, StringComparison.Ordinal));
        return new
        {
            Faults = check.Faults.Select(fault => fault with { Message = Worded(study, fault.Message) }).ToArray(),
            Warnings = check.Warnings.Select(warning => Worded(study, warning)).ToArray(),
            check.Classes,
            check.Marks,
            Asked = AskedSettings.Where(IsAsked).Select(setting => setting.Split('.')[1]).ToArray(),
        };
    }

    private static EegWarning Worded(Study study, EegWarning warning) =>
        warning with { Message = Worded(study, warning.Message) };

    // The table is in view, so its path says nothing.
    private static string Worded(Study study, string message)
    {
        string table = Path.Combine(study.Folder, Study.TableName);
        string brief = ControlNames.In(message)
            .Replace($"{table}, ", "", StringComparison.Ordinal)
            .Replace($"{table}: ", "", StringComparison.Ordinal);
        return brief is [char first, .. string rest] ? char.ToUpperInvariant(first) + rest : brief;
    }

    private sealed record Cells(int[] Rows, int Column, string Value);

    private sealed record Removal(int[] Rows);

    private sealed record NewColumn(string Name);

    private sealed record NewRole(int Column, string? Role);

    private sealed record Addition(string Cohort);
}
