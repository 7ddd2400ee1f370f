using EegML.Data;

namespace EegML.Studies;

/// <summary>
/// Gathers a folder's new files out of sight, and puts them in place together. However the work ends, the folder is as
/// it was, or whole, or marked as unfinished.
/// </summary>
internal sealed class StagedFolder : IDisposable
{
    private readonly string _folder;
    private readonly string _stage;
    private readonly bool _existed;
    private readonly bool _wasEmpty;
    private readonly FileStream _lock;
    private bool _isTouched;

    /// <exception cref="EegInputException">The folder cannot be written, or another run is writing it.</exception>
    public StagedFolder(string folder)
    {
        (_folder, _stage) = (folder, Path.Combine(folder, ".eegml-staged"));
        _existed = Directory.Exists(folder);
        try
        {
            _wasEmpty = !_existed || !Directory.EnumerateFileSystemEntries(folder).Any();
            if (_wasEmpty)
                UnfinishedFolder.Mark(folder);
            _lock = File.Create(Path.Combine(folder, ".eegml-lock"), 1, FileOptions.DeleteOnClose);

            // A run that was killed leaves its files behind.
            ClearStage();
        }
        catch (Exception error) when (FileErrors.IsRefusedWrite(error))
        {
            _lock?.Dispose();
            throw Refused(error);
        }
    }

    /// <summary>Where to write a file of the folder for now.</summary>
    public string PathFor(string file) => Path.Combine(_stage, Path.GetFileName(file));

    /// <summary>Deletes the stale files, and moves the staged ones into place in the order given.</summary>
    public void Commit(IEnumerable<string> files, IEnumerable<string> stale)
    {
        UnfinishedFolder.Mark(_folder);
        _isTouched = true;
        try
        {
            foreach (string file in stale)
                File.Delete(file);
            foreach (string file in files)
                File.Move(PathFor(file), file, overwrite: true);
            UnfinishedFolder.Unmark(_folder);
        }
        catch (Exception error) when (FileErrors.IsRefusedWrite(error))
        {
            throw Refused(error);
        }
    }

    public void Dispose()
    {
        using (_lock)
            ClearStage();
        if (_isTouched || !_wasEmpty)
            return;
        UnfinishedFolder.Unmark(_folder);
        if (!_existed && !Directory.EnumerateFileSystemEntries(_folder).Any())
            Directory.Delete(_folder);
    }

    private void ClearStage()
    {
        if (Directory.Exists(_stage))
            Directory.Delete(_stage, recursive: true);
    }

    private EegInputException Refused(Exception error) => new(
        $"{_folder}: cannot be written ({error.Message.TrimEnd('.')}). Check its permissions and the free space, and "
        + "that no other run is writing it.",
        error);
}
