using EegML.Cleaning;
using EegML.Data;
using EegML.Preparation;
using EegML.Studies.Figures;

namespace EegML.Studies;

/// <summary>One recording of a <see cref="CleaningRun"/>.</summary>
/// <param name="Subject">Whose it is.</param>
/// <param name="Source">Where it was read.</param>
/// <param name="Output">Where its cleaned signal was written, if anywhere.</param>
/// <param name="Record">What cleaning did to it.</param>
public sealed record CleanedFile(Subject Subject, RecordingSource Source, string? Output, CleaningRecord Record)
{
    /// <summary>
    /// The epochs that an evaluation of the source with the same cleaning uses. Null if it would refuse it, or if no
    /// report was asked for: counting them takes a second cleaning.
    /// </summary>
    public int? UsedEpochs { get; init; }

    /// <summary>The epochs that the recording has room for, or null as for <see cref="UsedEpochs"/>.</summary>
    public int? AllEpochs { get; init; }
}

/// <summary>Cleans a recording or a cohort, to write the cleaned signal, to show what was done, or both.</summary>
public sealed class CleaningRun
{
    private readonly bool _countsEpochs;

    private CleaningRun(CleanedFile[] recordings, EegWarning[] warnings, bool countsEpochs) =>
        (Recordings, Warnings, _countsEpochs) = (recordings, warnings, countsEpochs);

    /// <summary>The recordings, in the cohort's order.</summary>
    public IReadOnlyList<CleanedFile> Recordings { get; }

    /// <summary>What was odd about the files, and what cleaning could not do.</summary>
    public IReadOnlyList<EegWarning> Warnings { get; }

    /// <summary>Cleans each recording by itself, at its own rate and with its own channels.</summary>
    /// <param name="experiment">
    /// The recording or cohort, the channels and the steps. If it gives no steps, <see cref="AutoCleaning"/> runs.
    /// </param>
    /// <param name="output">An EDF file for one recording, a folder for a cohort, or null to write no signal.</param>
    /// <param name="report">An HTML file for the page that shows what was done, or null for none.</param>
    /// <param name="run">Threads and progress.</param>
    /// <exception cref="EegInputException">
    /// An output would destroy an input, or a recording cannot be cleaned. With no <paramref name="output"/>, or with
    /// <see cref="CohortOptions.SkipUnusable"/>, a cohort's faulty recordings are only warned of.
    /// </exception>
    public static CleaningRun Of(
        Experiment experiment, string? output = null, string? report = null, RunOptions? run = null)
    {
        ArgumentNullException.ThrowIfNull(experiment);
        run ??= new();
        if (report is not null)
            OutputPaths.File(report, experiment.Cohort, experiment.Cohort.Path);
        var survey = CohortSurvey.Of(experiment.ScanCohort(needsLabels: false), run);
        if (FeatureRows.AreOf(survey.Cohort))
            throw new EegInputException(
                $"{survey.Cohort.Path}: holds features, and no signal to clean. Give recordings.");

        // Even a cohort that skips unusable recordings stops for a mistake in its table.
        bool needsAll = output is not null || survey.Recordings.Count + survey.Faults.Count == 1;
        if (survey.Recordings.Count == 0 || (needsAll && survey.Faults.Count > 0))
            throw EegInputException.Listing(survey.Cohort.Path, survey.Faults);

        using CleanedFolder? folder = output is null ? null : new(survey, output, report);
        EpochForecast? forecast = report is null ? null : new(survey, experiment);
        Outcome CleanOne(int index)
        {
            RecordingHeader header = survey.Recordings[index];
            bool isSaving = false;
            try
            {
                using Recording recording = header.Source.Open();
                (int Used, int All)? epochs = forecast?.Of(header, recording, run.Cancellation);
                using var cleaned = CleanedRecording.Of(recording, experiment, run.Cancellation);
                Figure[] figures =
                    report is null ? [] : QualityReport.Figures(recording, cleaned, survey.Recordings.Count);
                CleaningRecord record = cleaned.Record;
                if (folder is not null)
                {
                    isSaving = true;
                    cleaned.Save(folder.PathFor(folder.Files[index]));
                    record = record with { Notes = [.. record.Notes, .. cleaned.NotesOnSaving] };
                }

                var file = new CleanedFile(header.Subject, header.Source, folder?.Files[index], record);
                return new(file with { UsedEpochs = epochs?.Used, AllEpochs = epochs?.All }, figures, null);
            }
            catch (EegInputException error) when (!isSaving || error.InnerException is null)
            {
                // A full disk passes this by: it is no fault of the recording, and no reason to leave it out.
                return new(null, [], error.Message);
            }
        }

        Outcome[] outcomes = run.Map("Cleaning recordings", survey.Recordings.Count, CleanOne);
        string[] faults = [.. survey.Faults, .. outcomes.Select(outcome => outcome.Fault).OfType<string>()];
        CleanedFile[] files = [.. outcomes.Select(outcome => outcome.File).OfType<CleanedFile>()];
        if (files.Length == 0 || (needsAll && faults.Length > 0 && !survey.Cohort.SkipsUnusable))
            throw EegInputException.Listing(survey.Cohort.Path, faults);

        EegWarning[] ofTables = folder?.Finish(files) ?? [];
        EegWarning[] warnings = run.Worded(
        [
            .. survey.Warnings,
            .. faults.Select(fault => new EegWarning("not-cleaned", fault)),
            .. CleaningText.Warnings(experiment, survey, files),
            .. ofTables,
        ]);
        if (report is not null)
        {
            (CleanedFile, Figure[])[] shown =
                [.. outcomes.Where(one => one.File is not null).Select(one => (one.File!, one.Figures))];
            AtomicFile.WriteText(report, QualityReport.Of(survey.Cohort.Path, shown, warnings));
        }

        return new(files, warnings, countsEpochs: forecast is not null);
    }

    /// <summary>What was done, as the command line prints it: the worst recordings first.</summary>
    public string ToText() => CleaningText.Summary(Recordings, _countsEpochs);

    private sealed record Outcome(CleanedFile? File, Figure[] Figures, string? Fault);
}
