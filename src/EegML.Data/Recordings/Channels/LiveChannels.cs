namespace EegML.Data;

/// <summary>Finds the channels that may link electrodes. A dead one would pass for two electrodes that agree.</summary>
internal static class LiveChannels
{
    private const int Probes = 16;
    private const int ProbeSamples = 64;
    private const double FlatSeconds = 0.25;

    /// <summary>Those that carry a signal, are not marked as bad, and share the commonest rate and unit.</summary>
    public static Derivation[] Among(Recording recording, Derivation[] derivations)
    {
        Channel ChannelOf(Derivation one) => recording.Channels[one.Channel];
        Derivation[] alike =
        [
            .. derivations.Where(one => !ChannelOf(one).IsBad)
                .GroupBy(one => (ChannelOf(one).Rate, ChannelOf(one).SampleCount, ChannelOf(one).UnknownUnit))
                .MaxBy(same => same.Count()) ?? Enumerable.Empty<Derivation>(),
        ];
        if (alike.Length == 0)
            return [];
        HashSet<int> varying = Varying(recording, Array.ConvertAll(alike, one => one.Channel));

        // One flat ear beside a live one is the reference that both were recorded against.
        bool IsReferenceEar(Derivation one) => Derivation.IsEar(one.Plus) && alike.Any(other =>
            Derivation.IsEar(other.Plus) && other.Minus == one.Minus && varying.Contains(other.Channel));
        return Array.FindAll(alike, one => varying.Contains(one.Channel) || IsReferenceEar(one));
    }

    /// <summary>Marks flat stretches as missing, since they would no longer look flat in a sum of channels.</summary>
    public static void BlankFlatStretches(Span<float> samples, double rate)
    {
        int shortest = Math.Max(8, (int)(FlatSeconds * rate));
        for (int start = 0, end; start < samples.Length; start = end)
        {
            for (end = start + 1; end < samples.Length && samples[end] == samples[start];)
                end++;
            if (end - start >= shortest)
                samples[start..end].Fill(float.NaN);
        }
    }

    private static HashSet<int> Varying(Recording recording, int[] channels)
    {
        long length = recording.Channels[channels[0]].SampleCount;
        int count = (int)Math.Min(length, ProbeSamples);
        float[] samples = new float[channels.Length * count];
        var varying = new HashSet<int>();
        for (int probe = 0; probe < Probes && varying.Count < channels.Length; probe++)
        {
            recording.Read(channels, (length - count) * probe / (Probes - 1), count, samples);
            for (int i = 0; i < channels.Length; i++)
            {
                if (samples.AsSpan(i * count, count).ContainsAnyExcept(samples[i * count]))
                    varying.Add(channels[i]);
            }
        }

        return varying;
    }
}
