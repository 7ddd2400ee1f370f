using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;

namespace EegML.Studies;

/// <summary>How much of a recording automatic cleaning would leave alone, by which recordings are ranked.</summary>
/// <param name="Untouched">The share of all channels and time that needs neither repair nor rejection.</param>
/// <param name="Seconds">The recording's length.</param>
/// <param name="Found">What is wrong with it, in short phrases.</param>
public sealed record RecordingGrade(double Untouched, double Seconds, string Found)
{
    /// <summary>Cleans the whole recording as <see cref="CleaningRun"/> does, but keeps no signal.</summary>
    /// <exception cref="EegInputException">It cannot be read or cleaned.</exception>
    public static RecordingGrade Of(RecordingSource source, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        using Recording recording = source.Open();
        var export = new ExportPlan(recording, new());
        var tally = new QualityTally();
        var recorder = new CleaningRecorder(export.Chain.Plan.Rate);
        var cleaner =
            new BlockCleaner(recording, export.Chain, tally) { KeepsAll = true, MarkedBad = export.MarkedBad };
        cleaner.Run(export.Stretches, BlockCleaner.UsualBlockValues, (pieces, log) =>
        {
            cancellation.ThrowIfCancellationRequested();
            recorder.Add(pieces, log);
        });
        CleaningRecord record = recorder.Close(export.Names, export.Samples, tally.Close(), export.Notes);
        return new(CleaningText.Untouched(record), record.Duration, CleaningText.Found(record));
    }
}
