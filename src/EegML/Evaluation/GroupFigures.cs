namespace EegML.Evaluation;

/// <summary>One pipeline's figures in each group of people, and its AUC over the pairs within groups.</summary>
/// <remarks>
/// A model that trained on one of two people of a group has learned that the group leans to that one's class, which
/// takes a small group's AUC far below chance. So AUCs count only the pairs that one model scored, as in
/// <see cref="MatchedPairs"/>. The rates are always those of the evaluation's own predictions.
/// </remarks>
internal sealed class GroupFigures
{
    private const int ExtraFolds = 5;
    private const int FewestOfAClassInAFold = 2;

    private readonly IReadOnlyList<PeopleGroup> _groups;
    private readonly int[] _labels;
    private readonly int[] _units;
    private readonly double[][][] _probabilities;
    private readonly int[][] _verdicts;

    // What the AUCs are taken from, by repeat and then subject.
    private readonly double[]?[][] _ranked;
    private readonly int[][]? _folds;

    public GroupFigures(IReadOnlyList<PeopleGroup> groups, int[] labels, int[] units, HeldOutPipeline pipeline)
    {
        // What the groups are called must not change a figure, so they are taken in the order of their people.
        _groups = [.. groups.OrderBy(group => group.Members.FirstOrDefault()).ThenBy(group => group.Members.Sum())];
        (_labels, _units, _probabilities) = (labels, units, pipeline.Probabilities);
        (_ranked, _folds) = (pipeline.Probabilities, pipeline.Folds);
        _verdicts = pipeline.Verdicts
            ?? Array.ConvertAll(_probabilities, repeat => new HeldOutScores(labels, repeat).Predicted);
        if (pipeline is { Folds: int[][] own, ScoreOn: not null } && groups.Any(group => PartsMostPairs(group, own)))
        {
            int[] folds = FoldsThatKeepPairs();
            (_ranked, _folds) = ([pipeline.ScoreOn(folds)], [folds]);
        }
    }

    /// <param name="group">One of the groups.</param>
    /// <param name="personOf">Whose a subject is, as within subjects a person is several.</param>
    public GroupMetrics Of(PeopleGroup group, Func<int, string> personOf)
    {
        int[] members = group.Members;
        MatchedAuc auc = AucWithin("", [group]);
        (double? found, Interval? ofFound) = CalledPositive(Array.FindAll(members, one => _labels[one] == 0));
        (double? alarms, Interval? ofAlarms) = CalledPositive(Array.FindAll(members, one => _labels[one] != 0));
        Interval? ofSpecificity = ofAlarms is null ? null : new(1 - ofAlarms.High, 1 - ofAlarms.Low);
        return new()
        {
            People = members.DistinctBy(personOf).Count(),
            ClassSizes = [.. _probabilities[0][0].Select((_, label) => members.Count(one => _labels[one] == label))],
            Auc = auc.Auc,
            Sensitivity = found,
            Specificity = 1 - alarms,
            FalseAlarmRate = alarms,
            Intervals = new(auc.Interval, ofFound, ofSpecificity, ofAlarms),
        };
    }

    /// <summary>The AUC over the pairs of people who are in one named group.</summary>
    public MatchedAuc AucWithin(string name) => AucWithin(name, _groups.Where(group => group.Name is not null));

    private MatchedAuc AucWithin(string name, IEnumerable<PeopleGroup> groups)
    {
        // A subject has a row in each of their groups. The rows of one person are still one unit.
        (int Subject, int Group)[] rows =
            [.. groups.SelectMany((group, index) => group.Members.Select(subject => (subject, index)))];
        T[] ByRow<T>(T[] bySubject) => Array.ConvertAll(rows, row => bySubject[row.Subject]);
        int[] units = ByRow(_units);
        int[] firstRows = Array.ConvertAll(units, unit => Array.IndexOf(units, unit));
        var view = new FactView(Array.ConvertAll(rows, row => (double)row.Group), IsOrdered: false);
        return new MatchedPairs(name, view, ByRow(_labels), firstRows)
            .Of([.. _ranked.Select(ByRow)], _folds?.Select(ByRow).ToArray());
    }

    // Repeats are pooled. Wilson's interval counts each person, or family, once.
    private (double? Share, Interval? Interval) CalledPositive(int[] subjects)
    {
        if (subjects.Length == 0)
            return (null, null);
        int calls = _verdicts.Sum(repeat => subjects.Count(one => repeat[one] == 0));
        double share = (double)calls / (subjects.Length * _probabilities.Length);
        return (share, ScoreIntervals.Share(share, subjects.DistinctBy(one => _units[one]).Count()));
    }

    private bool PartsMostPairs(PeopleGroup group, int[][] repeats)
    {
        bool MeetsAnotherClass(int one) => repeats.Any(folds =>
            Array.Exists(group.Members, other => _labels[other] != _labels[one] && folds[other] == folds[one]));
        int[][] classes = [.. group.Members.GroupBy(one => _labels[one], (_, own) => own.ToArray())];
        return classes.Length > 1
            && classes.Any(own => own.Count(MeetsAnotherClass) < MatchedPairs.EnoughCovered * own.Length);
    }

    // Each group is dealt over as many folds as leave each with both sides, and two at least, so that it trains.
    private int[] FoldsThatKeepPairs()
    {
        var foldOf = new Dictionary<int, int>();
        int start = 0;
        foreach (PeopleGroup group in _groups)
        {
            int[] unplaced =
                [.. group.Members.DistinctBy(one => _units[one]).Where(one => !foldOf.ContainsKey(_units[one]))];
            int[][] classes = [.. unplaced.GroupBy(one => _labels[one], (_, own) => own.ToArray())];
            if (classes.Length == 0)
                continue;
            int parts = Math.Clamp(classes.Min(own => own.Length) / FewestOfAClassInAFold, 2, ExtraFolds);
            foreach ((int turn, int subject) in classes.SelectMany(own => own).Index())
                foldOf[_units[subject]] = (start + turn % parts) % ExtraFolds;
            start += parts;
        }

        return Array.ConvertAll(_units, unit => foldOf.GetValueOrDefault(unit, -1));
    }
}
