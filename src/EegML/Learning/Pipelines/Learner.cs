using EegML.Data;
using EegML.Extraction;
using EegML.Learning;
using EegML.Settings;

namespace EegML.Pipelines;

/// <summary>Fits a pipeline to the cases that it was prepared with, given their labels in that order.</summary>
internal delegate FittedPipeline Trainer(Labelling labelling, FitLog log);

/// <summary>A pipeline tied to a cohort's features.</summary>
internal abstract class Learner
{
    public abstract IEnumerable<FeatureTable> Tables { get; }

    /// <summary>Whether it chooses features or settings by the labels.</summary>
    public abstract bool Chooses { get; }

    /// <summary>
    /// Requests the pipeline's features from the cohort, which must extract them before anything is fitted.
    /// </summary>
    public static Learner Of(
        Pipeline pipeline, Preprocessing preprocessing, CohortFeatures features) =>
        Of(pipeline, preprocessing, new CohortSource(features));

    /// <summary>Requests the pipeline's features from any source.</summary>
    public static Learner Of(Pipeline pipeline, Preprocessing preprocessing, IFeatureSource features) =>
        Of(pipeline, preprocessing, features, maySitOut: false);

    /// <summary>Does all that needs no label. Nothing outside <paramref name="training"/> is read.</summary>
    public abstract Trainer Prepare(Case[] training, int classes, int seed);

    /// <summary>
    /// Fits those of its chains that gain by a start to the cases given, and adds where they ended. A start leaves a
    /// trace in a fit's last digits, so it suits only fits that train on all of these cases too.
    /// </summary>
    public virtual void AddStarts(
        Dictionary<Learner, LogisticStart> starts, Case[] cases, Labelling labelling, int classes, FitLog log)
    {
    }

    private static Learner Of(Pipeline pipeline, Preprocessing preprocessing, IFeatureSource features, bool maySitOut)
    {
        SettingsValidator.Check(pipeline);
        if (pipeline.Grid is { Count: > 0 })
        {
            GridPoint[] points = Grids.Expand(pipeline, preprocessing, $"Pipeline '{pipeline.Name}'");

            // The candidates are compared on the same people, so each must be able to read them all.
            return new ChoiceLearner(Array.ConvertAll(
                points, point => (point.Choices, Of(point.Pipeline, preprocessing, features))));
        }

        preprocessing = pipeline.Over(preprocessing);
        if (pipeline.Vote.Count == 0)
        {
            RequireAnyCapFeatures(pipeline, preprocessing);
            FeatureTable table = features.Request(preprocessing, maySitOut, pipeline.Level, pipeline.Features);
            FactCheck.Require(pipeline, features.Cohort);
            return new ChainLearner(
                pipeline.Name, table, pipeline.Steps, pipeline.Classifier ?? new LogisticClassifier());
        }

        bool membersMaySitOut = maySitOut || pipeline.HasUnlikeMembers;
        Learner Member(Pipeline member)
        {
            Pipeline named = member.Name.Length > 0 || !maySitOut ? member : member with { Name = pipeline.Name };
            return Of(named, preprocessing, features, membersMaySitOut);
        }

        var vote = new VoteLearner([.. pipeline.Vote.Select(member => (member.Weight, Member(member)))]);
        if (membersMaySitOut && !maySitOut)
            features.RequireEveryone(vote.Tables);
        return vote;
    }

    private static void RequireAnyCapFeatures(Pipeline pipeline, Preprocessing preprocessing)
    {
        if (preprocessing.MinChannels is null || pipeline.Features.All(extractor => extractor.SkipsAbsentChannels))
            return;
        string feature = pipeline.Features.First(extractor => !extractor.SkipsAbsentChannels).TypeName;
        throw new EegInputException($"Pipeline '{pipeline.Name}': the feature {feature} needs the same channels in "
            + "every recording, so it cannot go with minChannels. Use regional-spectrum, "
            + "or put it in a member of a vote that names its 'channels'.");
    }

    private sealed class ChainLearner(
        string name, FeatureTable table, IReadOnlyList<FeatureStep> steps, Classifier classifier) : Learner
    {
        public override IEnumerable<FeatureTable> Tables => [table];

        public override bool Chooses => steps.Any(step => step is SelectStep or BandSearchStep);

        public override Trainer Prepare(Case[] training, int classes, int seed)
        {
            // A member of a vote learns from those who have the electrodes that it needs.
            int[] present =
                [.. Enumerable.Range(0, training.Length).Where(i => training[i].Absence(table) is null)];
            FeatureMatrix[] rows = Array.ConvertAll(present, i => training[i].Rows(table));
            bool needsFacts = classifier.BalanceSites is not null || steps.Any(step => step.NeededFacts.Any());
            PersonFacts[]? facts = needsFacts ? Array.ConvertAll(present, i => training[i].Facts(table)) : null;
            ChainTrainer trainer = rows.Length > 0
                ? new(rows, table.Names, steps, classifier, classes, seed, facts)
                : throw TooFewPeople(training);
            return (labelling, log) =>
            {
                if (present.Length < training.Length)
                {
                    labelling = labelling.Select(present);
                    if (labelling.FewestGroups(classes) == 0)
                        throw TooFewPeople(training);
                }

                log.Start = log.Starts?.GetValueOrDefault(this);
                return new([new(table, 1, trainer.Fit(labelling, log)) { Name = name }], classes);
            };
        }

        public override void AddStarts(
            Dictionary<Learner, LogisticStart> starts, Case[] cases, Labelling labelling, int classes, FitLog log)
        {
            // A step may give the columns another meaning in each fold.
            bool isPlain = steps.Count == 0 && classifier is { Standardize: true, BalanceSites: null };
            if (!isPlain || classifier is not LogisticClassifier { Solver: LogisticSolver.Newton })
                return;
            var own = new FitLog { Cancellation = log.Cancellation, OnOptimum = end => starts[this] = end };
            Prepare(cases, classes, seed: 0)(labelling, own);
        }

        private EegInputException TooFewPeople(Case[] training) => new(
            $"The member '{name}' of the vote can read none of the training people of one class. Remove that member, "
            + "or give it channels and epochs that they have. "
            + training.Select(one => one.Absence(table)).First(absence => absence is not null));
    }

    private sealed class VoteLearner((double Weight, Learner Learner)[] members) : Learner
    {
        public override IEnumerable<FeatureTable> Tables => members.SelectMany(member => member.Learner.Tables);

        public override bool Chooses => members.Any(member => member.Learner.Chooses);

        public override void AddStarts(
            Dictionary<Learner, LogisticStart> starts, Case[] cases, Labelling labelling, int classes, FitLog log) =>
            Array.ForEach(members, member => member.Learner.AddStarts(starts, cases, labelling, classes, log));

        public override Trainer Prepare(Case[] training, int classes, int seed)
        {
            Trainer[] trainers = Array.ConvertAll(members, member => member.Learner.Prepare(training, classes, seed));
            double total = members.Sum(member => member.Weight);
            return (labelling, log) =>
            {
                var branches = new List<FittedBranch>();
                for (int i = 0; i < trainers.Length; i++)
                {
                    foreach (FittedBranch branch in trainers[i](labelling, log).Branches)
                        branches.Add(branch with { Weight = branch.Weight * members[i].Weight / total });
                }

                return new([.. branches], classes);
            };
        }
    }
}
