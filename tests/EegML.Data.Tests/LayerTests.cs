namespace EegML.Data.Tests;

public sealed class LayerTests
{
    private static readonly string[] Layers =
        ["Basics", "Recordings", "Formats", "Cohorts", "Layouts", "Datasets", "Simulation"];

    private static readonly FolderLayers Source = new(typeof(Cohort).Assembly);

    [Fact]
    public void Every_file_is_in_a_layer()
    {
        Assert.Equal(Layers.Order(), Source.Folders);
        Assert.Empty(Source.LooseFiles);
    }

    // Recording.Open and Cohort.Load are released, and each reaches the next layer through one door.
    [Fact]
    public void A_layer_uses_only_those_before_it()
    {
        string[] doors = ["EegML.Data.Formats.FormatCatalog", "EegML.Data.CohortLayouts"];
        string[] faults =
            [.. Layers.SkipLast(1).SelectMany((layer, i) => Source.Uses([layer], Layers[(i + 1)..], doors))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
        Assert.Contains("Data.Recording:", Assert.Single(Source.Uses(["Recordings"], ["Formats"])));
        Assert.Contains("Data.Cohort:", Assert.Single(Source.Uses(["Cohorts"], ["Layouts"])));
    }
}
