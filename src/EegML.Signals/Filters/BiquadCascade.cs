using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegML.Signals;

/// <summary>Runs sections in series over a buffer that holds one signal in each vector lane, with room for padding at both ends.</summary>
internal sealed class BiquadCascade
{
    // Three sections keep their state in registers and hide one another's latency.
    private const int SectionsAtOnce = 3;

    private readonly Biquad[] _sections;
    private readonly double _gain;
    private readonly bool _passesOffset;
    private readonly int _padding;

    public BiquadCascade(Biquad[] sections, double gain, bool passesOffset, int padding)
    {
        _sections = new Biquad[(sections.Length + SectionsAtOnce - 1) / SectionsAtOnce * SectionsAtOnce];
        Array.Copy(sections, _sections, sections.Length);
        (_gain, _passesOffset, _padding) = (gain, passesOffset, padding);
    }

    public ReadOnlySpan<Biquad> Sections => _sections;

    public double Gain => _gain;

    public bool PassesOffset => _passesOffset;

    public int Padding => _padding;

    public int BufferLength(int samples) => checked(samples + 2 * _padding);

    public Span<Vector<double>> SignalIn(Span<Vector<double>> buffer) => buffer[_padding..^_padding];

    public void ForwardBackward(Span<Vector<double>> buffer)
    {
        int first = _padding, last = buffer.Length - _padding - 1, padding = Math.Min(_padding, last - first);
        for (int i = 1; i <= padding; i++)
        {
            buffer[first - i] = buffer[first] + buffer[first] - buffer[first + i];
            buffer[last + i] = buffer[last] + buffer[last] - buffer[last - i];
        }

        int count = last - first + 1 + 2 * padding;
        Pass(ref buffer[first - padding], count, 1);
        Pass(ref buffer[last + padding], count, -1);
    }

    // Starting at rest on the signal less its first value equals starting in the steady state, and loses no digits to a large offset.
    private void Pass(ref Vector<double> start, int count, int step)
    {
        Vector<double> origin = start, offset = _passesOffset ? origin : default;
        for (int k = 0; k < _sections.Length; k += SectionsAtOnce)
        {
            bool isLast = k + SectionsAtOnce == _sections.Length;
            Run(ref start, count, step, _sections.AsSpan(k), k == 0 ? origin : default, isLast ? _gain : 1, isLast ? offset : default);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Run(
        ref Vector<double> start, int count, int step, ReadOnlySpan<Biquad> sections, Vector<double> origin, double gain, Vector<double> offset)
    {
        ref Biquad section = ref MemoryMarshal.GetReference(sections);
        Lanes p = new(section), q = new(Unsafe.Add(ref section, 1)), r = new(Unsafe.Add(ref section, 2));
        Vector<double> p1 = default, p2 = default, q1 = default, q2 = default, r1 = default, r2 = default, scale = new(gain);
        for (nint i = 0, end = (nint)count * step; i != end; i += step)
        {
            ref Vector<double> sample = ref Unsafe.Add(ref start, i);
            Vector<double> filtered = r.Next(q.Next(p.Next(sample - origin, ref p1, ref p2), ref q1, ref q2), ref r1, ref r2);
            sample = VectorMath.MultiplyAdd(filtered, scale, offset);
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Lanes(in Biquad section)
    {
        private readonly Vector<double> _b1 = new(section.B1), _b2 = new(section.B2), _a1 = new(-section.A1), _a2 = new(-section.A2);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Next(Vector<double> input, ref Vector<double> last, ref Vector<double> beforeLast)
        {
            Vector<double> state = VectorMath.MultiplyAdd(last, _a1, VectorMath.MultiplyAdd(beforeLast, _a2, input));
            Vector<double> output = VectorMath.MultiplyAdd(last, _b1, VectorMath.MultiplyAdd(beforeLast, _b2, state));
            beforeLast = last;
            last = state;
            return output;
        }
    }
}
