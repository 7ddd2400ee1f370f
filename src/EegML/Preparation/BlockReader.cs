using EegML.Cleaning;
using EegML.Data;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>Reads a plan's channels from one recording in pieces, matched by name, checked for damage and brought to the plan's rate.</summary>
internal sealed class BlockReader
{
    private const int Probes = 8;

    private readonly Recording _recording;
    private readonly SignalPlan _plan;
    private readonly List<RateGroup> _groups = [];

    public BlockReader(Recording recording, SignalPlan plan)
    {
        recording = CommonReference.Of(recording);
        (_recording, _plan) = (recording, plan);
        string[] names = [.. recording.Channels.Select(channel => channel.Name)];
        for (int row = 0; row < plan.Channels.Length; row++)
        {
            int index = Array.FindIndex(names, name => string.Equals(name, plan.Channels[row].Name, StringComparison.OrdinalIgnoreCase));
            if (index < 0 || recording.Channels[index].IsBad)
                continue;
            Channel channel = recording.Channels[index];
            if (_groups.Find(group => group.Rate == channel.Rate) is not RateGroup group)
                _groups.Add(group = new(
                    channel.Rate, channel.SampleCount, RecordingFit.SameRate(channel.Rate, plan.Rate) ? null : new(channel.Rate, plan.Rate)));
            group.Channels.Add(index);
            group.Rows.Add(row);
        }
    }

    public double SettlingSeconds => _groups.Max(group => group.Resampler?.SettlingSeconds ?? 0);

    /// <summary>The most values that are held for each sample of a block.</summary>
    public double ValuesPerSample => Math.Max(_plan.Channels.Length, _groups.Sum(group => group.Rows.Count * group.Rate / _plan.Rate));

    /// <summary>The samples in a stretch at the plan's rate.</summary>
    public long Length(Segment stretch) => _groups.Min(group => (group.Count(stretch) * group.Up + group.Down - 1) / group.Down);

    /// <summary>
    /// Samples <paramref name="from"/> onward of a stretch. A channel that the file lacks, or marks as bad, is zero and has no scan.
    /// </summary>
    public RawBlock Read(Segment stretch, long from, int count, bool measuresLineNoise)
    {
        var raw = new RawBlock(new(_plan.Channels.Length, count), new SignalScan?[_plan.Channels.Length], IsSilentThroughout);
        foreach (RateGroup group in _groups)
        {
            // Starting on a whole period of the two rates puts every block's samples on one grid.
            long periods = from / group.Up, first = periods * group.Down;
            int length = (int)(Math.Min(group.Count(stretch), ((from + count) * group.Down + group.Up - 1) / group.Up) - first);
            int skipped = (int)(from - periods * group.Up);
            bool isDirect = group.Resampler is null && group.Rows.Count == _plan.Channels.Length;
            using var scratch = new Pooled<float>(isDirect ? 0 : group.Rows.Count * length);
            using var resampled = new Pooled<float>(group.Resampler?.OutputLength(length) ?? 0);
            Span<float> samples = isDirect ? raw.Signal.Samples : scratch.Span;
            _recording.Read([.. group.Channels], group.First(stretch) + first, length, samples);
            for (int i = 0; i < group.Rows.Count; i++)
            {
                int row = group.Rows[i];
                Span<float> channel = samples.Slice(i * length, length);
                SignalScan scan = raw.Scans[row] = SignalScan.Of(channel, group.Rate);
                if (measuresLineNoise && !_plan.Channels[row].Auxiliary && LineNoise.Share(channel, group.Rate) is double share)
                    raw.LineNoise.Add(share);
                if (group.Resampler is not null)
                {
                    group.Resampler.Apply(channel, resampled.Span, extendEdges: true);
                    channel = resampled.Span;
                    for (int k = 0; k < scan.Spoiled.Count; k++)
                        scan.Spoiled[k] = group.Map(scan.Spoiled[k].Start.Value, skipped)..group.Map(scan.Spoiled[k].End.Value, skipped);
                }

                if (!isDirect)
                    channel.Slice(skipped, count).CopyTo(raw.Signal[row]);
            }
        }

        for (int row = 0; row < raw.Scans.Length; row++)
        {
            if (raw.Scans[row] is null)
                raw.Signal[row].Clear();
        }

        return raw;
    }

    /// <summary>Whether a channel is constant wherever the recording is probed, as its reference is. True for one that was not read.</summary>
    public bool IsSilentThroughout(int row)
    {
        if (_groups.Find(group => group.Rows.Contains(row)) is not RateGroup group)
            return true;
        var probe = new float[Math.Min(group.SampleCount, 64)];
        return Enumerable.Range(0, Probes).All(i =>
        {
            _recording.Read([group.Channels[group.Rows.IndexOf(row)]], (group.SampleCount - probe.Length) * i / (Probes - 1), probe.Length, probe);
            return !probe.AsSpan().ContainsAnyExcept(probe[0]);
        });
    }

    private sealed record RateGroup(double Rate, long SampleCount, Resampler? Resampler)
    {
        public List<int> Channels { get; } = [];

        public List<int> Rows { get; } = [];

        public long Up => Resampler?.Up ?? 1;

        public long Down => Resampler?.Down ?? 1;

        public long First(Segment stretch) => (long)Math.Round(stretch.Start * Rate);

        public long Count(Segment stretch) =>
            Math.Max(0, Math.Min(SampleCount, (long)Math.Round((stretch.Start + stretch.Duration) * Rate)) - First(stretch));

        public int Map(int sample, int skipped) => (int)Math.Max(0, (sample * Up + Down / 2) / Down - skipped);
    }
}

/// <summary>A block before cleaning, with what was found in each channel.</summary>
internal sealed record RawBlock(SignalBlock Signal, SignalScan?[] Scans, Func<int, bool> IsSilentThroughout)
{
    public List<double> LineNoise { get; } = [];

    /// <summary>The lost channels that were rebuilt from the others.</summary>
    public List<int> Interpolated { get; } = [];

    /// <summary>The lost channels that could not be.</summary>
    public List<int> Unrecovered { get; } = [];
}
