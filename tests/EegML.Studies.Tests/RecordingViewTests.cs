using EegML.Data;
using EegML.Data.Simulation;
using EegML.Preparation;

namespace EegML.Studies.Tests;

public sealed class RecordingViewTests
{
    private const double Rate = 128;

    private static readonly IReadOnlyList<string> Sites = CohortSimulator.TenTwenty;

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cleaned_window_is_what_evaluation_reads(bool cleans)
    {
        RecordingSource source = Marked(new CohortSimulator { Seconds = 40, IsRaw = true }.Person(1));
        var experiment = new Experiment { Clean = cleans };
        using var view = new RecordingView(source, experiment);
        TraceWindow window = view.Cleaned(0, 40, cancellation: Stop);
        Assert.Contains("T7", window.Rebuilt);
        Assert.Equal(2 * Rate, window.Microvolts[0].Count(float.IsNaN));
        Assert.Contains((new Segment(20, 2), "bad"), view.States());

        using Recording recording = source.Open();
        var header = RecordingHeader.Of(new("a", null, source), source, recording);
        var chain = new CleaningChain(
            SignalPlanner.Settle([header], experiment.Pipelines[0].Over(experiment), [], [])!);
        List<float[]> epochs = [];
        EpochReader.Read(recording, chain, 1, epoch => epochs.Add(epoch.Span[..chain.Layout.Samples].ToArray()));
        float[] trace = window.Microvolts[0];
        bool IsAt(float[] epoch, int start) =>
            epoch.Index().All(one => Math.Abs(one.Item - trace[start + one.Index]) < 1e-3);
        Assert.NotEmpty(epochs);
        Assert.All(epochs, epoch =>
            Assert.Contains(Enumerable.Range(0, trace.Length - epoch.Length + 1), at => IsAt(epoch, at)));
    }

    [Fact]
    public void A_raw_window_shows_a_bad_electrode_and_keeps_it_out_of_the_average()
    {
        float[] sine =
            [.. Enumerable.Range(0, 40 * (int)Rate).Select(i => 50 * (float)Math.Sin(2 * Math.PI * 8 * i / Rate))];
        using var view =
            new RecordingView(Marked([.. Sites.Select(site => site == "T7" ? sine : new float[sine.Length])]), new());
        TraceWindow average = view.Raw(10, 10), pairs = view.Raw(10, 10, TraceMontage.Bipolar);
        float[] Range(TraceWindow window, string name) => window.Extremes(window.Names.ToList().IndexOf(name), 1);
        Assert.Equal(50, Range(average, "T7")[1], 0.5);
        Assert.Equal([0, 0], Range(average, "Cz"));
        Assert.Equal(-50, Range(pairs, "F7-T7")[0], 0.5);

        // The sine's power is half its amplitude squared, in one trace of all.
        (double step, double[] density) = average.Spectrum();
        Assert.Equal(8, step * Array.IndexOf(density, density.Max()));
        Assert.Equal(1250.0 / Sites.Count, step * density.Sum(), 1.0);
        Assert.Equal(5, view.Raw(35, 1e9).Seconds);
    }

    [Fact]
    public void A_raw_window_shows_a_saturated_stretch_as_it_was_recorded()
    {
        float[][] signal = new CohortSimulator { Seconds = 40 }.Person(1);
        signal[0].AsSpan(10 * (int)Rate, (int)Rate).Fill(3000);
        using var view = new RecordingView(Marked(signal), new());
        Assert.InRange(view.Raw(9, 3).Microvolts.Max(trace => trace.Max()), 1000, 3000);
    }

    private static RecordingSource Marked(float[][] signal)
    {
        var source = RecordingSource.FromSamples(Sites, Rate, signal, "simulated");
        return source.WithMarks([ManualMark.On(source, new(20, 2)), ManualMark.On(source, null, "T7")]);
    }
}
