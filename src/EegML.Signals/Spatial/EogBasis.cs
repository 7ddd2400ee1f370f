namespace EegML.Signals;

/// <summary>
/// Uncorrelated signals of zero mean and unit variance that span the EOG channels and their shifted copies. Regressing on these
/// is well conditioned even when the channels are flat, equal or heavily filtered.
/// </summary>
internal sealed class EogBasis : IDisposable
{
    // What is left of a copy below this share of its energy is the rounding of single precision.
    private const double Negligible = 1e-10;

    // With fewer samples than this for each weight, a fit would take away the EEG itself.
    private const int SamplesPerWeight = 8;

    private readonly Pooled<double> _values;

    public EogBasis(ReadOnlySpan<float> eog, int length, int taps)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(taps);
        if (length == 0 ? !eog.IsEmpty : eog.IsEmpty || eog.Length % length != 0)
            throw new ArgumentException("There must be one or more EOG channels, each as long as an EEG channel.", nameof(eog));
        Length = length;
        _values = new(checked(eog.Length * taps));
        if (length < (long)SamplesPerWeight * taps * (eog.Length / Math.Max(1, length)))
            return;
        for (int start = 0; start < eog.Length; start += length)
        {
            for (int tap = 0; tap < taps; tap++)
                Add(eog.Slice(start, length), shift: tap - taps / 2);
        }
    }

    public int Length { get; }

    public int Count { get; private set; }

    public Memory<double> this[int index] => _values.Memory.Slice(index * Length, Length);

    /// <summary>The least-squares weight of one member in a signal.</summary>
    public double WeightIn(ReadOnlySpan<double> signal, int index) => Vectors.Dot(signal, this[index].Span) / Length;

    public void Dispose() => _values.Dispose();

    private void Add(ReadOnlySpan<float> channel, int shift)
    {
        Span<double> member = this[Count].Span;
        for (int i = 0; i < member.Length; i++)
            member[i] = channel[Math.Clamp(i + shift, 0, Length - 1)];
        double energy = Deviations.FromMean(member, member);
        for (int other = 0; other < Count; other++)
            Vectors.AddScaled(member, this[other].Span, -WeightIn(member, other));
        double left = Vectors.Dot(member, member);
        if (!(left > Negligible * energy))
            return;
        double scale = Math.Sqrt(Length / left);
        foreach (ref double value in member)
            value *= scale;
        Count++;
    }
}
