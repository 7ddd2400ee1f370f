using EegML.Cleaning;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>A part of a stretch that is read at once: some epochs, and a margin in which filters settle.</summary>
/// <param name="Stretch">The stretch.</param>
/// <param name="From">The piece's first sample in it.</param>
/// <param name="Length">The piece's samples.</param>
/// <param name="Own">Those of them that are no other piece's. The first epoch starts with them.</param>
/// <param name="Epochs">The number of epochs.</param>
internal sealed record Piece(Segment Stretch, long From, int Length, Range Own, int Epochs)
{
    /// <summary>The piece's first sample in the recording.</summary>
    public long First(double rate) => (long)Math.Round(Stretch.Start * rate) + From;
}

/// <summary>A piece after cleaning. Its samples start at <paramref name="Origin"/> in the log.</summary>
internal sealed record CleanedPiece(Piece Piece, SignalBlock Signal, bool[] Usable, int Origin);

/// <summary>
/// Reads and cleans a recording a few pieces at a time, so that memory does not grow with its length.
/// </summary>
internal sealed class BlockCleaner(Recording recording, CleaningChain chain, QualityTally tally)
{
    public const int UsualBlockValues = 1 << 22;

    // Steps that learn from the recording get this much of it at once, if that takes no more than four usual blocks.
    private const int LearningSeconds = 120;
    private const int LineNoiseEpochs = 8;

    private readonly BlockReader _blocks = new(recording, chain.Plan);

    /// <summary>Whether every sample is wanted, even of a stretch with no usable epoch.</summary>
    public bool KeepsAll { get; init; }

    /// <summary>Stretches that the file marks as bad, which steps must not learn from.</summary>
    public IReadOnlyList<Segment> MarkedBad { get; init; } = [];

    /// <summary>The pieces are disposed once <paramref name="receive"/> returns.</summary>
    public void Run(IEnumerable<Segment> stretches, int blockValues, Action<CleanedPiece[], CleaningLog> receive)
    {
        if (!chain.JoinsStretches && !chain.Applied.Exists(step => step is EogCleaning))
            tally.RawSigns = new(chain);
        foreach (List<Piece> group in Groups(stretches, blockValues))
            Clean(group, receive);
    }

    /// <summary>The pieces that are cleaned together. No group depends on another.</summary>
    public IEnumerable<List<Piece>> Groups(IEnumerable<Segment> stretches, int blockValues)
    {
        long room = (long)(blockValues / _blocks.ValuesPerSample);
        if (chain.JoinsStretches)
            room = Math.Clamp((long)(LearningSeconds * chain.Plan.Rate), room, 4 * room);
        List<Piece> pieces = [];
        foreach (Segment stretch in stretches)
            AddPieces(stretch, room, pieces);

        // Groups of about one size, as a short last one would have too little to learn from.
        long left = 0, held = 0;
        foreach (Piece piece in pieces)
            left += piece.Length;
        List<Piece> group = [];
        foreach (Piece piece in pieces)
        {
            group.Add(piece);
            (held, left) = (held + piece.Length, left - piece.Length);
            if (chain.JoinsStretches && left > 0 && (held < room / 2 || left < room / 4))
                continue;
            yield return group;
            (group, held) = ([], 0);
        }
    }

    private void AddPieces(Segment stretch, long room, List<Piece> pieces)
    {
        SignalPlan plan = chain.Plan;
        long length = _blocks.Length(stretch), size = plan.EpochSamples, step = plan.EpochStep;
        long epochs = length >= size ? (length - size) / step + 1 : KeepsAll && length >= 2 ? 1 : 0;
        long margin = (long)Math.Ceiling(Math.Min(600, chain.SettlingSeconds + _blocks.SettlingSeconds) * plan.Rate);
        long perBlock = length <= room ? epochs : Math.Max(1, Math.Max(room - 2 * margin - size, 2 * margin) / step);
        if (chain.JoinsStretches && epochs > 0)
            perBlock = (long)Math.Ceiling(epochs / Math.Ceiling((double)epochs / perBlock));
        for (long first = 0; first < epochs; first += perBlock)
        {
            long count = Math.Min(perBlock, epochs - first), from = Math.Max(0, first * step - margin);
            bool isLast = first + count == epochs;
            long to = isLast ? length : Math.Min(length, (first + count - 1) * step + size + margin);
            long ownEnd = isLast ? length : (first + count) * step;
            pieces.Add(
                new(stretch, from, (int)(to - from), (int)(first * step - from)..(int)(ownEnd - from), (int)count));
        }
    }

    public void Clean(List<Piece> group, Action<CleanedPiece[], CleaningLog> receive)
    {
        List<CleanedPiece> read = [];
        var log = new CleaningLog(chain.Plan.InputLayout, 0);
        int origin = 0;
        foreach (Piece piece in group)
        {
            bool measuresLineNoise = tally.Epochs + read.Count < LineNoiseEpochs;
            RawBlock raw = _blocks.Read(piece.Stretch, piece.From, piece.Length, measuresLineNoise);
            tally.Note(raw);
            bool[] usable = BlockTriage.Repair(raw, chain.Plan, piece.Own.Start.Value, piece.Epochs, tally);
            tally.SpoiledEpochs += usable.AsSpan().Count(false);
            if (!KeepsAll && !usable.AsSpan().Contains(true))
            {
                raw.Signal.Dispose();
                continue;
            }

            log.Focus(chain.Plan.InputLayout, origin, [0..piece.Length]);
            NoteDamage(raw, piece, log);
            read.Add(new(piece, raw.Signal, usable, origin));
            origin += piece.Length;
        }

        if (read.Count == 0)
            return;
        SignalBlock[] blocks = [.. read.ConvertAll(piece => piece.Signal)];
        chain.Apply(blocks, log);
        var cleaned = new CleanedPiece[blocks.Length];
        for (int i = 0; i < cleaned.Length; i++)
        {
            cleaned[i] = read[i] with { Signal = blocks[i] };
            tally.RawSigns?.Add(cleaned[i]);
        }

        receive(cleaned, log);
        tally.Note(log);
        Array.ForEach(blocks, block => block.Dispose());
    }

    private void NoteDamage(RawBlock raw, Piece piece, CleaningLog log)
    {
        // Where most channels are lost it is the recording that failed, and not some electrodes.
        bool isLost = 2 * raw.Unrecovered.Count > raw.Scans.Length;
        if (isLost)
            log.Reject(.., Rejection.Damage);
        for (int channel = 0; channel < raw.Scans.Length && !isLost; channel++)
        {
            if (raw.Interpolated.Contains(channel))
                log.Repair(channel, ..);
            else if (raw.Unrecovered.Contains(channel))
                log.Unusable.Add(chain.Plan.Channels[channel].Name);
            else
                raw.Scans[channel]?.Spoiled.ForEach(range => Reject(range.Start.Value, range.End.Value));
        }

        double first = piece.First(chain.Plan.Rate);
        foreach (Segment bad in MarkedBad)
            Reject(bad.Start * chain.Plan.Rate - first, (bad.Start + bad.Duration) * chain.Plan.Rate - first);

        void Reject(double from, double to)
        {
            int start = (int)Math.Clamp(Math.Round(from), 0, piece.Length);
            int end = (int)Math.Clamp(Math.Round(to), 0, piece.Length);
            if (end > start)
                log.Reject(start..end, Rejection.Damage);
        }
    }
}
