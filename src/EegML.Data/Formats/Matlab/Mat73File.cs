using PureHDF;
using PureHDF.VOL.Native;

namespace EegML.Data.Formats.Matlab;

/// <summary>A MATLAB file of version 7.3, which is HDF5.</summary>
internal sealed class Mat73File : MatFile
{
    private readonly FileStream _stream;

    private Mat73File(string path, FileStream stream)
        : base(path)
    {
        _stream = stream;
        Hdf = Guarded(() => H5File.Open(stream, leaveOpen: true));
        FieldNames = Guarded(() => NamesIn(Hdf));
    }

    public NativeFile Hdf { get; }

    public long Length => _stream.Length;

    public override string Version => "v7.3";

    public override IReadOnlyList<string> FieldNames { get; }

    public static MatFile Load(string path)
    {
        FileStream stream = DataFile.OpenStream(path);
        try
        {
            return new Mat73File(path, stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public override MatValue? Field(string name, int element = 0) =>
        FieldNames.Contains(name) ? Guarded(() => new Mat73Value(Path, this, Hdf.Get(name))) : null;

    /// <summary>The members of a group, without MATLAB's own, such as <c>#refs#</c>.</summary>
    public string[] NamesIn(IH5Group group)
    {
        string[] names = [.. group.Children().Take(Limits.MatlabVariables + 1).Select(child => child.Name).Where(name => !name.StartsWith('#'))];
        Limits.Check(Path, "variables or fields", names.Length, Limits.MatlabVariables);
        return names;
    }

    /// <summary>PureHDF reports a damaged file with exceptions of any type.</summary>
    public T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (EegInputException or OperationCanceledException))
        {
            throw Faults.Damaged(Path, $"its HDF5 content (MATLAB version 7.3) cannot be read", error);
        }
    }

    public override void Dispose()
    {
        Hdf.Dispose();
        _stream.Dispose();
    }
}
