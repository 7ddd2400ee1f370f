using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies;

/// <summary>Cleans the blocks that an evaluation would, each when it is first wanted, and keeps the last few.</summary>
internal sealed class CleanedBlocks(Recording recording, CleaningChain chain)
{
    private const int MostKeptValues = 3 * BlockCleaner.UsualBlockValues;

    private readonly List<Block> _kept = [];
    private List<Piece>[]? _groups;

    private double Rate => chain.Plan.Rate;

    /// <summary>Fills a block with the chain's outputs from a sample on, and with NaN where it has none.</summary>
    /// <returns>What was done to each block that it touches.</returns>
    public List<CleaningRecord> Read(long first, SignalBlock window, CancellationToken cancellation)
    {
        _groups ??= [.. Cleaner(new())
            .Groups(MarkedStretches.Of(recording, chain.Plan).Stretches, BlockCleaner.UsualBlockValues)];
        long end = first + window.Length;
        bool IsInView(Piece piece) =>
            piece.First(Rate) + piece.Own.Start.Value < end && piece.First(Rate) + piece.Own.End.Value > first;
        window.Samples.Fill(float.NaN);
        List<CleaningRecord> records = [];
        foreach (List<Piece> group in _groups.Where(group => group.Exists(IsInView)))
        {
            cancellation.ThrowIfCancellationRequested();
            Block block = Kept(group);
            records.Add(block.Record);
            foreach ((long start, float[][] rows) in block.Parts)
            {
                long from = Math.Max(first, start), count = Math.Min(end, start + rows[0].Length) - from;
                for (int row = 0; row < rows.Length && count > 0; row++)
                    rows[row].AsSpan((int)(from - start), (int)count).CopyTo(window[row][(int)(from - first)..]);
            }
        }

        return records;
    }

    private BlockCleaner Cleaner(QualityTally tally) => new(recording, chain, tally);

    private Block Kept(List<Piece> group)
    {
        Block block = _kept.Find(one => one.Group == group) ?? Clean(group);
        _kept.Remove(block);
        _kept.Add(block);
        while (_kept.Count > 1 && _kept.Sum(one => one.Values) > MostKeptValues)
            _kept.RemoveAt(0);
        return block;
    }

    private Block Clean(List<Piece> group)
    {
        var tally = new QualityTally();
        var recorder = new CleaningRecorder(Rate);
        List<(long Start, float[][] Rows)> parts = [];
        Cleaner(tally).Clean(group, (pieces, log) =>
        {
            recorder.Add(pieces, log);
            foreach ((Piece piece, SignalBlock signal, _, _) in pieces)
            {
                float[][] rows = Array.ConvertAll(chain.Outputs, row => signal[row][piece.Own].ToArray());
                parts.Add((piece.First(Rate) + piece.Own.Start.Value, rows));
            }
        });
        long samples = parts.Sum(part => (long)part.Rows[0].Length);
        CleaningRecord record = recorder.Close(chain.Layout.Channels, samples, tally.Close(), []);
        return new(group, parts, record, samples * chain.Outputs.Length);
    }

    private sealed record Block(
        List<Piece> Group, List<(long Start, float[][] Rows)> Parts, CleaningRecord Record, long Values);
}
