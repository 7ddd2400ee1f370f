using EegML.Data;

namespace EegML.Extraction;

/// <summary>One person's recordings taken together, under one plan.</summary>
internal sealed class SubjectFeatures
{
    /// <exception cref="EegInputException">
    /// No recording gave a usable epoch, and the plan must have everyone.
    /// </exception>
    public SubjectFeatures(SignalExtraction signal, RecordingFeatures[] recordings)
    {
        Recordings = recordings;
        RecordingFeatures[] useful = Array.FindAll(recordings, recording => recording.Quality.Epochs > 0);
        Absence = Array.Find(recordings, recording => recording.Misfit is not null)?.Misfit;
        if (useful.Length == 0)
            Absence ??= QualityWarnings.WhyEmpty(signal.Chain.Plan, recordings[0].Header, recordings[0].Quality);
        if (Absence is not null)
        {
            Parts = signal.MayLackPeople ? [] : throw new EegInputException(Absence);
            return;
        }

        Epochs = useful.Sum(recording => recording.Quality.Epochs);
        Parts = useful.Length == 1 ? useful[0].Parts : [.. useful[0].Parts.Select((_, part) => Join(useful, part, signal.LevelOf(part)))];
    }

    public Subject Subject => Recordings[0].Header.Subject;

    public RecordingFeatures[] Recordings { get; }

    /// <summary>Why the person has no epochs and no features under this plan, or null if they have.</summary>
    public string? Absence { get; }

    public int Epochs { get; }

    public int LostEpochs => Recordings.Select(recording => recording.Quality)
        .Sum(quality => quality.SpoiledEpochs + quality.RejectedEpochs + quality.ArtefactEpochs);

    public bool WasCached => Recordings.All(recording => recording.WasCached);

    public FeaturePart[] Parts { get; }

    public IEnumerable<string> Sketches => Recordings.SelectMany(recording => recording.Quality.Sketches).Where(sketch => sketch.Length > 0);

    private FeaturePart Join(RecordingFeatures[] recordings, int part, RowLevel level)
    {
        if (level == RowLevel.Epoch)
            return FeaturePart.Concat(Array.ConvertAll(recordings, recording => recording.Parts[part]));
        double seconds = recordings.Sum(recording => recording.Parts[part].Seconds);
        var sums = new double[recordings[0].Parts[part].Length];
        var row = new float[sums.Length];
        foreach (RecordingFeatures recording in recordings)
        {
            recording.Parts[part].Read(0, row);
            for (int i = 0; i < sums.Length; i++)
                sums[i] += (double)row[i] * recording.Quality.Epochs;
        }

        float[] means = Array.ConvertAll(sums, sum => (float)(sum / Epochs));
        return new(means, seconds);
    }
}
