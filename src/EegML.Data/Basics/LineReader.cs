namespace EegML.Data.Formats;

/// <summary>Reads the lines of a text file in any usual encoding, without making a string of each.</summary>
internal sealed class LineReader(string path) : IDisposable
{
    private readonly StreamReader _reader = TextDecoding.Open(path);
    private char[] _buffer = new char[32 << 10];
    private int _start, _end;
    private bool _isAtEnd;

    /// <summary>The number of the line last read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Gives the next line, which is valid until the next call.</summary>
    public bool Next(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            ReadOnlySpan<char> rest = _buffer.AsSpan(_start, _end - _start);
            int end = rest.IndexOfAny('\r', '\n');

            // A line end is up to three characters: a file written twice in text mode has two returns before each line feed.
            if (!_isAtEnd && (end < 0 || end + 3 > rest.Length))
            {
                Fill();
                continue;
            }

            line = end < 0 ? rest : rest[..end];
            _start += end < 0 ? rest.Length : end + (rest[end..] is ['\r', '\n', ..] ? 2 : rest[end..] is ['\r', '\r', '\n', ..] ? 3 : 1);
            Number += rest.IsEmpty ? 0 : 1;
            return !rest.IsEmpty;
        }
    }

    public void Dispose() => _reader.Dispose();

    private void Fill()
    {
        Watch.Reading(_reader.BaseStream);
        Array.Copy(_buffer, _start, _buffer, 0, _end - _start);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Limits.Check(path, "characters in a line", _end + 1, Limits.LineLength);
            Array.Resize(ref _buffer, 2 * _end);
        }

        _end += _reader.ReadBlock(_buffer.AsSpan(_end));
        _isAtEnd = _end < _buffer.Length;
    }
}
