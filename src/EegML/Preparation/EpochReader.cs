using EegML.Cleaning;
using EegML.Data;
using EegML.Signals;

namespace EegML.Preparation;

/// <summary>Streams one recording as batches of cleaned epochs, so that memory does not grow with its length.</summary>
internal sealed class EpochReader : IDisposable
{
    private readonly CleaningChain _chain;
    private readonly Action<ReadOnlyMemory<float>> _receive;
    private readonly Pooled<float> _batch;
    private readonly QualityTally _tally = new();
    private bool _laysEpochs;
    private int _filled;

    private EpochReader(CleaningChain chain, int batchEpochs, Action<ReadOnlyMemory<float>> receive)
    {
        (_chain, _receive) = (chain, receive);
        _batch = new(batchEpochs * chain.Layout.EpochSize);
    }

    /// <summary>
    /// The batch's memory is reused once <paramref name="receive"/> returns. The recording must fit the plan (<see cref="RecordingFit"/>).
    /// </summary>
    public static RecordingQuality Read(
        Recording recording, CleaningChain chain, int batchEpochs, Action<ReadOnlyMemory<float>> receive) =>
        chain.Plan.Input.Read(recording, chain, batchEpochs, receive);

    /// <summary>How <see cref="SignalInput"/> reads: it cleans a block at a time, and cuts it into epochs.</summary>
    public static RecordingQuality ReadSignal(
        Recording recording,
        CleaningChain chain,
        int batchEpochs,
        Action<ReadOnlyMemory<float>> receive,
        int blockValues = BlockCleaner.UsualBlockValues)
    {
        if (chain.Plan.MinChannels is not null)
        {
            return CapReader.Read(
                recording, chain, (narrow, handOn) => ReadSignal(recording, narrow, batchEpochs, handOn, blockValues),
                receive);
        }

        using var reader = new EpochReader(chain, batchEpochs, receive);
        reader._laysEpochs = chain.Plan.Epochs.WithinKept && !recording.IsEpoched;
        var marked = MarkedStretches.Of(recording, chain.Plan);
        new BlockCleaner(recording, chain, reader._tally).Run(marked.Stretches, blockValues, reader.Cut);
        reader.Flush();
        return reader._tally.Close() with { Marks = marked.Tally };
    }

    public void Dispose() => _batch.Dispose();

    private void Cut(CleanedPiece[] pieces, CleaningLog log)
    {
        SignalPlan plan = _chain.Plan;
        List<int>[] laid = Array.ConvertAll(pieces, piece => _laysEpochs ? KeptEpochs.Between(piece, log, plan) : []);
        int dropped = log.Rejections.Count > 0 ? ArtefactEpochs.Drop(pieces, log, plan) : 0;
        List<int>[] onGrid = Array.ConvertAll(pieces, piece => KeptEpochs.OnGrid(piece, plan));

        // The grid has more only where so little is clean that soiled epochs were kept.
        int gained = laid.Sum(starts => starts.Count) - onGrid.Sum(starts => starts.Count);
        _tally.ArtefactEpochs += Math.Max(0, dropped - Math.Max(0, gained));
        foreach ((CleanedPiece piece, List<int> starts) in pieces.Zip(gained > 0 ? laid : onGrid))
        {
            foreach (int start in starts)
            {
                _tally.Sketches ??= SignalSketch.Of(piece.Signal, _chain.Outputs, start, plan.Rate);
                if (IsWithinLimits(piece.Signal, start))
                    Add(piece.Signal, start);
                else
                    _tally.RejectedEpochs++;
            }
        }
    }

    private bool IsWithinLimits(SignalBlock block, int start)
    {
        EpochSettings limits = _chain.Plan.Epochs;
        if (limits is { MaxPeakToPeak: null, MinPeakToPeak: null })
            return true;
        foreach (int channel in _chain.Outputs)
        {
            (float low, float high) = SignalScan.Extremes(block[channel].Slice(start, _chain.Layout.Samples));
            if (high - low > limits.MaxPeakToPeak || high - low < limits.MinPeakToPeak)
                return false;
        }

        return true;
    }

    private void Add(SignalBlock block, int start)
    {
        int samples = _chain.Layout.Samples;
        foreach (int channel in _chain.Outputs)
        {
            block[channel].Slice(start, samples).CopyTo(_batch.Span[_filled..]);
            _filled += samples;
        }

        _tally.Epochs++;
        if (_filled == _batch.Span.Length)
            Flush();
    }

    private void Flush()
    {
        if (_filled > 0)
            _receive(_batch.Memory[.._filled]);
        _filled = 0;
    }
}
