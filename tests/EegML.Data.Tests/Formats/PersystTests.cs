namespace EegML.Data.Tests.Formats;

public sealed class PersystTests : FormatTests
{
    [Fact]
    public void A_real_file_reads_as_in_MNE()
    {
        using var recording = Recording.Open(
            TestPaths.Shared("hospital-formats/sub-pt1_ses-02_task-monitor_acq-ecog_run-01_clip2.lay"));

        Channel second = recording.Channels[1];
        Assert.Equal(("Fp2-Ref", 200, 847), (second.Label, second.Rate, second.SampleCount));
        RecordingChecks.Same([16.01562f, -0.78125f, -3.515625f], recording.ReadChannel(1)[..3], 1e-4);
        Assert.Equal(5, recording.Marks.Count);
        Assert.Contains((1, 0.5, "seizure1,2"), recording.Rounded());
    }

    [Fact]
    public void Only_a_jump_in_the_sample_times_is_a_gap_and_comments_keep_their_commas()
    {
        string[] lines =
        [
            "[SampleTimes]", "0=86398.5", "100=86399.51", "200=0.5", "300=61.5",
            "[Comments]", "3.5,0.25,0,65536,drowsy, HR=60, [sic]", "a stray line",
        ];
        new PersystWriter(Labels, 100, Signals(400)) { Lines = lines }.Write(Folder.File("a.LAY"));
        using var recording = Recording.Open(Folder.File("a.dat"));

        RecordingChecks.Same(Signals(400), recording, 0.0051);
        Assert.Equal([new(0, 3), new Segment(3, 1)], recording.Segments);
        Assert.Equal([(3.5, 0.25, "drowsy, HR=60, [sic]")], recording.Rounded());
        Assert.Equal(["unread-sidecar"], recording.Codes());
        Assert.Equal(new DateTime(2019, 4, 3, 16, 0, 0), recording.Facts.Start);
    }

    [Fact]
    public void A_layout_without_samples_of_its_own_is_refused()
    {
        string path = new PersystWriter(Labels, 100, Signals(100)).Write(Folder.File("a.lay"));
        File.Delete(Folder.File("a.dat"));
        RecordingChecks.Refused(path, "a.dat");
        RecordingChecks.Refused(Folder.Write("b.lay", "[FileInfo]\nFile=b.edf\nFileType=EDF"), "another format");
    }
}
