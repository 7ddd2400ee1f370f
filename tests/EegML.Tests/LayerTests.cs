namespace EegML.Tests;

public sealed class LayerTests
{
    // Cleaning steps are part of preparation, in a folder of their own.
    private static readonly string[][] Layers =
        [["Settings"], ["Preparation", "Cleaning"], ["Features"], ["Learning"], ["Evaluation"], ["Models"], ["MLNet"]];

    private static readonly FolderLayers Source = new(typeof(Pipeline).Assembly);

    [Fact]
    public void Every_folder_is_a_layer_and_only_the_list_of_components_is_outside_them()
    {
        Assert.Equal(Layers.SelectMany(layer => layer).Order(), Source.Folders);
        Assert.Equal(["BuiltInComponents.cs"], Source.LooseFiles);
    }

    [Fact]
    public void A_layer_uses_only_those_before_it()
    {
        IEnumerable<string> Faults(string[] layer, int i) =>
            Source.Uses(layer, [.. Layers[(i + 1)..].SelectMany(later => later)]);
        string[] faults = [.. Layers.SkipLast(1).SelectMany(Faults)];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void The_check_sees_the_uses_that_are_allowed() =>
        Assert.All(Layers.Skip(1).Zip(Layers), pair => Assert.NotEmpty(Source.Uses(pair.First, pair.Second)));
}
