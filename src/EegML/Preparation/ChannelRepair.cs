using System.Numerics;
using EegML.Cleaning;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>Replaces lost channels by spherical-spline interpolation, within the plan's limit.</summary>
internal static class ChannelRepair
{
    private const int FewestSources = 4;

    public static string Limit(SignalPlan plan) =>
        Sources(plan, new bool[plan.Channels.Length]).Length > FewestSources
            ? $"At most {plan.MaxInterpolated} of the {plan.Channels.Count(channel => !channel.Auxiliary)} channels can be interpolated, and only standard scalp sites."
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
    /// Signals fade toward a reference, so its neighbours are the quietest channels, and about as small as the differences between neighbours.
    /// </summary>
    public static bool IsReference(SignalPlan plan, bool[] lost, int silent, SignalBlock block)
    {
        int[] sources = Sources(plan, lost);
        if (Position(plan.Channels[silent]) is null || sources.Length < FewestSources)
            return false;

        // Under an average reference the live channels nearly cancel, so no single one can be the reference.
        var mean = new float[block.Length];
        foreach (int source in sources)
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(block[source], 1f / sources.Length, mean, mean);
        var zero = new float[block.Length];
        double[] powers = [.. sources.Select(source => StepPower(block[source], zero)).Order()];
        if (StepPower(mean, zero) < 0.09 * powers[powers.Length / 2])
            return false;

        int[] Nearest(int to) =>
            [.. sources.Where(source => source != to).OrderBy(source => Vector3.Distance(Position(plan.Channels[source])!.Value, Position(plan.Channels[to])!.Value)).Take(3)];
        int[] neighbours = Nearest(silent);
        double own = neighbours.Average(neighbour => Math.Log(StepPower(block[neighbour], zero)));
        double between = neighbours.Average(neighbour => Nearest(neighbour).Average(other => Math.Log(StepPower(block[neighbour], block[other]))));
        double size = Math.Exp(own - between), fade = Math.Exp(own - powers.Average(Math.Log));
        return size < 1 || (size < 3.5 && fade < (IsUsualReference(plan.Channels[silent].Name) ? 1 : 0.8));
    }

    public static bool IsUsualReference(string name) => name is "Cz" or "FCz" or "CPz" or "Fz" or "Pz";

    // The power of a difference of channels, over a lag that leaves out offset and drift.
    private static double StepPower(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        int lag = Math.Clamp(a.Length / 8, 1, 16);
        double sum = 1e-30;
        for (int i = lag; i < a.Length; i++)
        {
            double step = a[i] - b[i] - (a[i - lag] - b[i - lag]);
            sum += step * step;
        }

        return sum;
    }

    private static int[] Sources(SignalPlan plan, bool[] lost) =>
        [.. Enumerable.Range(0, lost.Length).Where(channel => !lost[channel] && Position(plan.Channels[channel]) is not null)];

    private static Vector3? Position(PlannedChannel channel) => channel.Kind == ChannelKind.Eeg ? Montage.Position(channel.Name) : null;
}
