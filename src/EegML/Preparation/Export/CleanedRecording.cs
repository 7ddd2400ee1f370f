using EegML.Data;
using EegML.Preparation;

namespace EegML.Cleaning;

/// <summary>A whole recording after cleaning, at its own rate and length.</summary>
/// <remarks>A long one is held in a temporary file until it is disposed.</remarks>
public sealed class CleanedRecording : IDisposable
{
    // Rejected stretches may be clipped at this many times the rest, so that they do not use up EDF's sixteen bits.
    private const double Headroom = 16;
    private const double CoarsestStep = 0.5;
    private const int LongestLabel = 16;
    private const int ValuesAtATime = 1 << 16;

    private readonly SampleSpool _spool;
    private readonly List<Mark> _marks;
    private readonly long? _trialSamples;
    private readonly HeaderFacts _filters;
    private readonly string[] _labels;
    private (double Low, double High)[]? _ranges;

    private CleanedRecording(
        Recording recording, Preprocessing settings, int blockValues, CancellationToken cancellation)
    {
        var export = new ExportPlan(recording, settings);
        (Plan, SampleCount, _trialSamples) = (export.Chain.Plan, export.Samples, export.TrialSamples);
        _filters = export.Filters;
        _labels = Array.ConvertAll(export.Names, name => CommonReference.LabelOf(recording, name));
        var tally = new QualityTally();
        var recorder = new CleaningRecorder(Plan.Rate);
        _spool = new(export.Rows.Length, SampleCount, blockValues / 2);
        long filled = 0;
        void Receive(CleanedPiece[] pieces, CleaningLog log)
        {
            cancellation.ThrowIfCancellationRequested();
            recorder.Add(pieces, log);
            foreach ((Piece piece, SignalBlock signal, _, _) in pieces)
            {
                long start = piece.First(Plan.Rate) + piece.Own.Start.Value;
                int count = (int)Math.Min(signal[0][piece.Own].Length, SampleCount - start);
                for (int channel = 0; channel < export.Rows.Length; channel++)
                    _spool.Write(channel, start, signal[export.Rows[channel]][piece.Own][..count]);

                // A stretch of one sample cannot be cleaned, and stays zero.
                if (start > filled)
                    recorder.AddDamage(filled, start);
                filled = start + count;
            }
        }

        try
        {
            var cleaner =
                new BlockCleaner(recording, export.Chain, tally) { KeepsAll = true, MarkedBad = export.MarkedBad };
            cleaner.Run(export.Stretches, blockValues, Receive);
            if (filled < SampleCount)
                recorder.AddDamage(filled, SampleCount);
            Record = recorder.Close(export.Names, SampleCount, tally.Close(), export.Notes);
            _marks =
            [
                .. recorder.Artefacts.Select(stretch => new Mark(stretch.Start, stretch.Duration, "BAD_artefact")),
                .. recorder.Damage.Select(stretch => new Mark(stretch.Start, stretch.Duration, "BAD_signal")),
                .. export.Marks,
            ];
        }
        catch
        {
            _spool.Dispose();
            throw;
        }
    }

    /// <summary>What was done, and the channels and rate of the result.</summary>
    public CleaningRecord Record { get; }

    /// <summary>Samples a channel.</summary>
    public long SampleCount { get; }

    internal SignalPlan Plan { get; }

    /// <summary>What EDF's sixteen bits cannot hold well, in sentences.</summary>
    internal string[] NotesOnSaving
    {
        get
        {
            string[] coarse =
                [.. Record.Channels.Where((_, i) => Ranges[i].High - Ranges[i].Low > CoarsestStep * ushort.MaxValue)];
            string note = $"The range of {Prose.List(coarse, 6)} is so wide that EDF holds it in steps of over "
                + $"{Prose.Number(CoarsestStep)} µV, which a high-pass filter among the steps may mend.";
            return coarse.Length == 0 ? [] : [note];
        }
    }

    private (double Low, double High)[] Ranges =>
        _ranges ??= [.. Enumerable.Range(0, Record.Channels.Count).Select(RangeOf)];

    /// <summary>Cleans a recording.</summary>
    /// <param name="recording">The recording, which stays open.</param>
    /// <param name="settings">
    /// The channels and the steps. If no steps are given, <see cref="AutoCleaning"/> runs alone. The rate, the crop and
    /// the epochs play no part.
    /// </param>
    /// <param name="cancellation">Stops a long recording between its parts.</param>
    /// <exception cref="EegInputException">The recording cannot be read, or does not fit the settings.</exception>
    public static CleanedRecording Of(
        Recording recording, Preprocessing? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(recording);
        return new(recording, settings ?? new(), BlockCleaner.UsualBlockValues, cancellation);
    }

    /// <summary>Reads cleaned samples of one of the record's channels, in microvolts.</summary>
    public void Read(int channel, long start, Span<float> destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)channel, (uint)Record.Channels.Count, nameof(channel));
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, SampleCount - destination.Length);
        _spool.Read(channel, start, destination);
    }

    /// <summary>
    /// Writes EDF+ with BAD annotations on what was rejected, and with nothing that names the person.
    /// </summary>
    /// <exception cref="EegInputException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var writer = new EdfWriter(Record.Rate, SampleCount)
        {
            Labels = Labels(Path.GetFileName(path)),
            Ranges = Ranges,
            Filters = _filters,
            Marks = _marks,
            TrialSamples = _trialSamples,
        };
        AtomicFile.Write(path, stream => writer.Write(stream, _spool.Read));
    }

    /// <summary>Frees the samples.</summary>
    public void Dispose() => _spool.Dispose();

    internal static CleanedRecording InBlocks(Recording recording, Preprocessing settings, int blockValues) =>
        new(recording, settings, blockValues, CancellationToken.None);

    private string[] Labels(string path)
    {
        string Label(string name) =>
            string.Concat(name.Take(LongestLabel).Select(letter => char.IsAscii(letter) ? letter : '_'));
        string[] labels = Array.ConvertAll(_labels, Label);
        return labels.Distinct(StringComparer.OrdinalIgnoreCase).Count() == labels.Length
            ? labels
            : throw new EegInputException(
                $"{path}: EDF keeps {LongestLabel} plain letters of a channel's name, which do not "
                + $"tell {Prose.List(Record.Channels)} apart. Give them shorter names.");
    }

    private (double Low, double High) RangeOf(int channel)
    {
        using var buffer = new Signals.Pooled<float>(ValuesAtATime);
        (double Low, double High) Widened((double Low, double High) range, long from, long to)
        {
            for (; from < to; from += ValuesAtATime)
            {
                Span<float> samples = buffer.Span[..(int)Math.Min(ValuesAtATime, to - from)];
                _spool.Read(channel, from, samples);
                (float low, float high) = SignalScan.Extremes(samples);
                range = (Math.Min(range.Low, low), Math.Max(range.High, high));
            }

            return range;
        }

        (double Low, double High) kept = (double.PositiveInfinity, double.NegativeInfinity);
        (double Low, double High) all = Widened(kept, 0, SampleCount);
        long next = 0;
        foreach (Segment stretch in Record.Rejected)
        {
            kept = Widened(kept, next, (long)Math.Round(stretch.Start * Record.Rate));
            next = (long)Math.Round(stretch.End() * Record.Rate);
        }

        kept = Widened(kept, next, SampleCount);
        if (kept.High <= kept.Low)
            return all;
        double centre = (kept.Low + kept.High) / 2, reach = Headroom * (kept.High - centre);
        return (Math.Max(all.Low, centre - reach), Math.Min(all.High, centre + reach));
    }
}
