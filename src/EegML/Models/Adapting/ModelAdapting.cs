using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Models;

/// <summary>Scores a clinic's people, chooses those who can serve, and makes a model's reference of them.</summary>
internal sealed class ModelAdapting
{
    private const int FewestForSpectra = 2;

    private readonly ModelDefinition _model;
    private readonly AdaptSettings _settings;
    private readonly RunOptions _run;
    private readonly CohortFeatures _features;
    private readonly ModelScorer _scorer;
    private readonly LocalLabels _labels;
    private readonly List<EegWarning> _warnings = [];

    // A sentence for each reason why some people do not serve.
    private readonly List<string> _leftOut = [];

    private ModelAdapting(ModelDefinition model, Cohort cohort, AdaptSettings settings, RunOptions run)
    {
        (_settings, _run) = (settings, run);
        _model = model with { Reference = null, Branches = Array.ConvertAll(model.Branches, LocalSite.Without) };
        _features = new(cohort, run);
        _scorer = new(_model, _features.Signal);
        _labels = new(model, cohort, settings.Healthy);
    }

    private Cohort Cohort => _features.Cohort;

    public static Adaptation Run(EegModel model, Cohort cohort, AdaptSettings settings, RunOptions run)
    {
        SettingsValidator.Check(settings);
        return new ModelAdapting(model.Definition, cohort, settings, run).Run();
    }

    private Adaptation Run()
    {
        _model.WithFacts?.RequireGiven(Cohort.Subjects);
        _features.Extract();
        _warnings.AddRange([.. _features.Warnings, .. _labels.Warnings]);
        bool IsNeither(Local one) => !one.IsHealthy && !_labels.IsPatient(one.Subject);
        Local[] people = Without(Everyone(), IsNeither, "they have no label, or that of another condition");
        people = WithoutTrainingPeople(people);
        LocalNorms norms = _scorer.NormsOf(Array.ConvertAll(people, one => one.Readings));
        Local[] usable = WithoutUnlike(people, norms);
        people = OnceEach(usable);
        Local[] healthy = Array.FindAll(people, one => one.IsHealthy);
        Local[] patients = Array.FindAll(people, one => !one.IsHealthy);
        RequireEnough(healthy.Length);
        WarnOfAges(people);
        WarnOfFactsAndLimit(people);

        // A site is estimated without the person who is scored, as it will be for everyone new.
        bool needsSite = LocalSite.IsNeeded(_scorer.Pipeline, people.Select(one => ModelScorer.FactsOf(one.Readings)));
        FittedPipeline SetTo(IEnumerable<Local> group) =>
            needsSite ? LocalSite.Estimated(_scorer, group.Select(one => one.Readings)) : _scorer.Pipeline;
        FittedPipeline pipeline = SetTo(healthy);
        double HeldOut(int one) => Evidence(SetTo(healthy.Where((_, other) => other != one)), healthy[one]);
        double[] healthyScores = [.. _run.Map(null, healthy.Length, HeldOut).Order()];
        double[] patientScores = _run.Map(null, patients.Length, one => Evidence(pipeline, patients[one]));

        Local[] remembered = _settings.Fingerprints ? usable : [];
        IEnumerable<string> everySketch = remembered.SelectMany(one => one.Readings).SelectMany(one => one.Sketches);
        string[] sketches = [.. everySketch.Distinct().Order(StringComparer.Ordinal)];
        var reference = new LocalReference
        {
            Cohort = TrainingRecord.NameOf(Cohort),
            FalseAlarms = _settings.FalseAlarms,
            HealthyClass = _labels.HealthyClass,
            Scores = healthyScores,
            Patients = patients.Length,
            Recalibration = Recalibrated(healthyScores, patientScores),
            Ages = AgeRange.Of(healthy.Select(one => one.Subject)),
            Voters = UsualVoters(healthy),
            Norms = norms,
            Spectra = [.. _scorer.Signals.Select((_, signal) => Spectra(healthy, signal))],
            Sketches = sketches,
            People = TrainingPeople.Hashes(remembered.Select(one => one.Subject), sketches),
        };
        RequireRoom(reference);
        ModelDefinition adapted = _model with
        {
            Reference = reference,
            Undecided = UndecidedZone.None,
            Limit = null,
            Branches = [.. _model.Branches.Zip(pipeline.Branches, (saved, own) => saved with { Chain = own.Chain })],
        };
        return Summary(adapted, reference, patientScores);
    }

