using EegML.Cleaning;
using EegML.Data;

namespace EegML.Tests.Cleaning;

public class EogCleaningTests
{
    private const string Channels = "Fp1 O1 ECG +VEOG +HEOG";

    private static readonly Dictionary<string, EogCleaning> Steps = new()
    {
        ["rls"] = new EogRlsCleaning(),
        ["armax"] = new EogArmaxCleaning(),
        ["arx"] = new EogArmaxCleaning { MaOrder = 0 },
    };

    [Theory]
    [InlineData("rls", 1, 0.25)]
    [InlineData("armax", 1, 0.25)]
    [InlineData("arx", 1, 0.25)]
    [InlineData("rls", 60, 0.08)]
    [InlineData("armax", 60, 0.08)]
    [InlineData("arx", 60, 0.08)]
    public void Planted_blinks_are_removed_from_filtered_and_raw_signal(string method, int seconds, double mostLeft)
    {
        SimulatedBlock brain = Brain(seconds), recorded = WithBlinks(brain, _ => 0.6);
        foreach (CleaningStep before in (CleaningStep[])[new ButterworthCleaning { Low = null }, new NotchCleaning { Frequency = 127 }])
        {
            SimulatedBlock truth = brain.After(before), input = recorded.After(before), output = input.After(Steps[method]);
            double artefact = SimulatedBlock.RmsDifference(truth["Fp1"], input["Fp1"]);
            Assert.InRange(SimulatedBlock.RmsDifference(truth["Fp1"], output["Fp1"]) / artefact, 0, mostLeft);
            Assert.InRange(SimulatedBlock.RmsDifference(truth["O1"], output["O1"]) / artefact, 0, mostLeft);
            Assert.Equal(input.Samples[2..], output.Samples[2..]);
        }
    }

    [Fact]
    public void The_adaptive_filter_follows_a_leak_that_changes()
    {
        SimulatedBlock brain = Brain(200), recorded = WithBlinks(brain, second => 0.2 + 0.004 * second);
        double Left(CleaningStep step) => SimulatedBlock.RmsDifference(brain["Fp1"][5000..], recorded.After(step)["Fp1"][5000..]);
        Assert.InRange(Left(new EogRlsCleaning { Memory = 10 }) / Left(new EogArmaxCleaning { ArOrder = 0, MaOrder = 0 }), 0, 0.5);
    }

    [Fact]
    public void Modelling_the_EEG_estimates_the_leak_better_than_plain_least_squares()
    {
        double Left(EogArmaxCleaning step) => Enumerable.Range(0, 30).Sum(seed =>
        {
            var brain = SimulatedBlock.Of("Fp1 +VEOG", 1000, seed: seed);
            double[] eye = [.. Noise.White(1000, 9000 + seed, 10).Select((x, i) => x + brain["VEOG"][i])];
            SimulatedBlock recorded = brain.With("VEOG", (_, i) => eye[i]).With("Fp1", (x, i) => x + 0.5 * eye[i]);
            return SimulatedBlock.RmsDifference(brain["Fp1"], recorded.After(step with { Taps = 1, LowPass = null })["Fp1"]);
        });
        double plain = Left(new() { ArOrder = 0, MaOrder = 0 });
        Assert.InRange(Left(new()) / plain, 0, 0.3);
        Assert.InRange(Left(new() { MaOrder = 0 }) / plain, 0, 0.3);
    }

    [Fact]
    public void The_adaptive_filter_stays_calm_through_minutes_of_still_eyes()
    {
        SimulatedBlock brain = Brain(300).With("HEOG", (_, _) => 5).With("VEOG", (x, i) => i is > 2000 and < 74_000 ? 0 : x);
        SimulatedBlock output = brain.After(new EogRlsCleaning { Memory = 1 });
        Assert.InRange(output["Fp1"].Max(Math.Abs), 0, 3 * brain["Fp1"].Max(Math.Abs));
    }

    [Theory]
    [InlineData("rls")]
    [InlineData("armax")]
    public void EOG_channels_are_asked_for_and_their_lack_is_explained(string method)
    {
        Assert.Equal(["VEOG", "HEOG"], Steps[method].Needs(Brain(1).Layout.Channels));
        Assert.Equal(["Fp1"], (Steps[method] with { Eog = ["fp1"] }).Needs(Brain(1).Layout.Channels));
        Assert.Contains("no EOG channel", Assert.Throws<EegInputException>(() => SimulatedBlock.Of("Fp1 O1", 9).After(Steps[method])).Message);
    }

    private static SimulatedBlock Brain(int seconds) => SimulatedBlock.Of(Channels, 256 * seconds);

    // The eye electrodes have noise and an offset of their own, which do not reach the scalp.
    private static SimulatedBlock WithBlinks(SimulatedBlock brain, Func<double, double> leak)
    {
        static double Blink(int i) => 300 * Math.Exp(-0.5 * Math.Pow((i % 700 - 100) / 16.0, 2));
        return brain.With("VEOG", (x, i) => 500 + 0.3 * x + Blink(i))
            .With("Fp1", (x, i) => x + leak(i / 256.0) * Blink(i)).With("O1", (x, i) => x + 0.05 * Blink(i));
    }
}
