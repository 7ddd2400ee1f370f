using System.Runtime.InteropServices;
using EegML.Data;
using EegML.Preparation;
using Microsoft.Win32.SafeHandles;

namespace EegML.Extraction;

/// <summary>
/// Keeps a cohort's rows: in memory up to a limit, and the rest in a temporary file, as raw epochs take as much
/// room as the recordings do. The file is the user's alone, and goes with the last of its rows or with the process.
/// </summary>
internal sealed class RowStore(long memoryBytes = 64 << 20)
{
    private readonly Lazy<SafeFileHandle> _file = new(TemporaryFile.Open);
    private long _offered, _written;

    /// <summary>The same rows, wherever there is room. Several threads call it at once.</summary>
    public FeaturePart Keep(FeaturePart part)
    {
        long bytes = part.Length * sizeof(float);
        if (bytes == 0 || Interlocked.Add(ref _offered, bytes) <= memoryBytes)
            return part;
        try
        {
            SafeFileHandle file = _file.Value;
            long offset = Interlocked.Add(ref _written, bytes) - bytes;
            RandomAccess.Write(file, MemoryMarshal.AsBytes(part.Values.AsSpan()), offset);
            return new(part.Length, (start, row) => Read(file, offset + start * sizeof(float), row), part.Seconds);
        }
        catch (Exception error) when (FileErrors.IsRefusedWrite(error))
        {
            // A full or read-only disk costs memory, and changes no result.
            return part;
        }
    }

    private static void Read(SafeFileHandle file, long offset, Span<float> row)
    {
        for (Span<byte> rest = MemoryMarshal.AsBytes(row); !rest.IsEmpty;)
        {
            int count = RandomAccess.Read(file, rest, offset);
            rest = count > 0 ? rest[count..] : throw new IOException("The temporary file of features was cut short.");
            offset += count;
        }
    }
}
