using Microsoft.Win32.SafeHandles;

namespace EegML.Data.Formats;

/// <summary>Bytes that can be read at any position.</summary>
internal interface IByteSource : IDisposable
{
    void Read(long position, Span<byte> destination);
}

/// <summary>A file read by position. It is opened at the first read, so a reader that fails on the header leaves nothing open.</summary>
internal sealed class DataFile(string path) : IByteSource
{
    /// <summary>Bytes to read at a time: few system calls, yet within the processor's cache.</summary>
    public const int BlockBytes = 256 << 10;

    // Recording software may still have the file open for writing.
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly string _fullPath = Path.GetFullPath(path);
    private SafeFileHandle? _handle;

    public long Length => RandomAccess.GetLength(Handle);

    private SafeFileHandle Handle => _handle ??= File.OpenHandle(_fullPath, share: Sharing);

    public static FileStream OpenStream(string path) => new(path, FileMode.Open, FileAccess.Read, Sharing);

    /// <summary>The length of a file, or of the one that a link leads to.</summary>
    public static long LengthOf(string path)
    {
        using var file = new DataFile(path);
        return file.Length;
    }

    /// <summary>The first bytes of a file, or all of a shorter one.</summary>
    public static byte[] Head(string path, int count)
    {
        using var file = new DataFile(path);
        byte[] head = new byte[Math.Min(count, file.Length)];
        file.Read(0, head);
        return head;
    }

    public void Read(long position, Span<byte> destination)
    {
        Watch.Check();
        while (!destination.IsEmpty)
        {
            int read = RandomAccess.Read(Handle, destination, position);
            if (read == 0)
                throw Faults.Damaged(path, $"ends before byte {position + destination.Length}");
            position += read;
            destination = destination[read..];
        }
    }

    public void Dispose() => _handle?.Dispose();
}
