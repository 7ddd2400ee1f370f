using EegML.Data.Tests.Formats;

namespace EegML.Data.Tests.Cohorts;

public sealed class HospitalFolderTests : FormatTests
{
    [Fact]
    public void Each_recording_counts_once_and_no_companion_is_reported()
    {
        string[] names = ["routine.eeg", "persyst.lay", "scan16.cnt", "micromed.trc", "float.vhdr"];
        var paths = new List<string>();
        foreach (string label in (string[])["ill", "well"])
        {
            foreach (string name in names)
            {
                string person = Path.Combine(Folder.Path, label, $"p{paths.Count}");
                paths.Add(EveryFormat.Write(person, name, Labels, 100, Signals(200)).Path);
            }
        }

        File.WriteAllText(Path.ChangeExtension(paths[0], ".lay"), "[FileInfo]\nFileType=NihonKohden");
        var walk = new FolderWalk(Folder.Path);

        Assert.Equal(paths, walk.Recordings);
        Assert.All(walk.Others, other => Assert.Null(Unreadable.Advice(other)));
        Assert.Equal(10, Cohort.Load(Folder.Path).Subjects.Count);
    }
}
