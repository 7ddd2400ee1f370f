using EegML.Data;
using EegML.Extraction;
using EegML.Pipelines;

namespace EegML.Evaluation;

/// <summary>One fold for each site. A subject is a case at each site where they have a recording.</summary>
internal sealed class SiteFolds
{
    private readonly LabelledCohort _cohort;
    private readonly string _column;

    public SiteFolds(LabelledCohort cohort, string wanted)
    {
        (_cohort, _column) = (cohort, Column(cohort.Features.Cohort, wanted));
        Visit[] visits = [.. cohort.People.SelectMany(VisitsOf)];

        // Sites are numbered by who was there, so that neither their spelling nor the order of rows counts.
        Visit[][] sites =
        [
            .. visits.GroupBy(visit => visit.Site, (_, own) => own.ToArray())
                .OrderBy(
                    own => Array.ConvertAll(own, visit => visit.Case.Subject),
                    Comparer<int[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second))),
        ];
        Names = Array.ConvertAll(sites, own => own[0].Name);
        (Case Case, int Fold)[] placed =
        [
            .. sites.SelectMany((own, fold) => own.Select(visit => (visit.Case, fold)))
                .OrderBy(one => one.Case.Subject),
        ];
        Cases = Array.ConvertAll(placed, one => one.Case);
        Folds = Array.ConvertAll(placed, one => one.Fold);
    }

    /// <summary>The cases, in the order of their subjects.</summary>
    public Case[] Cases { get; }

    /// <summary>Each case's fold.</summary>
    public int[] Folds { get; }

    /// <summary>Each fold's site.</summary>
    public string[] Names { get; }

    /// <summary>The column that is left out in turn, or else the cohort's column of sites, if it has one.</summary>
    public static string? ColumnInUse(Cohort cohort, EvaluationSettings settings)
    {
        // An outside test leaves nothing out, so its cohort need not have the column that the settings name.
        bool isLeftOut = settings.Method == EvaluationMethod.LeaveOneSiteOut
            && SplitPlan.Headers(cohort).Any(header => Table.Key(header) == Table.Key(settings.SiteColumn));
        return isLeftOut ? SplitPlan.FindColumn(cohort, settings.SiteColumn) : cohort.SiteColumn;
    }

    /// <summary>The header of a column of sites, as the cohort spells it.</summary>
    /// <exception cref="EegInputException">The column is absent, has gaps or has one value.</exception>
    public static string Column(Cohort cohort, string wanted)
    {
        string column = SplitPlan.FindColumn(cohort, wanted), table = cohort.Table ?? cohort.Path;
        IEnumerable<string?> SitesOf(Subject subject) =>
            subject.Recordings.Select(recording => SharedValues.Key(subject, recording, column));
        string[] blank = [.. cohort.Subjects.Where(one => SitesOf(one).Contains(null)).Select(one => one.Id)];
        if (blank.Length > 0)
            throw new EegInputException($"{table}: {column} is empty for {Prose.List(blank)}. Give everyone one.");
        return cohort.Subjects.SelectMany(SitesOf).Distinct().Count() > 1
            ? column
            : throw new EegInputException(
                $"{table}: everyone has the same {column}, so none can be left out. Name another column.");
    }

    /// <summary>The folds that test each unit, in rising order, by the unit's first subject.</summary>
    public Dictionary<int, int[]> FoldsOfUnits() => Cases.Zip(Folds)
        .GroupBy(one => _cohort.Units[one.First.Subject], one => one.Second)
        .ToDictionary(unit => unit.Key, unit => unit.Distinct().Order().ToArray());

    public EegWarning[] Warnings()
    {
        Dictionary<int, int[]> folds = FoldsOfUnits();
        string[] spread =
        [
            .. _cohort.Subjects.Where((_, subject) => folds[_cohort.Units[subject]].Length > 1)
                .Select(subject => subject.Person).Distinct(),
        ];
        if (spread.Length == 0)
            return [];
        return
        [
            new("several-sites", "These people, or those kept with them, have recordings under more than one value of "
                + $"{_column}: {Prose.List(spread)}. Each recording was tested when its own {_column} was left out, "
                + "by a model that saw none of that person's. A person's score is the mean over those tests."),
        ];
    }

    private IEnumerable<Visit> VisitsOf(SubjectFeatures person, int index)
    {
        Subject subject = _cohort.Subjects[index];
        RecordingSource Source(int place) => person.Recordings[place].Header.Source;

        // A recording that gave no epoch adds nothing to a subject, and could not be tested alone.
        IGrouping<string, int>[] sites =
        [
            .. Enumerable.Range(0, person.Recordings.Length)
                .GroupBy(place => SharedValues.Key(subject, Source(place), _column)!)
                .Where(own => person.Epochs == 0 || own.Any(place => person.Recordings[place].Quality.Epochs > 0)),
        ];
        return sites.Select(own => new Visit(
            own.Key,
            subject.ValueOf(_column, Source(own.First()))!,
            new(index) { Recordings = own.Count() == person.Recordings.Length ? null : [.. own] }));
    }

    private sealed record Visit(string Site, string Name, Case Case);
}