    private Local[] Everyone()
    {
        SubjectFeatures[] signed = _features.Signatures?.Signal.Subjects ?? _features.Signals.First().Subjects;
        FeatureTable? signatures = Cohort.Options.TrustIds ? null : _features.Signatures;
        var identities = new Identities(signed, signatures, _run, Cohort.SiteColumn, Cohort.GroupColumn);
        _warnings.AddRange(identities.Warnings.Where(warning => warning.Code == "possibly-same-person"));
        SubjectFeatures[] ReadingsOf(int person) => Array.ConvertAll(_scorer.Signals, way => way.Subjects[person]);
        return
        [
            .. signed.Select((one, person) =>
                new Local(one.Subject, ReadingsOf(person), identities.Units[person], _labels.IsHealthy(one.Subject))),
        ];
    }

    private Local[] Without(Local[] people, Predicate<Local> isOut, string reason)
    {
        Local[] gone = Array.FindAll(people, isOut);
        if (gone.Length == 0)
            return people;
        _leftOut.Add($"Left out, as {reason}: {Prose.List(gone.Select(one => one.Subject.Id))}.");
        _warnings.Add(new("left-out-of-reference", _leftOut[^1]));
        return [.. people.Except(gone)];
    }

    // A model is too sure of those that it learned from, so they would set the limit too low.
    private Local[] WithoutTrainingPeople(Local[] people)
    {
        Local[] fresh = Without(
            people, one => _scorer.WasTrainedOn(one.Readings), "the model was trained on their recordings");
        HashSet<string> seen = [.. people.Except(fresh).Select(one => one.Subject.Person)];
        const string Consequence = "they set the limit too low";
        if (TrainingPeople.Warning(_model.Training, Cohort, seen, Consequence) is EegWarning sharedIds)
            _warnings.Add(sharedIds);
        return fresh;
    }

    // Those who would get no verdict from the adapted model take no part in its limit.
    private Local[] WithoutUnlike(Local[] people, LocalNorms norms)
    {
        string? Finding(Local one, LocalNorms? local) => _scorer.Unlikeness(one.Readings, local);
        string? first = people.Select(one => Finding(one, norms)).FirstOrDefault(found => found is not null);
        Local[] kept = Without(
            people, one => Finding(one, norms) is not null,
            $"they are unlike both the training data and the usual EEG here ({first})");
        string[] findings = [.. kept.Select(one => Finding(one, null)).OfType<string>()];
        if (findings.Length > 0)
        {
            _warnings.Add(new("unlike-clinic", $"{findings.Length} of the {kept.Length} people are unlike the training "
                + $"data, but like the rest here ({findings[0]}). Such recordings now get a verdict, though the model "
                + "may find few patients among them. Check the filters and units, and test it on local patients."));
        }

        return kept;
    }

    private Local[] OnceEach(Local[] people)
    {
        HashSet<Local> firsts = [.. people.DistinctBy(one => (one.Unit, one.IsHealthy))];
        return Without(
            people, one => !firsts.Contains(one),
            "each is a copy of another id's recording, or very likely the same person (CohortOptions.TrustIds turns "
                + "off the check of likeness)");
    }

    private void RequireEnough(int healthy)
    {
        double fewest = Conformal.FewestPeople(_settings.FalseAlarms);
        if (healthy >= fewest)
            return;
        string allowed = Prose.Number(Math.Ceiling(1000.0 / (healthy + 1)) / 1000);
        string otherRate = healthy > 1 ? $", or allow {allowed} with AdaptSettings.FalseAlarms" : "";
        string fault = $"{Cohort.Path}: a false-alarm rate of {Prose.Number(_settings.FalseAlarms, "0.######")} takes "
            + $"at least {Prose.Number(fewest)} healthy people, and it has {healthy}. Record more{otherRate}.";
        IEnumerable<string> skipped = Preparation.UnusableRecordings.Warnings(Cohort).Select(one => one.Message);
        throw new EegInputException(string.Join(' ', [fault, .. _leftOut, .. skipped]));
    }

    private void RequireRoom(LocalReference reference)
    {
        double certain = Conformal.Evidence([0, 1], healthy: 0);
        if (reference.Limit >= certain - 1e-6 || (reference.Scores is [double low, _, .., double high] && low == high))
        {
            throw new EegInputException($"{Cohort.Path}: the model gives its healthy people all the same score, or the "
                + "highest possible, so no patient could stand out. Check their units, or use another model.");
        }
    }

