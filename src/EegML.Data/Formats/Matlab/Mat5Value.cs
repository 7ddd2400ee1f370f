using System.Text;

namespace EegML.Data.Formats.Matlab;

/// <summary>An array in a version 5 file: flags, dimensions and a name, and then numbers, or field names and more arrays.</summary>
internal sealed class Mat5Value : MatValue
{
    private const int CellClass = 1, StructClass = 2, CharClass = 4, DoubleClass = 6, UInt64Class = 15, ComplexFlag = 0x800;

    private readonly Mat5Bytes _bytes;
    private readonly long _content, _end;
    private readonly string[] _fields = [];
    private List<Mat5Element>? _children;

    public Mat5Value(Mat5Bytes bytes, Mat5Element array)
        : base(bytes.Path)
    {
        (_bytes, _end) = (bytes, array.End);
        if (array.Length == 0)
            return;
        Mat5Element part = bytes.ElementAt(array.Start, _end);
        long flags = part.Length == 8 && bytes.Numbers(part) is [var first, _] ? (long)first : throw bytes.Damaged("an array has no class");
        Kind = (flags & 0xFF) switch
        {
            CellClass => MatKind.Cell,
            StructClass => MatKind.Struct,
            CharClass => MatKind.Text,
            >= DoubleClass and <= UInt64Class when (flags & ComplexFlag) == 0 => MatKind.Numbers,
            _ => MatKind.Other,
        };

        // Objects, such as strings and tables, have a name where other arrays have dimensions.
        if ((flags & 0xFF) <= UInt64Class)
            Dimensions = ReadDimensions(part = bytes.ElementAt(part.Next, _end));
        part = bytes.ElementAt(part.Next, _end);
        Name = NameIn(bytes.Bytes(part with { Length = Math.Min(part.Length, 256) }));
        _content = part.Next;
        if (Kind == MatKind.Struct)
            (_fields, _content) = ReadFieldNames();
    }

    public string Name { get; } = "";

    public override IReadOnlyList<string> FieldNames => _fields;

    public override MatValue? Field(string name, int element = 0) =>
        Array.IndexOf(_fields, name) is >= 0 and int field && element < Count ? Child((long)element * _fields.Length + field) : null;

    public override SampleSource OpenSamples(MatrixShape shape)
    {
        Mat5Element numbers = _bytes.ElementAt(_content, _end);
        if (numbers.NumberType is not { } type || numbers.Length != Product(Dimensions) * type.Size())
            throw _bytes.Damaged("the matrix of samples does not have the size that it states");

        // Reading a range of each channel in turn would unpack the variable again and again.
        if (_bytes.Source is InflatedBytes inflated)
            inflated.KeepsAll = !shape.IsInterleaved;
        return new MatrixSamples(new OwningBytes(_bytes), numbers.Start, type, _bytes.IsBigEndian, shape);
    }

    public override MatValue? Cell(int index) => Child(index);

    public override double NumberAt(long index)
    {
        Mat5Element all = NumbersElement();
        long size = all.Length / Count;
        return _bytes.Numbers(all with { Start = all.Start + index * size, Length = size })[0];
    }

    protected override double[] ReadNumbers() => _bytes.Numbers(NumbersElement());

    protected override string ReadCharacters() => _bytes.ElementAt(_content, _end) is var text && text.Type == Mat5Element.Utf8
        ? TextDecoding.Field(_bytes.Bytes(text))
        : new string(Array.ConvertAll(_bytes.Numbers(text), code => (char)code));

    private static string NameIn(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes.IndexOf((byte)0) is >= 0 and int end ? bytes[..end] : bytes);

    private Mat5Element NumbersElement()
    {
        Mat5Element element = _bytes.ElementAt(_content, _end);
        return element.NumberType is { } type && element.Length == Product(Dimensions) * type.Size()
            ? element
            : throw _bytes.Damaged("a number does not have the size that it states");
    }

    private long[] ReadDimensions(Mat5Element element)
    {
        Limits.Check(Path, "dimensions in an array", element.Length / 4, Limits.MatlabDimensions);
        long[] dimensions = Array.ConvertAll(_bytes.Numbers(element), length => (long)length);
        return dimensions.Length >= 2 && Array.TrueForAll(dimensions, length => length is >= 0 and <= int.MaxValue)
            ? dimensions
            : throw _bytes.Damaged("an array has impossible dimensions");
    }

    private (string[] Names, long Next) ReadFieldNames()
    {
        Mat5Element size = _bytes.ElementAt(_content, _end), names = _bytes.ElementAt(size.Next, _end);
        if (names.Length == 0)
            return ([], names.Next);
        if (_bytes.Numbers(size) is not [>= 1 and <= 4096 and var width])
            throw _bytes.Damaged("a struct's field names have no length");
        Limits.Check(Path, "fields in a struct", names.Length / width, Limits.MatlabVariables);
        return ([.. _bytes.Bytes(names).Chunk((int)width).Select(name => NameIn(name))], names.Next);
    }

    private Mat5Value Child(long index)
    {
        Limits.Check(Path, "values in a struct or cell array", index, 10L * Limits.MatlabElements);
        _children ??= [];
        while (_children.Count <= index)
            _children.Add(_bytes.ElementAt(_children.Count == 0 ? _content : _children[^1].Next, _end));
        return _children[(int)index] is { Type: Mat5Element.Matrix } child
            ? new(_bytes, child)
            : throw _bytes.Damaged("a struct or cell holds no array");
    }

    private sealed class OwningBytes(Mat5Bytes bytes) : IByteSource
    {
        public void Read(long position, Span<byte> destination) => bytes.Source.Read(position, destination);

        public void Dispose() => bytes.File.Dispose();
    }
}
