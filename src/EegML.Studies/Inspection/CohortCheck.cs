using System.Text.RegularExpressions;
using EegML.Data;

namespace EegML.Studies.Inspection;

/// <summary>Something that must be mended in a cohort table.</summary>
/// <param name="Message">What is wrong, and what to do.</param>
/// <param name="Rows">The rows of the <see cref="CohortSheet"/> that it is about, if any.</param>
public sealed record SheetFault(string Message, IReadOnlyList<int> Rows);

/// <summary>What stands in the way of an experiment on a cohort table, row by row.</summary>
/// <param name="Faults">What must be mended.</param>
/// <param name="Warnings">What is odd.</param>
/// <param name="Classes">The classes, the positive one first, each with the number of its usable subjects.</param>
/// <param name="Marks">The recordings' marks, if they were opened.</param>
public sealed partial record CohortCheck(
    IReadOnlyList<SheetFault> Faults,
    IReadOnlyList<EegWarning> Warnings,
    IReadOnlyList<KeyValuePair<string, int>> Classes,
    IReadOnlyList<MarkCount> Marks)
{
    /// <summary>Checks the table that an experiment names as its cohort.</summary>
    /// <param name="experiment">The experiment.</param>
    /// <param name="opensRecordings">Whether the recordings' headers are read too, which takes longer.</param>
    /// <param name="run">Threads and progress.</param>
    /// <exception cref="EegInputException">The cohort is no table.</exception>
    public static CohortCheck Of(Experiment experiment, bool opensRecordings, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        run ??= new();
        var sheet = CohortSheet.Read(experiment.Cohort.Path ?? "");
        Cohort cohort;
        try
        {
            cohort = experiment.ScanCohort(needsLabels: true);
        }
        catch (EegInputException refusal)
        {
            return new([new(run.Worded(refusal.Message), [])], [], [], []);
        }

        CohortSummary? summary = opensRecordings && cohort.Subjects.Count > 0 ? CohortSummary.Of(cohort, run) : null;
        Func<string, int[]> rowsOf = RowFinder(sheet, cohort);
        int SizeOf(string label) => cohort.Subjects.Count(subject => subject.Label == label);
        IEnumerable<string> faults = summary?.Faults ?? cohort.Faults.Select(run.Worded);
        return new(
            [.. faults.Select(fault => new SheetFault(fault, rowsOf(fault)))],
            summary?.Warnings ?? run.Worded(cohort.Warnings),
            [.. cohort.Classes.Select(label => KeyValuePair.Create(label, SizeOf(label)))],
            summary?.Marks ?? []);
    }

    // A fault begins with its row, or with its subject and then perhaps the file.
    private static Func<string, int[]> RowFinder(CohortSheet sheet, Cohort cohort)
    {
        ILookup<int, int> byNumber = sheet.Numbers.Index().ToLookup(row => row.Item, row => row.Index);
        ILookup<string, int> byPerson = sheet.RowsByPerson();
        Dictionary<string, string> people = cohort.Subjects.ToDictionary(one => one.Id, one => one.Person);
        IReadOnlyList<string> files = sheet.Cells(ColumnRole.File);
        string rowStart = $"{sheet.Path}, row ";
        return fault =>
        {
            if (fault.StartsWith(rowStart, StringComparison.Ordinal))
                return int.TryParse(fault[rowStart.Length..].Split(':')[0], out int row) ? [.. byNumber[row]] : [];
            if (SubjectStart().Match(fault) is not { Success: true, Groups: [_, { Value: var id }] })
                return [];
            int[] own = [.. byPerson[people.GetValueOrDefault(id, id)]];
            bool IsNamed(int row) =>
                Path.GetFileName(files[row]) is { Length: > 0 } name && fault.Contains(name, StringComparison.Ordinal);
            return Array.FindAll(own, IsNamed) is { Length: > 0 } named ? named : own;
        };
    }

    [GeneratedRegex("^Subject (.+?)(?:: | has )")]
    private static partial Regex SubjectStart();
}
