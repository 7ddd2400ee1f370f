using System.Numerics;
using EegML.Cleaning;
using EegML.Data;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>Replaces lost channels by spherical-spline interpolation, within the plan's limit.</summary>
internal static class ChannelRepair
{
    private const int FewestSources = 4;

    public static string Limit(SignalPlan plan) =>
        Sources(plan, new bool[plan.Channels.Length]).Length > FewestSources
            ? $"At most {plan.MaxInterpolated} of the {plan.Channels.Count(channel => !channel.Auxiliary)} channels can be interpolated, "
                + "and only standard scalp sites."
            : $"None can be interpolated, as that takes {FewestSources} other standard scalp sites.";

    public static bool CanInterpolate(SignalPlan plan, bool[] lost)
    {
        int count = lost.AsSpan().Count(true);
        return count == 0 || (count <= plan.MaxInterpolated
            && plan.Channels.Where((_, i) => lost[i]).All(channel => Position(channel) is not null)
            && Sources(plan, lost).Length >= FewestSources);
    }

    public static void Interpolate(SignalPlan plan, bool[] lost, SignalBlock block)
    {
        int[] sources = Sources(plan, lost);
        var interpolation = new ScalpInterpolation(plan.InputLayout);
        for (int channel = 0; channel < lost.Length; channel++)
        {
            if (lost[channel])
                interpolation.Plan(channel, sources)(block);
        }
    }

    /// <summary>
    /// Whether a silent channel is the recording's reference, which is zero by definition, rather than a dead electrode.
    /// The other electrodes predict a reference to be zero, about as closely as they predict its neighbours.
    /// </summary>
    public static bool IsReference(SignalPlan plan, bool[] lost, int silent, SignalBlock block)
    {
        int[] sources = Sources(plan, lost);
        if (Position(plan.Channels[silent]) is not Vector3 place || sources.Length < FewestSources)
            return false;
        Vector3 PlaceOf(int channel) => Position(plan.Channels[channel])!.Value;
        double PredictionError(int target, Vector3 at)
        {
            int[] others = Array.FindAll(sources, source => source != target);
            return StepPower(block, [target, .. others], [-1, .. SphericalSpline.Weights(Array.ConvertAll(others, PlaceOf), at)]);
        }

        // A reference is subtracted from every channel, so they share much of their power, and those next to it are the quietest.
        int[] neighbours = [.. sources.OrderBy(source => Vector3.Distance(PlaceOf(source), place)).Take(3)];
        Dictionary<int, double> powers = sources.ToDictionary(source => source, source => Math.Log(StepPower(block, [source], [1])));
        double medianPower = Math.Exp(powers.Values.Order().ElementAt(sources.Length / 2));
        double shared = StepPower(block, sources, Array.ConvertAll(sources, _ => 1.0 / sources.Length)) / medianPower;
        double fade = Math.Exp(neighbours.Average(near => powers[near]) - powers.Values.Average());
        double error = PredictionError(silent, place) / Math.Exp(neighbours.Average(near => Math.Log(PredictionError(near, PlaceOf(near)))));

        // Off the midline a dead electrode is far likelier than a reference, so more is asked.
        return IsUsualReference(plan.Channels[silent].Name)
            ? shared > 0.2 && (error < 3 || (error < 8 && fade < 0.8))
            : shared > 0.25 && error < 3 && (fade < 0.85 || shared > 0.6);
    }

    public static bool IsUsualReference(string name) => name is "Cz" or "FCz" or "CPz" or "Fz" or "Pz";

    // The power of a weighted sum of channels, over a lag that leaves out offset and drift.
    private static double StepPower(SignalBlock block, int[] channels, double[] weights)
    {
        int lag = Math.Clamp(block.Length / 8, 1, 16);
        var sum = new double[block.Length - lag];
        foreach ((int channel, double weight) in channels.Zip(weights))
        {
            Span<float> samples = block[channel];
            for (int i = 0; i < sum.Length; i++)
                sum[i] += weight * (samples[i + lag] - samples[i]);
        }

        return Vectors.Dot(sum, sum) + 1e-30;
    }

    private static int[] Sources(SignalPlan plan, bool[] lost) =>
        [.. Enumerable.Range(0, lost.Length).Where(channel => !lost[channel] && Position(plan.Channels[channel]) is not null)];

    private static Vector3? Position(PlannedChannel channel) => channel.Kind == ChannelKind.Eeg ? Montage.Position(channel.Name) : null;
}
