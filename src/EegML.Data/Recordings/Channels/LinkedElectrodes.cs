namespace EegML.Data;

/// <summary>
/// Electrodes that channels link. Each channel is an edge of a graph, and the sum of the channels along any path is the
/// difference of its ends, so a connected part gives all its electrodes against one of them.
/// </summary>
internal sealed class LinkedElectrodes
{
    // Each electrode less the first, as a weight for each channel of the recording.
    private readonly Dictionary<string, float[]> _weights = [];

    private LinkedElectrodes(string first, Derivation[] edges, int channels)
    {
        // Breadth first, so that paths are short. A channel that closes a loop or repeats a pair adds nothing.
        var reached = new Queue<string>();
        void Reach(string electrode, float[] weights)
        {
            if (_weights.TryAdd(electrode, weights))
                reached.Enqueue(electrode);
        }

        Reach(first, new float[channels]);
        while (reached.TryDequeue(out string? known))
        {
            foreach (Derivation edge in edges.Where(edge => edge.Plus == known || edge.Minus == known))
            {
                float[] weights = [.. _weights[known]];
                weights[edge.Channel] += edge.Minus == known ? 1 : -1;
                Reach(edge.Minus == known ? edge.Plus : edge.Minus, weights);
            }

            foreach (string[] ears in (string[][])[["A1", "A2"], ["M1", "M2"]])
            {
                if (ears.Contains(known) && ears.All(Has))
                    Reach(string.Join('+', ears), Mean(ears));
            }
        }

        Sites = [.. _weights.Keys.Where(Derivation.IsSite).Order(StringComparer.Ordinal)];
    }

    /// <summary>The scalp sites among the electrodes.</summary>
    public string[] Sites { get; }

    /// <summary>The connected parts, with the most sites first. The order of the channels plays no part.</summary>
    /// <param name="derivations">The channels that can be used.</param>
    /// <param name="channels">The number of all channels in the recording.</param>
    public static LinkedElectrodes[] Of(IEnumerable<Derivation> derivations, int channels)
    {
        Derivation[] edges =
            [.. derivations.OrderBy(edge => $"{edge.Plus}-{edge.Minus}", StringComparer.Ordinal)];
        var parts = new List<LinkedElectrodes>();
        foreach (Derivation edge in edges)
        {
            if (parts.Exists(part => part.Has(edge.Plus)))
                continue;

            // Linked ears are reached from the two ears but not the reverse, so a new part may take in an earlier one.
            var found = new LinkedElectrodes(edge.Plus, edges, channels);
            parts.RemoveAll(part => part.Sites.Any(found.Has));
            parts.Add(found);
        }

        return [.. parts.Where(part => part.Sites.Length > 0).OrderByDescending(part => part.Sites.Length)];
    }

    public bool Has(string electrode) => _weights.ContainsKey(electrode);

    /// <summary>The weight of each channel in an electrode less the mean of others.</summary>
    public float[] Against(string electrode, string[] references) =>
        [.. _weights[electrode].Zip(Mean(references), (own, mean) => own - mean)];

    private float[] Mean(string[] electrodes)
    {
        float[][] rows = Array.ConvertAll(electrodes, electrode => _weights[electrode]);
        return [.. rows[0].Select((_, channel) => rows.Average(row => row[channel]))];
    }
}
