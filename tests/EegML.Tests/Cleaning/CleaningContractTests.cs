using System.Text;
using EegML.Cleaning;
using EegML.Settings;

namespace EegML.Tests.Cleaning;

public class CleaningContractTests
{
    private const string Channels = SimulatedBlock.Scalp + " +VEOG +HEOG +A1 +A2";

    public static TheoryData<string> Steps => [.. CleaningComponents.All.Select(ComponentRegistry.NameOf)];

    [Theory]
    [MemberData(nameof(Steps))]
    public void Any_length_and_any_values_give_finite_samples_and_figures(string type)
    {
        Func<double, int, double>[] shapes =
            [(x, _) => x, (_, _) => 0, (_, _) => 1e30, (x, _) => x * 1e29, (x, _) => x * 1e-30, (_, i) => i, (_, i) => i % 2];
        foreach (int length in (int[])[2, 3, 17, 49, 80, 256, 1001])
        {
            SimulatedBlock noise = SimulatedBlock.Of(Channels, length);
            foreach (Func<double, int, double> shape in shapes)
            {
                double[][] shaped = [.. noise.Samples.Select(samples => samples.Select(shape).ToArray())];
                SimulatedBlock output = (noise with { Samples = shaped }).After(Step(type));
                Assert.Equal(output.Layout.Channels.Count, output.Samples.Length);
                Assert.All(output.Samples, samples => Assert.True(samples.Length == length && samples.All(double.IsFinite), $"{length} samples"));
                Assert.All(output.Figures.Values, figure => Assert.True(double.IsFinite(figure)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_saved_step_cleans_as_the_original_does(string type)
    {
        CleaningStep step = Step(type), loaded = Read(SettingsJson.Document(step));
        var block = SimulatedBlock.Of(Channels, 300);
        Assert.Equal(block.After(step).Samples, block.After(loaded).Samples);
    }

    [Fact]
    public void A_null_edge_survives_saving() =>
        Assert.Null(((ButterworthCleaning)Read(SettingsJson.Document(new ButterworthCleaning { Low = null }))).Low);

    private static CleaningStep Step(string type) => Read($$"""{"type": "{{type}}"{{(type == "interpolate" ? ", \"channels\": [\"Cz\"]" : "")}}}""");

    private static CleaningStep Read(string json) => SettingsReader.Read<CleaningStep>(SettingsJson.Parse(Encoding.UTF8.GetBytes(json)), "test");
}
