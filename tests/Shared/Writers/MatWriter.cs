using System.IO.Compression;
using System.Text;
using PureHDF;
using PureHDF.Filters;
using Fields = System.Collections.Generic.Dictionary<string, object>;

namespace EegML.Testing;

/// <summary>A MATLAB array of float, double or short, with its first dimension changing fastest.</summary>
internal sealed record MatArray(Array Values, params int[] Dimensions)
{
    public static MatArray ChannelsBySamples(IReadOnlyList<float[]> channels) =>
        new(EveryFormat.Transpose(channels).SelectMany(moment => moment).ToArray(), channels.Count, channels[0].Length);

    public static MatArray SamplesByChannels(IReadOnlyList<float[]> channels) =>
        new(channels.SelectMany(channel => channel).Select(sample => (double)sample).ToArray(), channels[0].Length, channels.Count);
}

internal enum MatVersion
{
    Plain,
    BigEndian,
    Compressed,
    Hdf5,
}

/// <summary>
/// Writes MATLAB files. A value is a double, a string, a MatArray, a dictionary (struct), an array of those (struct array) or a cell.
/// </summary>
internal sealed class MatWriter(MatVersion version)
{
    private readonly H5Group _referenced = [];

    public static string Write(string path, MatVersion version, Fields variables)
    {
        var writer = new MatWriter(version);
        if (version == MatVersion.Hdf5)
            writer.WriteHdf5(path, variables);
        using FileStream file = File.OpenWrite(path);
        file.Write(Encoding.ASCII.GetBytes($"MATLAB {(version == MatVersion.Hdf5 ? "7.3" : "5.0")} MAT-file".PadRight(124)));
        file.Write(writer.Bytes(new short[] { (short)(version == MatVersion.Hdf5 ? 0x200 : 0x100), 0x4D49 }));
        foreach ((string name, object value) in version == MatVersion.Hdf5 ? [] : variables)
            file.Write(writer.Variable(name, value));
        return path;
    }

    private byte[] Variable(string name, object value)
    {
        if (version != MatVersion.Compressed)
            return Matrix(name, value);
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            zlib.Write(Matrix(name, value));
        return [.. Bytes(new[] { 15, (int)packed.Length }), .. packed.ToArray()];
    }

    private byte[] Bytes(Array values)
    {
        byte[] bytes = new byte[Buffer.ByteLength(values)];
        Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
        for (int i = 0; version == MatVersion.BigEndian && i < values.Length; i++)
            Array.Reverse(bytes, i * (bytes.Length / values.Length), bytes.Length / values.Length);
        return bytes;
    }

    private byte[] Element(int type, Array values)
    {
        byte[] bytes = Bytes(values);
        return bytes.Length is > 0 and <= 4
            ? [.. Bytes(new[] { bytes.Length << 16 | type }), .. bytes, .. new byte[4 - bytes.Length]]
            : [.. Bytes(new[] { type, bytes.Length }), .. bytes, .. new byte[-bytes.Length & 7]];
    }

    private byte[] Matrix(string name, object value)
    {
        (int Class, int[] Dimensions, byte[] Content) array = value switch
        {
            // MATLAB stores small whole numbers narrowly.
            double number => (6, [1, 1], number == (byte)number ? Element(2, new[] { (byte)number }) : Element(9, new[] { number })),
            string text => (4, [Math.Min(text.Length, 1), text.Length], Element(4, text.ToCharArray())),
            MatArray { Values: float[] } numbers => (7, numbers.Dimensions, Element(7, numbers.Values)),
            MatArray { Values: short[] } numbers => (10, numbers.Dimensions, Element(3, numbers.Values)),
            MatArray numbers => (6, numbers.Dimensions, Element(9, numbers.Values)),
            Fields fields => (2, [1, 1], Structs([fields])),
            Fields[] structs => (2, [1, structs.Length], Structs(structs)),
            object[] cells => (1, [1, cells.Length], [.. cells.SelectMany(cell => Matrix("", cell))]),
            _ => throw new ArgumentException($"No MATLAB class for {value.GetType()}."),
        };
        return Element(14, (byte[])[
            .. Element(6, new[] { array.Class, 0 }), .. Element(5, array.Dimensions),
            .. Element(1, Encoding.ASCII.GetBytes(name)), .. array.Content]);
    }

    private byte[] Structs(Fields[] structs) =>
    [
        .. Element(5, new[] { 32 }), .. Element(1, Encoding.ASCII.GetBytes(string.Concat(structs[0].Keys.Select(key => key.PadRight(32, '\0'))))),
        .. structs.SelectMany(fields => fields.Values).SelectMany(value => Matrix("", value)),
    ];

    private void WriteHdf5(string path, Fields variables)
    {
        var file = new H5File { ["#refs#"] = _referenced };
        foreach ((string name, object value) in variables)
            file[name] = Node(value);
        file.Write(path, new H5WriteOptions(UserBlockSize: 512));
    }

    private H5Object Node(object value)
    {
        (string Class, H5Object Node) array = value switch
        {
            double number => ("double", new H5Dataset(new[] { number }, fileDims: [1, 1])),
            "" => ("char", new H5Dataset(new ulong[2]) { Attributes = { ["MATLAB_empty"] = (byte)1 } }),
            string text => ("char", new H5Dataset(text.Select(c => (ushort)c).ToArray(), fileDims: [(ulong)text.Length, 1])),
            MatArray numbers => (numbers.Values is float[]? "single" : numbers.Values is short[]? "int16" : "double", Chunked(numbers)),
            Fields fields => ("struct", Group(fields.Keys, key => Node(fields[key]))),
            Fields[] structs => ("struct", Group(structs[0].Keys, key => References([.. structs.Select(fields => fields[key])]))),
            _ => ("cell", References((object[])value)),
        };
        array.Node.Attributes["MATLAB_class"] = array.Class;
        return array.Node;
    }

    private static H5Dataset Chunked(MatArray numbers) => new(
        numbers.Values,
        chunks: [.. Enumerable.Reverse(numbers.Dimensions).Select(length => (uint)Math.Min(length, 1000))],
        fileDims: [.. Enumerable.Reverse(numbers.Dimensions).Select(length => (ulong)length)],
        datasetCreation: new(Filters: [DeflateFilter.Id]));

    private static H5Group Group(IEnumerable<string> keys, Func<string, H5Object> member)
    {
        var group = new H5Group();
        foreach (string key in keys)
            group[key] = member(key);
        return group;
    }

    private H5Dataset References(object[] values)
    {
        H5Object[] nodes = Array.ConvertAll(values, Node);
        foreach (H5Object node in nodes)
            _referenced[$"r{_referenced.Count}"] = node;
        return new(Array.ConvertAll(nodes, node => new H5ObjectReference(node)), fileDims: [(ulong)values.Length, 1]);
    }
}
