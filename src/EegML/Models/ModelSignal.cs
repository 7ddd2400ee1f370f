using EegML.Cleaning;
using EegML.Extraction;
using EegML.Features;
using EegML.Learning;
using EegML.Preparation;

namespace EegML.Models;

/// <summary>
/// One way in which a model reads a recording, and what the training people looked like when read so.
/// </summary>
internal sealed record ModelSignal
{
    // A clinic's own filter has begun to bite by this share of its edge.
    private const double ClearOfEdge = 0.85;

    // The least spread of the spectrum, in bels. Under 2 dB would flag ordinary people when the training cohort is
    // small or uniform. A model that is built for other caps or filters also meets the differences between clinics.
    private const double SpreadOfPeople = 0.2, SpreadOfClinics = 0.35;

    public required SignalPlan Plan { get; init; }

    /// <summary>
    /// The first and last whole hertz of the spectrum that is compared with the training people's; empty for all of it.
    /// What a model does not use may differ, as it does behind another clinic's filters.
    /// </summary>
    public int[] CheckedHertz { get; init; } = [];

    public required Envelope Spectrum { get; init; }

    /// <summary>The range of the training people's <see cref="SignalTraits"/>.</summary>
    public required Envelope Traits { get; init; }

    public required GroupSpectrum[] GroupSpectra { get; init; }

    /// <summary>The last whole hertz of the spectrum that is compared; 0 where there is none.</summary>
    internal int HighestChecked => CheckedHertz.LastOrDefault(Spectrum.Means.Length);

    /// <param name="traits">What was asked of the training cohort under this plan.</param>
    /// <param name="extractors">The extractors of all the branches that use the plan.</param>
    /// <param name="labels">The class of each training person.</param>
    public static ModelSignal Of(SignalTraits traits, IEnumerable<Extractor> extractors, int[] labels)
    {
        SignalPlan plan = traits.Signal.Chain.Plan;
        SubjectFeatures[] everyone = traits.Signal.Subjects;
        SubjectFeatures[] people = Array.FindAll(everyone, person => person.Absence is null);
        SpectrumProfile[] spectra = [.. people.Select(traits.Spectrum).OfType<SpectrumProfile>()];
        if (spectra.Length == 0)
        {
            var none = new Envelope { Means = [], Deviations = [], Largest = 0, Limit = 0 };
            return new() { Plan = plan, Spectrum = none, Traits = none, GroupSpectra = [] };
        }

        int[] classes = [.. labels.Where((_, person) => everyone[person].Absence is null)];
        int[] hertz = HertzInUse(plan, [.. extractors]);
        SpectrumProfile[] parts = Array.ConvertAll(spectra, spectrum => Part(spectrum, hertz));
        var curves = FeatureMatrix.Of(Array.ConvertAll(parts, part => part.Curve));
        var traitRows = FeatureMatrix.Of([.. people.Zip(parts, traits.Of)]);
        bool isForElsewhere = plan.MinChannels is not null || hertz.Length > 0;
        return new()
        {
            Plan = plan,
            CheckedHertz = hertz,
            Spectrum =
                Envelope.Of(curves, largest: 3, isForElsewhere ? SpreadOfClinics : SpreadOfPeople, leastLimit: 4),
            Traits = Envelope.Of(traitRows, largest: 1, leastDeviation: 0.13, leastLimit: 5),
            GroupSpectra = Groups(spectra, classes, traits.Signal.Chain.Layout.Channels),
        };
    }

    /// <summary>Each class's spectra, with where most of its people's rhythms lie.</summary>
    public static GroupSpectrum[] Groups(SpectrumProfile[] spectra, int[] classes, IReadOnlyList<string> channels)
    {
        GroupSpectrum WithBounds(GroupSpectrum group, int label)
        {
            SpectrumProfile[] members = [.. spectra.Where((_, person) => classes[person] == label)];
            return group with { People = members.Length, RhythmBounds = Rhythms.Bounds(members, group, channels) };
        }

        return [.. GroupSpectrum.OfClasses(spectra, classes).Select(WithBounds)];
    }

    /// <summary>The part of a spectrum that is compared.</summary>
    public SpectrumProfile Checked(SpectrumProfile spectrum) => Part(spectrum, CheckedHertz);

