using System.Collections.Concurrent;
using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Studies.Tables;

/// <summary>
/// Each pipeline's held-out figures when the held-out people have fewer electrodes or a shorter recording, while the
/// training people keep all of theirs: what a saved model would do at a clinic with another cap.
/// </summary>
[Component("electrode-sets")]
public sealed record ElectrodeSetsItem : StudyItem
{
    private const string Whole = "all";

    /// <summary>The electrodes of each set, by a name for it. By default four common caps of 16, 14, 8 and 6.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Sets { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>
        {
            ["no-midline"] = Names("Fp1 Fp2 F7 F3 F4 F8 T7 C3 C4 T8 P7 P3 P4 P8 O1 O2"),
            ["headset"] = Names("AF3 AF4 F7 F3 F4 F8 FC5 FC6 T7 T8 P7 P8 O1 O2"),
            ["eight"] = Names("Fp1 Fp2 C3 C4 P7 P8 O1 O2"),
            ["sleep"] = Names("F3 F4 C3 C4 O1 O2"),
        };

    /// <summary>Lengths to try with all the electrodes, each from the start of a person's first recording.</summary>
    [Within(0, ExcludesMinimum = true)]
    public IReadOnlyList<double> Seconds { get; init; } = [];

    /// <summary>Whether the other has the same sets and lengths.</summary>
    public bool Equals(ElectrodeSetsItem? other) => SettingsEquality.Equal(this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => SettingsEquality.Hash(this);

    internal override Func<Findings, StudyOutput> Begin(StudyRun study)
    {
        RequireKnownNames(study.Features.Signals.SelectMany(signal => signal.Chain.Layout.Channels).ToArray());
        var fits = new ConcurrentBag<FoldFit>();
        study.FoldFitted += fit =>
        {
            if (!fit.Run.Leaks)
                fits.Add(fit);
        };
        (string Name, Reduction Reduction)[] trials =
        [
            (Whole, new(null, null)),
            .. Sets.Select(set => (set.Key, new Reduction(set.Value, null))),
            .. Seconds.Select(seconds => (Whole, new Reduction(null, seconds))),
        ];
        return findings => new("Fewer electrodes and less time",
        [
            new(
                "electrode-sets",
                "Held-out figures with fewer electrodes or less time",
                "Each fold was fitted to whole recordings, and scored its held-out people from just these electrodes "
                    + "and seconds. Electrodes counts those of the set that the cohort has. The figures cover the "
                    + "people whom some member of the vote could score.",
                [
                    "pipeline", "set", "electrodes", "seconds", "people", "voters",
                    "balancedAccuracy", "sensitivity", "specificity", "auc", "aucLow", "aucHigh",
                ],
                trials.SelectMany(trial => Rows(study, findings, [.. fits], trial.Name, trial.Reduction))),
        ], []);
    }

    private static string[] Names(string names) => names.Split(' ');

    private static IEnumerable<object?[]> Rows(
        StudyRun study, Findings findings, FoldFit[] fits, string set, Reduction reduction)
    {
        ILookup<int, FoldFit> holders = fits
            .Where(fit => findings.Runs.Contains(fit.Run))
            .SelectMany(fit => fit.HeldOut, (fit, person) => (fit, person))
            .ToLookup(pair => pair.person, pair => pair.fit);
        SubjectFeatures[] people = findings.Cohort.People;
        HeldOutScore[][] scores = study.Run.Map(
            "Scoring reduced recordings",
            people.Length,
            person => Score(person, holders[person].OrderBy(fit => fit.Repeat), reduction, study.Run.Cancellation));
        int electrodes = people.Max(person => reduction.CountIn(person.Recordings[0].Header));
        foreach (PipelineRun run in findings.Runs.Where(run => !run.Leaks))
        {
            HeldOutScore[] own = [.. scores.SelectMany(person => person).Where(score => score.Run == run)];
            SubjectMetrics? metrics = Metrics(own, findings.Cohort, study.Experiment);
            yield return
            [
                run.Name, set, electrodes, reduction.Seconds, own.DistinctBy(score => score.Person).Count(),
                string.Join(" | ", own.SelectMany(score => score.Voters).Distinct()),
                metrics?.BalancedAccuracy, metrics?.Sensitivity, metrics?.Specificity,
                metrics?.Auc, metrics?.Intervals.Auc.Low, metrics?.Intervals.Auc.High,
            ];
        }
    }

    // A person is read once under each plan, and is not kept, as a network's rows are large.
    private static HeldOutScore[] Score(
        int person, IEnumerable<FoldFit> fits, Reduction reduction, CancellationToken cancellation)
    {
        var readings = new Dictionary<SignalExtraction, SubjectFeatures?>();
        SubjectFeatures? Reading(FeatureTable table) =>
            readings.TryGetValue(table.Signal, out SubjectFeatures? known)
                ? known
                : readings[table.Signal] = reduction.Of(table.Signal, person, cancellation);
        FeatureMatrix Rows(FeatureTable table) => Reading(table) is SubjectFeatures read ? table.Rows(read) : new(0, 0);

        var scores = new List<HeldOutScore>();
        foreach (FoldFit fit in fits)
        {
            FittedBranch[] voters = Array.FindAll(fit.Fitted.Branches, branch => Reading(branch.Table) is not null);
            string[] names = Array.ConvertAll(voters, voter => FittedBranch.Shown(voter.Name, voter.Table.Extractors));
            if (voters.Length > 0)
                scores.Add(new(fit.Run, person, fit.Fitted.For(new Case(person)).Predict(Rows), names));
        }

        return [.. scores];
    }

    // Null when a class has nobody left.
    private static SubjectMetrics? Metrics(HeldOutScore[] scores, LabelledCohort cohort, Experiment experiment)
    {
        Labelling labelling = cohort.Labelling.Select(Array.ConvertAll(scores, score => score.Person));
        if (labelling.FewestGroups(cohort.Classes.Count) == 0)
            return null;
        var bootstrap =
            new Bootstrap(labelling, Array.ConvertAll(scores, score => score.Probabilities), experiment.Seed);
        return bootstrap.Metrics(experiment.Evaluation.Undecided, isCrossValidated: true);
    }

    private void RequireKnownNames(string[] inUse)
    {
        bool IsKnown(string name) =>
            ChannelLookup.Find(inUse, name) >= 0 || Montage.Position(ChannelNames.Standardize(name)) is not null;
        if (Sets.Values.SelectMany(set => set).FirstOrDefault(name => !IsKnown(name)) is string unknown)
        {
            throw new EegInputException($"Study electrode-sets: '{unknown}' is neither a standard electrode nor one of "
                + $"the channels in use, which are {Prose.List(inUse.Distinct(), 40)}. Correct it.");
        }
    }

    private sealed record HeldOutScore(PipelineRun Run, int Person, double[] Probabilities, string[] Voters);
}
