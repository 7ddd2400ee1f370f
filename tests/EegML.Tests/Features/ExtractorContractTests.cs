using EegML.Data;
using EegML.Features;
using EegML.Settings;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.Tests.Features;

/// <summary>What every registered extractor promises.</summary>
public class ExtractorContractTests
{
    private static readonly EpochLayout Layout = new(["F3", "Cz", "O1"], 128, 256);

    public static TheoryData<string> Types => [.. ComponentRegistry.Standard.Family(typeof(Extractor)).Select(ComponentRegistry.NameOf)];

    [Theory]
    [MemberData(nameof(Types))]
    public void Flat_huge_and_tiny_signals_give_finite_features(string type)
    {
        var features = new FeatureSet([Make(type)], Layout);
        float[] oneFlatChannel = Epochs(1, 1);
        Array.Clear(oneFlatChannel, 0, Layout.Samples);
        float[][] inputs =
            [new float[Layout.EpochSize], [.. Enumerable.Repeat(-7.5f, Layout.EpochSize)], Epochs(2, 1e30), Epochs(2, 1e-30), oneFlatChannel];
        Assert.All(inputs, input => Assert.All(features.Compute(input), value => Assert.True(float.IsFinite(value))));
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void A_very_short_epoch_is_refused_by_name_or_gives_finite_features(string type)
    {
        foreach (int samples in (int[])[1, 2, 3, 5, 8, 17, 40])
        {
            FeatureSet? features = null;
            if (Record.Exception(() => features = new([Make(type)], Layout with { Samples = samples })) is Exception error)
                Assert.StartsWith($"Feature {type}:", Assert.IsType<EegInputException>(error).Message);
            else
                Assert.All(features!.Compute(Epochs(1, 20).AsMemory(0, 3 * samples)), value => Assert.True(float.IsFinite(value)));
        }
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void Threads_and_other_extractors_do_not_change_its_values(string type)
    {
        float[] epochs = Epochs(3, 20);
        var alone = new FeatureSet([Make(type)], Layout);
        float[] expected = alone.Compute(epochs);
        Assert.All(new RunOptions { Jobs = 4 }.Map(null, 8, _ => alone.Compute(epochs)), values => Assert.Equal(expected, values));
        Assert.Equal(expected, new FeatureSet([new SpectralExtractor { Suffix = "first" }, Make(type)], Layout).Compute(epochs)[^expected.Length..]);
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void It_is_an_MLNet_transformer_with_named_outputs_that_survives_saving(string type)
    {
        var ml = new MLContext(0);
        var direct = new FeatureSet([Make(type)], Layout);
        float[] epochs = Epochs(2, 20);
        IDataView data = ml.Data.LoadFromEnumerable([new EpochRow { Epochs = epochs }]);
        using var folder = new TempFolder();
        ml.Model.Save(ml.Transforms.Eeg().Extract("Features", Layout, [Make(type)]).Fit(data), data.Schema, folder.File("saved.zip"));

        IDataView output = ml.Model.LoadEeg(folder.File("saved.zip"), out _).Transform(data);
        VBuffer<ReadOnlyMemory<char>> names = default;
        output.Schema["Features"].GetSlotNames(ref names);
        Assert.Equal(direct.Names, names.DenseValues().Select(name => name.ToString()));
        Assert.Equal(direct.Compute(epochs), output.GetColumn<float[]>("Features").Single());
    }

    [Theory]
    [MemberData(nameof(Types))]
    public void It_has_a_row_in_the_docs_and_is_in_the_all_features_experiment(string type)
    {
        Assert.SkipWhen(type == "columns", "It is for tables of features, and adds nothing to recordings.");
        Assert.Matches($@"(?m)^\| [^|]*`{type}`", File.ReadAllText(TestPaths.InRepository("docs/features.md")));
        Assert.Matches($@"(- |type: ){type}[,\n]", File.ReadAllText(TestPaths.InRepository("experiments/all-features.yaml")));
    }

    [Fact]
    public void Two_extractors_that_give_one_name_are_refused_with_the_remedy() =>
        Assert.Contains("suffix", Assert.Throws<EegInputException>(() => new FeatureSet([Make("kurtosis"), Make("kurtosis")], Layout)).Message);

    private static Extractor Make(string type) => SettingsReader.Read<Extractor>(new ScalarNode(type, true), "test");

    private static float[] Epochs(int count, double size) => [.. Noise.White(count * Layout.EpochSize, 5, size).Select(value => (float)value)];
}
