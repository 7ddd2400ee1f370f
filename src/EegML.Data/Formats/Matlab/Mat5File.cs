namespace EegML.Data.Formats.Matlab;

/// <summary>A MATLAB file of version 5, 6 or 7: a row of variables, each of which may be compressed.</summary>
internal sealed class Mat5File : MatFile
{
    private readonly DataFile _file;
    private readonly List<InflatedBytes> _inflated = [];
    private readonly Dictionary<string, MatValue> _variables = [];

    public Mat5File(string path, bool isBigEndian)
        : base(path)
    {
        _file = new DataFile(path);
        try
        {
            ListVariables(new Mat5Bytes(path, _file, isBigEndian, this));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override string Version => "v5";

    public override IReadOnlyList<string> FieldNames => [.. _variables.Keys];

    public override MatValue? Field(string name, int element = 0) => _variables.GetValueOrDefault(name);

    public override void Dispose()
    {
        _inflated.ForEach(bytes => bytes.Dispose());
        _file.Dispose();
    }

    private void ListVariables(Mat5Bytes file)
    {
        long position = HeaderBytes, length = _file.Length;
        for (int count = 1; position + 8 <= length; count++)
        {
            Limits.Check(Path, "variables", count, Limits.MatlabVariables);
            Mat5Element element = file.ElementAt(position, length);
            position = element.Type == Mat5Element.Compressed ? element.End : element.Next;
            Mat5Bytes bytes = file;
            if (element.Type == Mat5Element.Compressed)
            {
                _inflated.Add(new InflatedBytes(Path, _file, element.Start, element.Length));
                bytes = file with { Source = _inflated[^1] };
                element = bytes.ElementAt(0, element.Length * Limits.CompressionRatio);
                Limits.Check(Path, "unpacked bytes in a variable", element.Length, Limits.UnpackedBytes);
                _inflated[^1].Length = element.End;
            }

            if (element.Type == Mat5Element.Matrix && new Mat5Value(bytes, element) is { Name.Length: > 0 } value)
                _variables[value.Name] = value;
        }
    }
}
