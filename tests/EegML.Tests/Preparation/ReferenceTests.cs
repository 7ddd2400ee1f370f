using EegML.Data;

namespace EegML.Tests.Preparation;

public sealed class ReferenceTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 2, seconds: 10);

    public void Dispose() => _cohort.Dispose();

    [Fact]
    public void A_bipolar_file_joins_a_cohort_of_sites_and_gives_the_same_epochs()
    {
        float[] before = new EpochSet(_cohort.Load()).Rows().First().Epochs;
        WriteAsChain(1);
        var set = new EpochSet(_cohort.Load());
        Assert.Equal(TestCohort.Sites, set.Layout.Channels);
        float[] after = set.Rows().First().Epochs;
        Assert.Equal(before.Length, after.Length);
        Assert.InRange(before.Zip(after, (a, b) => Math.Abs(a - b)).Max(), 0, 0.5);
        Assert.DoesNotContain(set.Warnings, warning => warning.Code is "unused-electrodes" or "mixed-channels");
    }

    [Fact]
    public void A_cohort_of_pairs_is_analysed_as_pairs()
    {
        for (int person = 1; person <= 4; person++)
            WriteAsChain(person);
        var set = new EpochSet(_cohort.Load());
        Assert.Equal(TestCohort.Sites.Length - 1, set.Layout.Channels.Count);
        Assert.All(set.Layout.Channels, name => Assert.Contains('-', name));
        Assert.DoesNotContain(set.Warnings, warning => warning.Code == "unused-electrodes");
    }

    [Fact]
    public void Two_ears_are_warned_of_and_become_a_fact_of_the_recording()
    {
        string[] labels = [.. TestCohort.Sites.Select((site, i) => $"EEG {site}-A{1 + (i % 2)}")];
        _cohort.Write(1, _cohort.Simulator.Person(1), labels);
        var survey = EegML.Preparation.CohortSurvey.Of(_cohort.Load(), new());
        Assert.Contains(survey.Warnings, warning => warning.Code == "mixed-references");
        Assert.Equal(["A1 and A2", null, null, null], survey.Recordings.Select(header => header.Facts.Reference));
    }

    [Fact]
    public void The_refusal_of_a_numbered_cap_names_the_setting()
    {
        _cohort.Write(1, _cohort.Simulator.Person(1), [.. TestCohort.Sites.Select((_, i) => $"A{i + 1}")]);
        var error = Assert.Throws<EegInputException>(() => new EpochSet(_cohort.Load(), new() { MinChannels = 6 }));
        Assert.Contains("--cap", FlagNames.In(error.Message));
    }

    private void WriteAsChain(int person)
    {
        float[][] sites = _cohort.Simulator.Person(person);
        _cohort.Write(
            person,
            [.. sites.Zip(sites[1..], (plus, minus) => plus.Zip(minus, (a, b) => a - b).ToArray())],
            [.. TestCohort.Sites.Zip(TestCohort.Sites[1..], (plus, minus) => $"{plus}-{minus}")]);
    }
}