    // Healthy people of another age show what is normal there, but not what the condition looks like.
    private void WarnOfAges(Local[] people)
    {
        if (_model.Training.PatientAges is not AgeRange ages)
            return;
        string[] outside = [.. people.Select(one => one.Subject).Where(ages.Excludes).Select(one => one.Id)];
        if (outside.Length == 0)
            return;
        _warnings.Add(new(AgeRange.Code, $"The model's patients were aged {ages.Describe()}, and {outside.Length} of "
            + $"the {people.Length} people are far outside that ({Prose.List(outside)}). They serve, but people of "
            + "their age still get no verdict. Adapt on people as old as those whom you will test."));
    }

    private void WarnOfFactsAndLimit(Local[] people)
    {
        bool LacksFact(Local one) => _model.WithFacts?.Warnings(ModelScorer.FactsOf(one.Readings)) is [_];
        if (Array.FindAll(people, LacksFact) is { Length: > 0 } lacking)
        {
            _warnings.Add(new(FactModel.ImputedCode, "The training people's mean was taken for a fact that these lack: "
                + $"{Prose.List(lacking.Select(one => one.Subject.Id))}."));
        }

        if (_model.Limit is DecisionLimit limit)
        {
            _warnings.Add(new("limit-replaced", $"The model's limit for {limit.Target.Describe()} is replaced by one "
                + "from your healthy people, which AdaptSettings.FalseAlarms sets."));
        }
    }

    private double Evidence(FittedPipeline pipeline, Local person) =>
        Conformal.Evidence(_scorer.Predict(pipeline, person.Readings), _labels.HealthyClass);

    private Recalibration? Recalibrated(double[] healthy, double[] patients)
    {
        if (patients.Length >= Recalibration.FewestPatients)
            return Recalibration.Fit(healthy, patients, 1 - Prevalence.Assumed(_model, _labels.HealthyClass));
        if (patients.Length > 0)
        {
            _warnings.Add(new("not-recalibrated", $"The probability stays as it was trained: recalibrating it takes "
                + $"{Recalibration.FewestPatients} patients, and the cohort has {patients.Length}."));
        }

        return null;
    }

    private string[] UsualVoters(Local[] healthy) => healthy.Select(one => _scorer.VoterNames(one.Readings))
        .GroupBy(names => string.Join('\n', names)).MaxBy(same => same.Count())!.First();

    private GroupSpectrum[] Spectra(Local[] healthy, int signal)
    {
        IEnumerable<SubjectFeatures> read =
            healthy.Select(one => one.Readings[signal]).Where(one => one.Absence is null);
        SpectrumProfile[] spectra = [.. read.Select(_scorer.Traits[signal].Spectrum).OfType<SpectrumProfile>()];
        IReadOnlyList<string> channels = _scorer.Signals[signal].Chain.Layout.Channels;
        return spectra.Length < FewestForSpectra ? [] : ModelSignal.Groups(spectra, new int[spectra.Length], channels);
    }

    private Adaptation Summary(ModelDefinition adapted, LocalReference reference, double[] patients)
    {
        (double[] healthy, double rate, double limit) = (reference.Scores, reference.FalseAlarms, reference.Limit);
        var summary = new Adaptation
        {
            Model = new(adapted, "The adapted model"),
            Healthy = healthy.Length,
            Patients = patients.Length,
            ExpectedFalseAlarms = Conformal.Alarms(healthy.Length, rate) / (healthy.Length + 1.0),
            FalseAlarmInterval = Conformal.RealRate(healthy.Length, rate),
            IsRecalibrated = reference.Recalibration is not null,
            Warnings = _run.Worded(_warnings),
        };
        if (patients.Length == 0)
            return summary;

        // A patient takes no part in the limit, so leaving one out does not move it.
        double sensitivity = (double)patients.Count(score => score > limit) / patients.Length;
        bool IsCleared(int one) => healthy[one] <= Conformal.Limit([.. healthy[..one], .. healthy[(one + 1)..]], rate);
        double specificity = (double)Enumerable.Range(0, healthy.Length).Count(IsCleared) / healthy.Length;
        Interval found = ScoreIntervals.Share(sensitivity, patients.Length);
        if (found.Low <= summary.ExpectedFalseAlarms)
        {
            _warnings.Add(new("finds-few-patients", $"The model finds {Prose.Percent(sensitivity)} of the local "
                + "patients, which is not clearly more than its false alarms."));
        }

        return summary with
        {
            Warnings = _run.Worded(_warnings),
            Sensitivity = sensitivity,
            SensitivityInterval = found,
            Specificity = specificity,
            SpecificityInterval = ScoreIntervals.Share(specificity, healthy.Length),
        };
    }

    /// <summary>A subject under each way of reading. Those of one unit are one person.</summary>
    private sealed record Local(Subject Subject, SubjectFeatures[] Readings, int Unit, bool IsHealthy);
}
