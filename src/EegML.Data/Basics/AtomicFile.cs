using System.Text;

namespace EegML.Data;

/// <summary>Writes a file so that a reader, a crash or a full disk sees the old content or the new, never a part.</summary>
internal sealed class AtomicFile : IDisposable
{
    // A process that ends in the middle of a write neither leaves staged files nor replaces a part of a set.
    private static readonly Lock Gate = new();
    private static readonly HashSet<string> StagedPaths = [];

    private readonly string _path;
    private readonly string _staged;

    static AtomicFile() => AppDomain.CurrentDomain.ProcessExit += (_, _) => DeleteStaged();

    private AtomicFile(string path)
    {
        _path = Path.GetFullPath(path);
        _staged = Path.Combine(Path.GetDirectoryName(_path) ?? _path, $".{Path.GetFileName(_path)}.{Guid.NewGuid():N}.tmp");
        lock (Gate)
            StagedPaths.Add(_staged);
    }

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    public static void WriteText(string path, string text) => Write(path, Text(text));

    public static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Stages every file before it replaces any, so that a failed write leaves the earlier set whole.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var staged = new List<AtomicFile>();
        try
        {
            foreach ((string path, Action<Stream> write) in files)
            {
                Watch.Check();
                staged.Add(new AtomicFile(path));
                staged[^1].Stage(write);
            }

            lock (Gate)
            {
                Watch.Check();
                foreach (AtomicFile file in staged)
                    file.Guarded(() => File.Move(file._staged, file._path, overwrite: true));
            }
        }
        finally
        {
            staged.ForEach(file => file.Dispose());
        }
    }

    public void Dispose()
    {
        if (File.Exists(_staged))
            File.Delete(_staged);
        lock (Gate)
            StagedPaths.Remove(_staged);
    }

    private static void DeleteStaged()
    {
        lock (Gate)
        {
            foreach (string path in StagedPaths)
            {
                try
                {
                    File.Delete(path);
                }
                catch (Exception error) when (FileErrors.IsRefusedWrite(error))
                {
                    // Windows keeps a file that is still open. It is hidden, and nothing reads it.
                }
            }
        }
    }

    private void Stage(Action<Stream> write) => Guarded(() =>
    {
        if (Directory.Exists(_path))
            throw new IOException("It is a folder.");
        Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
        using var stream = new FileStream(_staged, FileMode.CreateNew, FileAccess.ReadWrite);
        write(stream);
    });

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (FileErrors.IsRefusedWrite(error))
        {
            string reason = error.Message.Replace(_staged, _path, StringComparison.Ordinal).TrimEnd('.');
            throw new EegInputException($"{_path}: cannot be written ({reason}). Check the path, its permissions and the free space.", error);
        }
    }
}
