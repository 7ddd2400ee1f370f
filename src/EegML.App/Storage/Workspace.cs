using EegML.App.Hosting;

namespace EegML.App.Storage;

/// <summary>All that the running app holds: the opened folders, the open study and its jobs.</summary>
internal sealed class Workspace
{
    /// <param name="start">The folder or table that the app was started on, if any.</param>
    public Workspace(string? start)
    {
        if (start is null)
            return;
        Start = OpenFolders.RealPath(start);
        string folder = Folders.Open(File.Exists(Start) ? Path.GetDirectoryName(Start)! : start);
        if (Study.IsOne(folder))
            Current = new(folder, Folders);
    }

    public string? Start { get; }

    public OpenFolders Folders { get; } = new();

    public Jobs Jobs { get; } = new();

    public Study? Current { get; private set; }

    /// <exception cref="EegInputException">No study is open.</exception>
    public Study Study => Current ?? throw new EegInputException("No study is open. Open one on the Cohort page.");

    /// <summary>Makes a folder the open study. The jobs of the one before are stopped.</summary>
    public async Task<Study> Open(string folder)
    {
        string real = OpenFolders.RealPath(Folders.Checked(folder));
        await Jobs.StopAll();
        return Current = new(real, Folders);
    }
}
