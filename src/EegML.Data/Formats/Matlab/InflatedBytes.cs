using System.IO.Compression;

namespace EegML.Data.Formats.Matlab;

/// <summary>
/// A compressed variable, unpacked only as far as it is read. Its first and its latest 64 MB stay in memory, which is where a
/// description lies; going back to anything between unpacks it again from the start.
/// </summary>
internal sealed class InflatedBytes(string path, DataFile file, long start, long length) : IByteSource
{
    private const int PageBytes = 16 << 10, KeptPages = 4096;

    private readonly Dictionary<int, byte[]> _pages = [];
    private ZLibStream? _stream;
    private int _nextPage;

    public bool KeepsAll { get; set; }

    /// <summary>The stated length. Unpacking up to it goes on to the end of the stream, where the checksum is.</summary>
    public long Length { get; set; } = long.MaxValue;

    public void Read(long position, Span<byte> destination)
    {
        while (!destination.IsEmpty)
        {
            byte[] page = Page((int)(position / PageBytes));
            int from = (int)(position % PageBytes), count = Math.Min(destination.Length, page.Length - from);
            if (count <= 0)
                throw CutShort();
            page.AsSpan(from, count).CopyTo(destination);
            destination = destination[count..];
            position += count;
        }
    }

    public void Dispose() => _stream?.Dispose();

    private EegInputException CutShort() => Faults.Damaged(path, $"a compressed variable ends too early");

    private byte[] Page(int index)
    {
        if (_pages.TryGetValue(index, out byte[]? page))
            return page;
        if (_stream is null || index < _nextPage)
        {
            _stream?.Dispose();
            _pages.Clear();
            (_stream, _nextPage) = (new ZLibStream(new FileRange(file, start, start + length), CompressionMode.Decompress), 0);
        }

        do
        {
            if (KeepsAll || _nextPage < 2 * KeptPages || !_pages.Remove(_nextPage - KeptPages, out page))
                page = new byte[PageBytes];
            int count = _stream.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
            _pages[_nextPage++] = page = count == PageBytes ? page : count > 0 ? page[..count] : throw CutShort();
            if ((long)_nextPage * PageBytes >= Length && _stream.ReadAtLeast(new byte[8], 8, throwOnEndOfStream: false) == 8)
                throw Faults.Damaged(path, $"a compressed variable is longer than it states");
        }
        while (_nextPage <= index);
        return page;
    }

    /// <summary>Part of the file as a stream with a position of its own, so that all variables share one handle.</summary>
    private sealed class FileRange(DataFile file, long position, long end) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public override int Read(byte[] buffer, int offset, int count)
        {
            count = (int)Math.Min(count, end - position);
            file.Read(position, buffer.AsSpan(offset, count));
            position += count;
            return count;
        }

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
