using EegML.Data;
using EegML.Signals;

namespace EegML.Cleaning;

/// <summary>One independent component's course in time: the evidence on what it is, and its removal.</summary>
internal sealed class ComponentSource : IDisposable
{
    // An eye movement reaches this many times the component's quiet size, and lasts while it is above the lower.
    private const double EyePeak = 5;
    private const double EyeFoot = 2.5;
    private const double EyeRampSeconds = 0.15;

    // The brain's density from 22 to 45 Hz is a small part of that from 7 to 14 Hz. A muscle's is as large or larger.
    private const double LeastMuscleSlope = 1;

    // At its strongest electrode a muscle has this many times the head's usual power there, so little brain goes too.
    private const double LeastMuscleExcess = 40;

    private readonly Scalp _scalp;
    private readonly IReadOnlyList<double> _map;
    private readonly IReadOnlyList<double> _filter;
    private readonly int[] _calm;
    private readonly ComponentCourses _courses;
    private readonly int _index;
    private readonly SignalBlock _course;

    public ComponentSource(Scalp scalp, IndependentComponent component, ComponentCourses courses, int index, int[] calm)
    {
        (_scalp, _map, _filter, _calm) = (scalp, component.Map, component.Filter, calm);
        (_courses, _index) = (courses, index);
        _course = new(1, scalp.Signal.Length);
        courses.Whole[index].CopyTo(_course.Samples);
    }

    /// <summary>Subtracts the component's artefact from the block, if it is of one of those kinds.</summary>
    public RemovedComponent? RemoveIf(IReadOnlyList<ArtefactKind> kinds) =>
        (kinds.Contains(ArtefactKind.Eye) ? RemoveEye() : null)
        ?? (kinds.Contains(ArtefactKind.Heart) ? RemoveHeart() : null)
        ?? (kinds.Contains(ArtefactKind.Muscle) ? RemoveMuscle() : null);

    public void Dispose() => _course.Dispose();

    private RemovedComponent? RemoveEye()
    {
        if (!_scalp.Maps.IsEye(_map))
            return null;
        using SignalBlock slow = _scalp.Band(_course, null, 7);
        if (MeanPower(slow) < 0.5 * MeanPower(_course))
            return null;

        // Slow waves that go on all the time set the quiet size themselves, and so they stay.
        double quiet = Math.Sqrt(_scalp.Cells.Quantile(_scalp.Cells.Powers(slow.Samples), 0.3));
        List<Range> movements = Episodes(slow.Samples, EyeFoot * quiet, EyePeak * quiet);
        if (movements.Count == 0)
            return null;
        using SignalBlock artefact = Gated(movements, (int)(EyeRampSeconds * _scalp.Rate));
        SubtractEverywhere(artefact);
        double[] local = _scalp.Localised(_map);
        movements.ForEach(movement => _scalp.RecordRepair(local, movement));
        double samples = movements.Sum(movement => movement.End.Value - movement.Start.Value);
        return Described(ArtefactKind.Eye, samples / _course.Length);
    }

    private RemovedComponent? RemoveHeart()
    {
        int[] beats = Heartbeats.Find(_courses.Sharp[_index], _scalp.Rate);
        if (beats.Length == 0)
            return null;
        using var artefact = new SignalBlock(1, _course.Length);
        double share = Heartbeats.Model(_course.Samples, beats, _scalp.Rate, artefact.Samples);
        SubtractEverywhere(artefact);
        return Described(ArtefactKind.Heart, share);
    }

    private RemovedComponent? RemoveMuscle()
    {
        double width = Math.Min(45, _scalp.Rate / 2) - 22;
        if (width < 5 || !_scalp.Maps.IsRough(_map))
            return null;

        // Medians, so that a muscle that works only now and then is left to the repair of bursts.
        double fast = MedianPower(_courses.Fast[_index]);
        if (fast / width <= LeastMuscleSlope * MedianPower(_courses.Middle[_index]) / 7)
            return null;
        if (fast * _map.Max(value => value * value) <= LeastMuscleExcess * _scalp.UsualFastPower)
            return null;

        // A steady muscle is nearly Gaussian, so ICA parts it badly. It rules its own band, though, where regression
        // finds its true map, and that map is a better filter for it.
        SignalBlock high = _scalp.HighBand;
        using var artefact = new SignalBlock(1, high.Length);
        double[] shares = Regress(high, Regress(high, [.. _filter], artefact), artefact);

        // Another component may have held the same muscle, which is then gone.
        double strongest = MedianPower(artefact.Samples) * shares.Max(share => share * share);
        if (strongest <= LeastMuscleExcess * _scalp.UsualFastPower)
            return null;
        for (int channel = 0; channel < shares.Length; channel++)
            FloatRows.AddScaled(high[channel], artefact.Samples, -shares[channel]);
        double[] map = _scalp.Localised(shares);
        for (int channel = 0; channel < map.Length; channel++)
            FloatRows.AddScaled(_scalp.Block[_scalp.Rows[channel]], artefact.Samples, -map[channel] * _scalp.Unit);
        _scalp.RecordRepair(map, ..);
        return Described(ArtefactKind.Muscle, 1);
    }

