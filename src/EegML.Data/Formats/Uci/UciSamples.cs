namespace EegML.Data.Formats.Uci;

/// <summary>Parses each trial when it is first read, and matches its channels by label.</summary>
internal sealed class UciSamples(RecordingBuilder builder, List<UciFile> files, UciTrial?[] trials, UciTrial shape) : SampleSource
{
    private readonly float[][]?[] _arranged = new float[files.Count][][];

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        for (int done = 0, length; done < count; done += length)
        {
            (int trial, int from) = Math.DivRem((int)start + done, shape.Length);
            length = Math.Min(count - done, shape.Length - from);
            float[][] samples = _arranged[trial] ??= Arrange(trial);
            for (int i = 0; i < channels.Length; i++)
                samples[channels[i]].AsSpan(from, length).CopyTo(destination[(i * count + done)..]);
        }
    }

    private float[][] Arrange(int index)
    {
        UciTrial trial = trials[index] ?? UciTrial.Read(files[index]);
        if (trial.Length > shape.Length)
            throw Faults.In(
                files[index].Path, $"has {trial.Length} samples a channel, and the first trials {shape.Length}. Keep trials of one length.");
        float[][] samples = new float[shape.Labels.Count][];
        bool isWhole = true;
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i] = trial.Labels.IndexOf(shape.Labels[i]) is >= 0 and int found ? trial.Channels[found] : [];
            if (samples[i].Length is var length && length == shape.Length)
                continue;
            isWhole = false;
            Array.Resize(ref samples[i], shape.Length);
            samples[i].AsSpan(length).Fill(float.NaN);
        }

        if (!isWhole)
            builder.Warn("truncated-record", $"the trial {Path.GetFileName(files[index].Path)} is cut short. What it lacks is read as missing.");
        return samples;
    }
}
