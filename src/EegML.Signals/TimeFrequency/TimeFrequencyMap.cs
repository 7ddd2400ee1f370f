using System.Runtime.InteropServices;

namespace EegML.Signals;

/// <summary>How a signal's power is spread over time and frequency.</summary>
public sealed class TimeFrequencyMap
{
    private readonly TimeFrequencyAxes _axes;

    internal TimeFrequencyMap(TimeFrequencyAxes axes)
    {
        _axes = axes;
        Times = [.. Enumerable.Range(0, axes.Times).Select(i => i * axes.TimeStep)];
        Frequencies = [.. Enumerable.Range(0, axes.Frequencies).Select(i => axes.Frequency(i))];
        Power = new double[axes.Times, axes.Frequencies];
    }

    /// <summary>Seconds from the first sample, evenly spaced.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Hertz, evenly spaced.</summary>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>The density at [time, frequency], in the signal's unit squared a hertz. A Wigner-Ville map can dip below zero.</summary>
    public double[,] Power { get; }

    internal Span<double> Values => MemoryMarshal.CreateSpan(ref Power[0, 0], Power.Length);

    /// <summary>The longest ridge of linked local maxima; of equally long ones, the strongest. All its values are 0 if there is none.</summary>
    /// <param name="threshold">The share of the map's highest value that a maximum must reach.</param>
    /// <param name="maxSlope">The hertz a second by which a ridge may rise or fall. A move to the next frequency is always allowed.</param>
    public Track PrincipalTrack(double threshold = 0.05, double maxSlope = 16)
    {
        if (threshold is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(threshold), threshold, "The threshold must be from 0 to 1.");
        SignalChecks.RequirePositive(maxSlope, nameof(maxSlope));
        return Ridges.Principal(Values, _axes, threshold, maxSlope);
    }
}

/// <summary>A ridge of a <see cref="TimeFrequencyMap"/>.</summary>
/// <param name="Energy">The integral of the map under the ridge, down to the valley on each side: the unit squared times seconds.</param>
/// <param name="Frequency">The mean frequency of the crest in hertz, weighted by that energy.</param>
/// <param name="Length">How long it lasts, in seconds.</param>
/// <param name="Start">When it starts, in seconds.</param>
public readonly record struct Track(double Energy, double Frequency, double Length, double Start);
