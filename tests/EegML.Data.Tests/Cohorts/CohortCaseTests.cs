namespace EegML.Data.Tests.Cohorts;

/// <summary>Small cohorts in the layouts of public data sets, each with a known right reading.</summary>
public sealed class CohortCaseTests
{
    [Fact]
    public void Hospital_names_give_the_people_of_the_table()
    {
        static IEnumerable<string> Owners(Cohort cohort) => cohort.Subjects.SelectMany(subject =>
            subject.Recordings.Select(source => $"{subject.Id} {subject.Label} {Path.GetFileName(source.Path)}"));
        Assert.Equal(Owners(Load("hospital-session-names/truth.csv")), Owners(Load("hospital-session-names/edf")));
    }

    [Fact]
    public void A_group_and_a_number_name_the_person()
    {
        Cohort cohort = Load("group-space-id-names/study");
        Assert.Equal(
            ((string[])["H", "MDD"]).SelectMany(_ => Enumerable.Range(1, 8), (group, number) => $"{group} S{number} 3"),
            cohort.Subjects.Select(subject => $"{subject.Id} {subject.Recordings.Count}"));
    }

    [Fact]
    public void The_same_people_in_two_classes_are_found()
    {
        Assert.Equal("shared-names", Load("same-people-two-classes/study").Warnings[0].Code);
        Cohort within = Load("same-people-two-classes/study", new() { WithinSubject = true });
        Assert.Equal(
            Enumerable.Repeat(2, 8), within.Subjects.CountBy(subject => subject.Person).Select(person => person.Value));
    }

    [Theory]
    [InlineData("ds/labels.csv", null)]
    [InlineData("ds", @"sub-(?<label>[a-z]+)\d+")]
    public void Controls_are_set_against_patients_off_medication(string path, string? pattern)
    {
        Cohort cohort = Load($"bids-group-in-id/{path}", new() { Session = "hc,off", SubjectPattern = pattern });
        Assert.Equal(
            ["hc hc", "hc hc", "hc hc", "pd off", "pd off", "pd off"],
            cohort.Subjects.Select(
                subject => $"{subject.Label} {subject.Recordings.Single().ValueOf(NamePart.Session)}"));
    }

    [Fact]
    public void A_folder_of_channel_files_is_one_recording()
    {
        Cohort cohort = Load("file-per-channel/study", new() { Read = new() { Rate = 100, Unit = "uV" } });
        Assert.Equal(8, cohort.Subjects.Count);
        using Recording recording = cohort.Subjects[0].Recordings.Single().Open();
        Assert.Equal(["F3", "F4", "O1", "O2"], recording.Channels.Select(channel => channel.Name));
    }

    [Fact]
    public void Part_folders_are_two_classes_of_eight() =>
        Assert.Equal(
            [new("ADHD", 8), new("Control", 8)],
            Load("class-part-folders/study").Subjects.CountBy(subject => subject.Label!));

    [Fact]
    public void BIDS_sidecars_and_entities_are_honoured()
    {
        using Recording epoched = Load("bids-sidecars/epoched").Subjects[0].Recordings[0].Open();
        Assert.Equal(Enumerable.Repeat(1.0, 20), epoched.Segments.Select(segment => segment.Duration));
        Assert.EndsWith("sub-05.", Assert.Single(Load("bids-sidecars/mri_only").Warnings).Message);
        Assert.Equal("pooled-recordings", Assert.Single(Load("bids-sidecars/acq").Warnings).Code);
        Assert.Equal(
            "pooled-recordings",
            Assert.Single(Load("bids-sidecars/desc", new() { Derivatives = "clean" }).Warnings).Code);
        Assert.Single(Load("bids-sidecars/acq", new() { Acq = "eyesopen" }).Subjects[0].Recordings);
    }

    private static Cohort Load(string path, CohortOptions? options = null) =>
        Cohort.Load(TestPaths.Shared($"cases/{path}"), options);
}
