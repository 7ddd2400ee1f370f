using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EegML.Signals;

/// <summary>Vector loads and stores without a bounds check: the caller's loop condition keeps them inside the span.</summary>
internal static class SpanVectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> VectorAt(this ReadOnlySpan<double> span, int index)
    {
        Debug.Assert(index >= 0 && index + Vector<double>.Count <= span.Length);
        return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetVectorAt(this Span<double> span, int index, Vector<double> value)
    {
        Debug.Assert(index >= 0 && index + Vector<double>.Count <= span.Length);
        value.StoreUnsafe(ref MemoryMarshal.GetReference(span), (uint)index);
    }
}
