using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EegML.Data.Formats;

/// <summary>Turns stored numbers into microvolts.</summary>
internal readonly struct Calibration
{
    private readonly float _zero;
    private readonly float _gain;
    private readonly float _rest;

    public Calibration(double gain, double offset)
    {
        // Taking off the whole stored number nearest to 0 µV is exact, so a lopsided range costs small samples no precision.
        _zero = (float)Math.Clamp(Math.Round(-offset / gain), -(1 << 23), 1 << 23);
        _gain = (float)gain;
        _rest = (float)(offset + _zero * gain);
    }

    private Calibration(float constant) => _rest = constant;

    public static Calibration Constant(double microvolts) => new((float)microvolts);

    /// <summary>Scales in place. An infinite sample becomes NaN, the one mark of a missing sample.</summary>
    public void Apply(Span<float> samples)
    {
        Span<Vector128<float>> vectors = MemoryMarshal.Cast<float, Vector128<float>>(samples);
        Vector128<float> zero = Vector128.Create(_zero), gain = Vector128.Create(_gain), rest = Vector128.Create(_rest);
        foreach (ref Vector128<float> vector in vectors)
        {
            Vector128<float> scaled = (vector - zero) * gain + rest;
            vector = scaled | Vector128.Equals(Vector128.Abs(scaled), Vector128.Create(float.PositiveInfinity));
        }

        foreach (ref float sample in samples[(vectors.Length * Vector128<float>.Count)..])
        {
            float scaled = (sample - _zero) * _gain + _rest;
            sample = float.IsFinite(scaled) ? scaled : float.NaN;
        }
    }
}
