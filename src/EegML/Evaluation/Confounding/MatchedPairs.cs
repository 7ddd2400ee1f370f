namespace EegML.Evaluation;

/// <summary>
/// The AUC over those pairs of people, of different classes, who are alike in a confound: the covariate-adjusted AUC of
/// Janes and Pepe (2009). With more than two classes, the pairs of every two are pooled (Hand and Till 2001).
/// </summary>
/// <remarks>
/// People are alike in a quantity when at most a tenth of the cohort lies between them. Even then the confound leans
/// one way in most pairs, so the pairs that lean each way get half of the weight. The interval is a jackknife over
/// people, widened to a score interval. A pair counts only if one model scored both (Airola et al. 2011): a model that
/// trained on one of the two has learned that people like them are of that one's class.
/// </remarks>
internal sealed class MatchedPairs
{
    // The evaluation's own folds serve if this share of the people who have an alike partner meet one in a fold.
    public const double EnoughCovered = 0.75;

    private const double Caliper = 0.1;
    private const int FewestOnEachSide = 4;
    private const int ExtraFolds = 5;
    private const double Z = 1.959964;

    private readonly string _name;
    private readonly int[] _labels;
    private readonly int[] _units;
    private readonly double[] _places;
    private readonly double _reach;

    public MatchedPairs(string name, FactView view, int[] labels, int[] units)
    {
        double[] sorted = Array.FindAll(view.Values, double.IsFinite);
        Array.Sort(sorted);
        double Rank(double value) => (sorted.AsSpan().IndexOf(value) + sorted.AsSpan().LastIndexOf(value)) / 2.0;
        (_name, _labels, _units) = (name, labels, units);
        _places = Array.ConvertAll(view.Values, value => double.IsNaN(value) ? value : Rank(value));
        _reach = view.IsOrdered ? Math.Max(2, Caliper * sorted.Length) : 0;
    }

    public MatchedAuc Of(HeldOutPipeline pipeline)
    {
        Pairs alike = Count(pipeline.Probabilities, folds: null);
        Pairs counted = alike;
        if (alike.AreEnough && pipeline.Folds is not null)
            counted = Count(pipeline.Probabilities, pipeline.Folds);
        bool losesMany = !counted.AreEnough || counted.People.Length < EnoughCovered * alike.People.Length;
        if (alike.AreEnough && losesMany && pipeline.ScoreOn is not null)
        {
            int[] folds = FoldsOfAlikePeople();
            counted = Count([pipeline.ScoreOn(folds)], [folds]);
        }

        return Result(alike.People.Length, counted);
    }

    /// <summary>The AUC from given scores and folds, both by repeat and then subject. Nothing is fitted.</summary>
    public MatchedAuc Of(double[]?[][] repeats, int[][]? folds)
    {
        Pairs counted = Count(repeats, folds);
        return Result(counted.People.Length, counted);
    }

    /// <summary>Whether enough people of different classes are alike for any scores to give an AUC.</summary>
    public bool HasOverlap()
    {
        double[] tied = new double[_labels.Max() + 1];
        return Count([Array.ConvertAll(_labels, _ => tied)], folds: null).AreEnough;
    }

    private MatchedAuc Result(int people, Pairs counted)
    {
        var result = new MatchedAuc(_name, people, null, null)
        {
            EffectivePeople = (int)Math.Round(Math.Min(counted.EffectiveFirsts, counted.EffectiveSeconds)),
        };
        return counted.AreEnough
            ? result with { Auc = counted.Auc, Interval = IntervalOf(counted) }
            : result;
    }

    private static Interval IntervalOf(Pairs pairs)
    {
        double[] without = Array.ConvertAll(pairs.People, pairs.AucWithout);
        double mean = without.Average();
        double error = Math.Sqrt((without.Length - 1) * without.Average(one => (one - mean) * (one - mean)));
        Interval jackknife = OnLogitScale(pairs.Auc, error);
        Interval least =
            ScoreIntervals.Auc(pairs.Auc, pairs.EffectiveFirsts, pairs.EffectiveSeconds, pairs.EffectivePairs);
        return new(Math.Min(jackknife.Low, least.Low), Math.Max(jackknife.High, least.High));
    }

    // People in order of the confound, each class spread evenly among equals, cut into runs. -1 where it is unknown.
    private int[] FoldsOfAlikePeople()
    {
        int[] units =
        [
            .. Enumerable.Range(0, _labels.Length)
                .Where(subject => !double.IsNaN(_places[subject]))
                .DistinctBy(subject => _units[subject])
                .GroupBy(subject => (_places[subject], _labels[subject]), (_, equals) => equals.ToArray())
                .SelectMany(tied => tied.Select((subject, i) => (Subject: subject, Turn: (i + 0.5) / tied.Length)))
                .OrderBy(one => (_places[one.Subject], one.Turn))
                .Select(one => _units[one.Subject]),
        ];
        int count = Math.Clamp(units.Length / 2, 1, ExtraFolds);
        Dictionary<int, int> foldOf =
            units.Index().ToDictionary(one => one.Item, one => one.Index * count / units.Length);
        return Array.ConvertAll(_units, unit => foldOf.GetValueOrDefault(unit, -1));
    }

