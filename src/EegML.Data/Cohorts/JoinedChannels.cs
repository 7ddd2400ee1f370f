using EegML.Data.Formats;

namespace EegML.Data;

/// <summary>The samples of a recording that is stored as a file a channel.</summary>
internal sealed class JoinedChannels : SampleSource
{
    private readonly List<(Recording File, int Signal)> _channels = [];

    /// <summary>
    /// The recording that the files make together. Its path is their folder, or else the first of them.
    /// </summary>
    public static RecordingSource SourceOf(ChannelFile[] files)
    {
        RecordingSource first = files[0].Source;
        string path = files[0].Position == ChannelFile.WholeName ? Path.GetDirectoryName(first.Path)! : first.Path;
        var part = new RecordingPart(Path.GetFileName(files[0].Whole), read => Open(path, files, read));
        return first with { Path = path, Part = part, Pieces = Array.ConvertAll(files, file => file.Source.Path) };
    }

    /// <summary>The index of a file's only signal, beside any counter or trigger, or -1 when it has several.</summary>
    public static int SignalOf(Recording file)
    {
        if (file.Channels.Count == 1)
            return 0;
        int[] signals =
        [
            .. Enumerable.Range(0, file.Channels.Count)
                .Where(i => file.Channels[i].Kind is not (ChannelKind.Other or ChannelKind.Trigger)),
        ];
        return signals is [int only] ? only : -1;
    }

    public override void Read(ReadOnlySpan<int> channels, long start, int count, Span<float> destination)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            (Recording file, int signal) = _channels[channels[i]];
            file.Read([signal], start, count, destination.Slice(i * count, count));
        }
    }

    public override void Dispose()
    {
        _channels.ForEach(channel => channel.File.Dispose());
        base.Dispose();
    }

    private static Recording Open(string path, ChannelFile[] files, ReadOptions read)
    {
        var samples = new JoinedChannels();
        try
        {
            var builder = new RecordingBuilder(path, read);
            builder.Files.Clear();
            foreach (ChannelFile file in files)
                samples.Add(file, read, builder);
            samples.Describe(builder);
            return builder.Build(samples);
        }
        catch
        {
            samples.Dispose();
            throw;
        }
    }

    private void Add(ChannelFile source, ReadOptions read, RecordingBuilder builder)
    {
        Recording file = Recording.Open(source.Source.Path, read with { ChannelNames = null, Cap = null });
        int signal = SignalOf(file);
        _channels.Add((file, signal));
        if (signal < 0)
            throw new EegInputException(
                $"{file.Path}: holds several channels, unlike the files beside it. Move it away.");

        Channel channel = file.Channels[signal];
        Recording first = _channels[0].File;
        if (Math.Abs(file.Duration - first.Duration) * channel.Rate > 0.5)
        {
            throw new EegInputException(FormattableString.Invariant(
                $"{file.Path}: lasts {file.Duration:G6} s, but {first.Path} lasts {first.Duration:G6} s. ")
                + "The channels of one recording must be equally long. Check that both files are whole.");
        }

        string unit = channel.UnknownUnit ?? Units.Microvolts;
        builder.Signals.Add(new(source.Channel, unit, channel.Rate, channel.SampleCount) { IsBad = channel.IsBad });
        builder.Files.AddRange(file.Files);
        foreach (Segment segment in file.Segments)
            builder.Breaks.Add((long)Math.Round(segment.Start * builder.Signals[0].Rate));

        // The builder knows the names, and says for itself what it lacks.
        builder.Warnings.AddRange(file.Warnings.Where(warning =>
            warning.Code is not ("no-channel-names" or "unknown-unit" or "option-ignored")));
    }

    private void Describe(RecordingBuilder builder)
    {
        Recording first = _channels[0].File;
        builder.Format = $"{first.Format}, a file a channel";
        builder.IsEpoched = first.IsEpoched;
        builder.Facts = first.Facts with { SignalCount = _channels.Count };
        foreach (Mark mark in _channels.SelectMany(channel => channel.File.StatedMarks).Distinct())
            builder.Add(mark);
    }
}