    // The eyes and the heart reach the reference and the ears too, so their share is measured in the block itself.
    private void SubtractEverywhere(SignalBlock artefact)
    {
        double common = 0;
        if (_scalp.SharesReference)
        {
            using var mean = new SignalBlock(1, artefact.Length);
            mean.Samples.Clear();
            foreach (int row in _scalp.Rows)
                FloatRows.AddScaled(mean.Samples, _scalp.Block[row], 1.0 / _scalp.Rows.Length);
            common = Share(mean.Samples, artefact);
        }

        for (int row = 0; row < _scalp.Block.ChannelCount; row++)
        {
            Span<float> samples = _scalp.Block[row];
            if (Array.IndexOf(_scalp.Rows, row) is >= 0 and int channel)
                FloatRows.AddScaled(samples, artefact.Samples, -(_map[channel] * _scalp.Unit + common));
            else if (_scalp.Layout.Channels[row].Kind is ChannelKind.Eeg or ChannelKind.Ear)
                FloatRows.AddScaled(samples, artefact.Samples, -Share(samples, artefact));
        }
    }

    // How much of the component a signal holds: the weighted median of its regressions in the calm cells, which
    // neither drift nor a jolt of the reference electrode sways.
    private double Share(ReadOnlySpan<float> signal, SignalBlock artefact)
    {
        List<(double Slope, double Weight)> fits = [];
        foreach (int cell in _calm)
        {
            Range range = _scalp.Cells[cell];
            if (!artefact.Samples[range].ContainsAnyExcept(0))
                continue;
            float[] probe = artefact.Samples[range].ToArray();
            FloatRows.Rescale(probe, FloatRows.Mean(probe), 1);
            double weight = FloatRows.Dot(probe, _course.Samples[range]);
            double slope = FloatRows.Dot(probe, signal[range]) / weight;
            if (weight > 0 && double.IsFinite(slope))
                fits.Add((slope, weight));
        }

        double rest = fits.Sum(fit => fit.Weight) / 2;
        return fits.OrderBy(fit => fit.Slope).FirstOrDefault(fit => (rest -= fit.Weight) <= 0).Slope;
    }

    private SignalBlock Gated(List<Range> episodes, int ramp)
    {
        var gated = new SignalBlock(1, _course.Length);
        Span<float> gains = gated.Samples, course = _course.Samples;
        gains.Clear();
        foreach (Range episode in episodes)
        {
            int start = episode.Start.Value, end = episode.End.Value;
            for (int i = Math.Max(0, start - ramp); i < Math.Min(gains.Length, end + ramp); i++)
            {
                int outside = Math.Max(0, Math.Max(start - i, i - end + 1));
                gains[i] = Math.Max(gains[i], 0.5f + 0.5f * MathF.Cos(MathF.PI * outside / (ramp + 1)));
            }
        }

        for (int i = 0; i < gains.Length; i++)
            gains[i] *= course[i];
        return gated;
    }

    // Runs above the foot that reach the peak. A run lasts through a dip, as where a wave crosses zero.
    private List<Range> Episodes(ReadOnlySpan<float> signal, double foot, double peak)
    {
        List<Range> episodes = [];
        int dip = (int)(0.25 * _scalp.Rate);
        for (int start = 0; (start = FloatRows.NextAbove(signal, start, (float)foot)) < signal.Length; start++)
        {
            int last = start;
            double highest = 0;
            for (int i = start; i < signal.Length && i - last <= dip; i++)
            {
                last = Math.Abs(signal[i]) > foot ? i : last;
                highest = Math.Max(highest, Math.Abs(signal[i]));
            }

            if (highest > peak)
                episodes.Add(start..(last + 1));
            start = last;
        }

        return episodes;
    }

    // Fills the course with what a filter passes, and returns how much of it each channel holds in the calm cells.
    private double[] Regress(SignalBlock signal, double[] filter, SignalBlock course)
    {
        FloatRows.Combine(filter, signal.Samples, signal.Length, course.Samples);
        double Product(SignalBlock block, int row) =>
            _calm.Sum(cell => (double)FloatRows.Dot(block[row][_scalp.Cells[cell]], course[0][_scalp.Cells[cell]]));
        double own = Product(course, 0) + Robust.Tiny;
        return [.. Enumerable.Range(0, signal.ChannelCount).Select(row => Product(signal, row) / own)];
    }

    private double MeanPower(SignalBlock signal)
    {
        double[] powers = _scalp.Cells.Powers(signal.Samples);
        return _calm.Average(cell => powers[cell]);
    }

    private double MedianPower(ReadOnlySpan<float> signal) => _scalp.Cells.Quantile(_scalp.Cells.Powers(signal), 0.5);

    private RemovedComponent Described(ArtefactKind kind, double share)
    {
        double strongest = _map.MaxBy(Math.Abs);
        string[] names = Array.ConvertAll(_scalp.Rows, row => _scalp.Layout.Channels[row].Name);
        return new(kind, names, [.. _map.Select(value => value / strongest)], share);
    }
}
