using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EegML.Signals;

/// <summary>Converts between two vectors' worth of consecutive samples and a vector each of the even and the odd ones.</summary>
internal static class Interleaving
{
    private const byte SwapMiddle = 0b11_01_10_00;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Even, Vector<double> Odd) Load(ReadOnlySpan<double> samples)
    {
        if (Avx2.IsSupported && Vector<double>.Count == 4)
        {
            Vector256<double> first = samples.VectorAt(0).AsVector256(), second = samples.VectorAt(4).AsVector256();
            return (Avx2.Permute4x64(Avx.UnpackLow(first, second), SwapMiddle).AsVector(),
                Avx2.Permute4x64(Avx.UnpackHigh(first, second), SwapMiddle).AsVector());
        }

        Vector<double> even = default, odd = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            (even, odd) = (even.WithElement(lane, samples[2 * lane]), odd.WithElement(lane, samples[2 * lane + 1]));
        return (even, odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> even, Vector<double> odd, Span<double> samples)
    {
        if (Avx2.IsSupported && Vector<double>.Count == 4)
        {
            Vector256<double> first = Avx2.Permute4x64(even.AsVector256(), SwapMiddle), second = Avx2.Permute4x64(odd.AsVector256(), SwapMiddle);
            samples.SetVectorAt(0, Avx.UnpackLow(first, second).AsVector());
            samples.SetVectorAt(4, Avx.UnpackHigh(first, second).AsVector());
            return;
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
            (samples[2 * lane], samples[2 * lane + 1]) = (even[lane], odd[lane]);
    }
}
