using EegML.Data;
using EegML.Features;
using EegML.Settings;
using EegML.Signals;
using EegML.Studies;

namespace EegML.Extension.Tests;

[Component("band-share")]
internal sealed record BandShare(string Electrode = "O1", double Low = 8, double High = 13) : Extractor
{
    public override FeatureKernel Bind(EpochLayout layout)
    {
        int channel = layout.IndexOf(Electrode);
        var grid = new FrequencyGrid(layout.Rate, layout.Samples);
        return new([$"{Electrode}.share"], (batch, features) =>
        {
            var power = new double[layout.Channels.Count * grid.Bins];
            batch.MeanPower(power);
            double[] spectrum = power[(channel * grid.Bins)..((channel + 1) * grid.Bins)];
            features[0] = spectrum[grid.Band(Low, High)].Sum() / spectrum[grid.Band(1, 30)].Sum();
        });
    }
}

/// <summary>The way from an extractor to a report, as docs/components.md shows it.</summary>
public sealed class FirstExtractorTests
{
    [Fact]
    public void The_spectrum_is_channels_by_bins_and_a_channel_is_found_under_any_spelling()
    {
        var layout = new EpochLayout(["O1", "P7"], Rate: 128, Samples: 256);
        static IEnumerable<float> Sine(double hertz) =>
            Enumerable.Range(0, 256).Select(i => (float)Math.Sin(2 * Math.PI * hertz * i / 128));
        using var batch = new EpochBatch(layout, Sine(20).Concat(Sine(10)).ToArray());
        double Share(string electrode)
        {
            var features = new double[1];
            new BandShare(electrode).Bind(layout).Compute(batch, features);
            return features[0];
        }

        Assert.Equal(0, Share("o1"), 1e-3);
        Assert.Equal(1, Share("T5"), 1e-3);
        Assert.Contains("no channel Cz", Assert.Throws<EegInputException>(() => Share("Cz")).Message);
    }

    [Fact]
    public void An_own_extractor_gets_a_report_and_a_model()
    {
        using var temporary = new TempFolder();
        (Cohort cohort, string folder) = (People.Cohort(), temporary.Path);

        Components.Register<BandShare>();
        var own = new Pipeline { Name = "own", Features = [new BandShare(), new BandShare("O2")] };
        Experiment experiment = new Experiment { Pipelines = [Pipeline.Default, own] }.On(cohort);

        ExperimentResults results = experiment.Evaluate();
        results.Save(folder);
        experiment.Train("own").Save(Path.Combine(folder, "own.zip"));
        Assert.InRange(results.Evaluation.Pipelines[1].Auc, 0.9, 1);
        Assert.Contains(">own<", File.ReadAllText(Path.Combine(folder, "report.html")));
        SubjectScore score = EegModel.Load(Path.Combine(folder, "own.zip")).Score(People.Person(100));
        Assert.Equal("patient", score.Likeliest);
    }
}
