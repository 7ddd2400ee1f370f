using EegML.Extraction;
using EegML.Features;

namespace EegML.Models;

/// <summary>
/// Two things that mark a signal as EEG: its channels correlate, and its spectrum has a shape. Noise lacks them, though each
/// of its features may lie within the wide range of real people's.
/// </summary>
internal sealed class SignalTraits(SignalExtraction signal)
{
    public const int Count = 2;

    private const double Floor = 1e-6;
    private const int FewestCompared = 5;

    private readonly FeatureTable? _profile = SpectrumProfile.Request(signal);

    private readonly FeatureTable? _correlations =
        signal.Chain.Layout.Channels.Count > 2 ? signal.RequestIfYielded(new CorrelationExtractor()) : null;

    public SignalExtraction Signal => signal;

    /// <summary>The start of a sentence about the trait whose standard score is the larger.</summary>
    public static string Describe(double[] scores) => Math.Abs(scores[0]) > Math.Abs(scores[1])
        ? $"The channels correlate far {(scores[0] < 0 ? "less" : "more")}"
        : $"The spectrum is far {(scores[1] < 0 ? "flatter" : "steeper")}";

    /// <summary>Null where the input has no spectrum.</summary>
    public SpectrumProfile? Spectrum(SubjectFeatures subject) =>
        _profile is null ? null : SpectrumProfile.Of(_profile, subject);

    /// <summary>Decimal logarithms of the mean squared correlation, and of the spread of the spectrum clear of the filters' edges.</summary>
    public double[] Of(SubjectFeatures subject, SpectrumProfile spectrum)
    {
        double[] curve = spectrum.Curve, middle = curve.Length < 5 ? curve : curve[1..(4 * curve.Length / 5)];
        double mean = middle.Average();

        return
        [
            Math.Log10(Floor + MeanSquaredCorrelation(subject, spectrum)),
            Math.Log10(Floor + Math.Sqrt(middle.Average(value => (value - mean) * (value - mean)))),
        ];
    }

    private double MeanSquaredCorrelation(SubjectFeatures subject, SpectrumProfile spectrum)
    {
        double[] correlations = _correlations?.Rows(subject).Values ?? [0];
        if (signal.Chain.Plan.MinChannels is null)
            return correlations.Average(correlation => correlation * correlation);

        // A pair with an absent electrode has exactly 0. And an average reference by itself makes n unrelated channels
        // correlate by -1 / (n - 1), which on a small cap would let noise pass.
        double square = correlations.Where(value => value != 0).DefaultIfEmpty().Average(value => value * value);
        int present = spectrum.Channels.Count(SpectrumProfile.IsPresent);
        return present < FewestCompared ? square : Math.Max(0, square - Math.Pow(present - 1, -2));
    }
}
