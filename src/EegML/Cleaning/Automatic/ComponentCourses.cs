using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>
/// The courses in time of all independent components, and their bands. A vector filters several as quickly as one.
/// </summary>
internal sealed class ComponentCourses : IDisposable
{
    private readonly Scalp _scalp;
    private SignalBlock? _sharp;
    private SignalBlock? _middle;
    private SignalBlock? _fast;

    public ComponentCourses(Scalp scalp, IndependentComponent[] components)
    {
        (_scalp, Whole) = (scalp, new(components.Length, scalp.Signal.Length));
        double[] filters = [.. components.SelectMany(component => component.Filter)];
        RowTiles.Mix(filters, scalp.Signal.Samples, scalp.Signal.ChannelCount, .., Whole.Samples);
    }

    public SignalBlock Whole { get; }

    /// <summary>The band in which a heartbeat stands out.</summary>
    public SignalBlock Sharp => _sharp ??= _scalp.Band(Whole, 5, 35);

    /// <summary>The band in which the brain outweighs a muscle.</summary>
    public SignalBlock Middle => _middle ??= _scalp.Band(Whole, 7, Scalp.MuscleEdge);

    public SignalBlock Fast => _fast ??= _scalp.FastBand(Whole);

    public void Dispose()
    {
        Whole.Dispose();
        _sharp?.Dispose();
        _middle?.Dispose();
        _fast?.Dispose();
    }
}