    /// <summary>Whether its sizes suit its plan, a layout of so many channels and so many classes.</summary>
    public bool IsConsistent(int channels, int classes)
    {
        if (!Plan.Input.HasSignal)
            return Plan.Cleaning.Count == 0;
        int frequencies = SpectrumProfile.Frequencies(Plan.Rate);
        int checkedCount = CheckedHertz switch
        {
            [] => frequencies,
            [>= 1 and int low, int high] when low <= high && high <= frequencies => high - low + 1,
            _ => -1,
        };
        bool Fits(GroupSpectrum group) => group.Channels.Length == channels
            && group.RhythmBounds.Length is 0 or Rhythms.Count && group.RhythmBounds.All(bounds => bounds.Length == 4)
            && group.Channels.Append(group.Means).Append(group.Deviations).All(row => row.Length == frequencies);
        return GroupSpectra.Length == classes && GroupSpectra.All(Fits)
            && Spectrum.Means.Length == checkedCount && Spectrum.Deviations.Length == checkedCount
            && Traits.Means.Length == SignalTraits.Count && Traits.Deviations.Length == SignalTraits.Count;
    }

    /// <summary>
    /// The start of a sentence on how a person's signal lies far outside the training people's, if it does.
    /// </summary>
    public string? Unlikeness(SignalTraits traits, SubjectFeatures subject)
    {
        if (traits.Spectrum(subject) is not SpectrumProfile spectrum)
            return null;
        SpectrumProfile part = Checked(spectrum);
        if (Plan.MinChannels is not null && LacksAllButTheFront(traits.Signal.Chain.Layout.Channels, part))
            return "All its electrodes are at the front of the head, and the training data's were not";

        double[] curve = part.Curve;
        if (Spectrum.Distance(curve) > Spectrum.Limit)
        {
            double[] scores = Spectrum.Scores(curve);
            int worst = Array.IndexOf(scores, scores.MaxBy(Math.Abs));
            string decibels = Prose.Number(Math.Abs(10 * (curve[worst] - Spectrum.Means[worst])), "0");
            string side = scores[worst] > 0 ? "more" : "less";
            return $"The spectrum is unlike the training data's, with {decibels} dB {side} "
                + $"relative power at {worst + CheckedHertz.FirstOrDefault(1)} Hz";
        }

        double[] own = traits.Of(subject, part);
        return Traits.Distance(own) > Traits.Limit
            ? $"{SignalTraits.Describe(Traits.Scores(own))} than in the training data"
            : null;
    }

    // The back of the head cannot be told from the front alone, and the score of such a cap is far off.
    private static bool LacksAllButTheFront(IReadOnlyList<string> channels, SpectrumProfile spectrum)
    {
        int[] others =
            [.. Enumerable.Range(0, channels.Count).Where(i => ScalpRegions.RegionOf(channels[i]) != "frontal")];
        return others.Length > 0 && !others.Any(channel => SpectrumProfile.IsPresent(spectrum.Channels[channel]));
    }

    private static SpectrumProfile Part(SpectrumProfile spectrum, int[] hertz) =>
        hertz is [int low, int high] ? spectrum.Within(low, high) : spectrum;

    private static int[] HertzInUse(SignalPlan plan, Extractor[] extractors)
    {
        const int LeastLow = 2, FewestHertz = 5, UsualEdge = 40;
        double high = extractors.Max(extractor => extractor switch
        {
            RegionalSpectrumExtractor regional => regional.High,
            RhythmFrequencyExtractor => RhythmFrequencyExtractor.Spectrum.High,
            _ => double.PositiveInfinity,
        });
        foreach (CleaningStep step in plan.Cleaning)
        {
            double? edge = (step as ButterworthCleaning)?.High ?? (step as FirCleaning)?.High;
            if (edge < UsualEdge)
                high = Math.Min(high, ClearOfEdge * edge.Value);
        }

        bool isNarrow = high < SpectrumProfile.Frequencies(plan.Rate) && high >= LeastLow + FewestHertz;
        return isNarrow ? [LeastLow, (int)high] : [];
    }
}
