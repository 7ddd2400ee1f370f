using EegML.Settings;

namespace EegML.Studies.Tests;

public class ExperimentSavingTests
{
    public static TheoryData<string> BuiltIn => [.. Experiment.BuiltIn];

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_saved_experiment_loads_as_the_same_and_leaves_out_the_defaults(string name)
    {
        using var folder = new TempFolder();
        Experiment experiment = Experiment.Load(name) with
        {
            Cohort = new() { Path = folder.File("cohort.csv"), Classes = ["null", "a: b, #c", " 1", "\u00E9\n"] },
        };
        experiment.Save(folder.File("saved.yaml"));
        Assert.Equal(
            SettingsWriter.Fingerprint(experiment),
            SettingsWriter.Fingerprint(Experiment.Load(folder.File("saved.yaml"))));
        string text = File.ReadAllText(folder.File("saved.yaml"));
        Assert.Contains("path: cohort.csv", text);
        Assert.DoesNotContain("skipUnusable", text);
    }
}
