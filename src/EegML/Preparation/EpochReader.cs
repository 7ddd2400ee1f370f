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
        var marked = MarkedStretches.Of(recording, chain.Plan);
        new BlockCleaner(recording, chain, reader._tally).Run(marked.Stretches, blockValues, reader.Cut);
        reader.Flush();
        return reader._tally.Close() with { Marks = marked.Tally };
    }

    public void Dispose() => _batch.Dispose();

    private void Cut(CleanedPiece[] pieces, CleaningLog log)
    {
        if (log.Rejections.Count > 0)
            _tally.ArtefactEpochs += ArtefactEpochs.Drop(pieces, log, _chain.Plan);
        foreach ((Piece piece, SignalBlock block, bool[] usable, _) in pieces)
        {
            for (int epoch = 0; epoch < usable.Length; epoch++)
            {
                int start = piece.Own.Start.Value + epoch * _chain.Plan.EpochStep;
                if (!usable[epoch])
                    continue;
                _tally.Sketches ??= SignalSketch.Of(block, _chain.Outputs, start, _chain.Plan.Rate);
                if (IsWithinLimits(block, start))
                    Add(block, start);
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