    // Both arguments are by repeat, then subject. Without folds, one model scored everyone.
    private Pairs Count(double[]?[][] repeats, int[][]? folds)
    {
        var pairs = new Pairs(_units.Length);
        for (int first = 0; first < _labels.Length; first++)
        {
            for (int second = 0; second < _labels.Length; second++)
            {
                double gap = _places[first] - _places[second];
                bool isPair = _labels[first] < _labels[second] && Math.Abs(gap) <= _reach;
                if (isPair && Win(repeats, folds, first, second) is double win)
                    pairs.Add(_units[first], _units[second], gap, win);
            }
        }

        return pairs;
    }

    // Near 0 and 1 the errors are lopsided, and a symmetric interval would miss too often.
    private static Interval OnLogitScale(double auc, double error)
    {
        if (auc is <= 0 or >= 1)
            return new(auc, auc);
        double odds = auc / (1 - auc), factor = Math.Exp(Z * error / (auc * (1 - auc)));
        return new(odds / (odds + factor), odds / (odds + 1 / factor));
    }

    // 1 where each has the higher probability of their own class, 0 where the other has; null if no model scored both.
    private double? Win(double[]?[][] repeats, int[][]? folds, int first, int second)
    {
        int own = _labels[first], other = _labels[second], leads = 0, meetings = 0;
        for (int repeat = 0; repeat < repeats.Length; repeat++)
        {
            bool shareModel = folds is null
                || (folds[repeat][first] >= 0 && folds[repeat][first] == folds[repeat][second]);
            if (!shareModel || repeats[repeat][first] is not { } ofFirst || repeats[repeat][second] is not { } ofSecond)
                continue;
            int lead = ofFirst[own].CompareTo(ofSecond[own]);
            leads += lead + (ofFirst.Length == 2 ? lead : ofSecond[other].CompareTo(ofFirst[other]));
            meetings++;
        }

        return meetings == 0 ? null : 0.5 + leads / (4.0 * meetings);
    }

    /// <summary>The pairs that count, in two halves of equal weight. Effective numbers are Kish's (1965).</summary>
    private sealed class Pairs(int units)
    {
        // Pairs in which the first has at least as much of the confound, and at most as much. Equals are in both.
        private readonly Tally _above = new(units);
        private readonly Tally _below = new(units);
        private int _equals;

        public double Auc => (_above.Auc + _below.Auc) / 2;

        public bool AreEnough => Math.Min(_above.FewestOnASide, _below.FewestOnASide) >= FewestOnEachSide;

        public int[] People => [.. Enumerable.Range(0, units).Where(unit => _above.Holds(unit) || _below.Holds(unit))];

        public double EffectiveFirsts => Effective(_above.AsFirst, _below.AsFirst);

        public double EffectiveSeconds => Effective(_above.AsSecond, _below.AsSecond);

        public double EffectivePairs =>
            4.0 * _above.Count * _below.Count / (_above.Count + _below.Count + 2.0 * _equals);

        public double AucWithout(int unit) => (_above.AucWithout(unit) + _below.AucWithout(unit)) / 2;

        public void Add(int first, int second, double gap, double win)
        {
            if (gap >= 0)
                _above.Add(first, second, win);
            if (gap <= 0)
                _below.Add(first, second, win);
            if (gap == 0)
                _equals++;
        }

        private double Effective(int[] above, int[] below)
        {
            double Weight(int pairsAbove, int pairsBelow) =>
                pairsAbove / Math.Max(1.0, _above.Count) + pairsBelow / Math.Max(1.0, _below.Count);
            double[] weights = [.. above.Zip(below, Weight)];
            double total = weights.Sum();
            return total == 0 ? 0 : total * total / weights.Sum(weight => weight * weight);
        }
    }

    private sealed class Tally(int units)
    {
        private readonly double[] _winsOf = new double[units];
        private readonly int[] _pairsOf = new int[units];
        private double _wins;

        public int Count { get; private set; }

        /// <summary>The number of pairs in which each person is the first.</summary>
        public int[] AsFirst { get; } = new int[units];

        public int[] AsSecond { get; } = new int[units];

        public double Auc => _wins / Count;

        public int FewestOnASide => Math.Min(AsFirst.Count(pairs => pairs > 0), AsSecond.Count(pairs => pairs > 0));

        public bool Holds(int unit) => _pairsOf[unit] > 0;

        public double AucWithout(int unit) =>
            Count > _pairsOf[unit] ? (_wins - _winsOf[unit]) / (Count - _pairsOf[unit]) : 0.5;

        public void Add(int first, int second, double win)
        {
            AsFirst[first]++;
            AsSecond[second]++;
            (_wins, Count) = (_wins + win, Count + 1);
            _winsOf[first] += win;
            _pairsOf[first]++;
            if (second == first)
                return;
            _winsOf[second] += win;
            _pairsOf[second]++;
        }
    }
}
