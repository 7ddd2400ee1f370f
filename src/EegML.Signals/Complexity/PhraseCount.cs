namespace EegML.Signals;

/// <summary>Lempel and Ziv's 1976 parsing of a binary sequence, in linear time.</summary>
internal static class PhraseCount
{
    private const int Slots = 4, Link = 2, Longest = 3, None = -1;

    /// <summary>Parses the sequence x[i] &gt; threshold. A phrase ends with the first symbol that makes it new.</summary>
    public static int Of(ReadOnlySpan<double> signal, double threshold)
    {
        // A suffix automaton of the symbols so far. Each state has two successors, a suffix link and the length of its longest string.
        using var buffer = new Pooled<int>(Slots * (2 * signal.Length + 1));
        Span<int> states = buffer.Span;
        states[0] = states[1] = states[Link] = None;
        states[Longest] = 0;
        int free = Slots, last = 0, phrases = 0, phraseLength = 0;
        foreach (double sample in signal)
        {
            last = Append(states, ref free, last, sample > threshold ? 1 : 0);
            int longestRepeatedSuffix = states[states[last + Link] + Longest];
            if (++phraseLength > longestRepeatedSuffix)
                (phrases, phraseLength) = (phrases + 1, 0);
        }

        return phraseLength > 0 ? phrases + 1 : phrases;
    }

    private static int Append(Span<int> states, ref int free, int last, int symbol)
    {
        int added = free, state = last;
        free += Slots;
        states[added] = states[added + 1] = None;
        states[added + Link] = 0;
        states[added + Longest] = states[last + Longest] + 1;
        for (; state != None && states[state + symbol] == None; state = states[state + Link])
            states[state + symbol] = added;
        if (state == None)
            return added;

        int next = states[added + Link] = states[state + symbol];
        if (states[next + Longest] == states[state + Longest] + 1)
            return added;

        int clone = free;
        free += Slots;
        (states[clone], states[clone + 1], states[clone + Link]) = (states[next], states[next + 1], states[next + Link]);
        states[clone + Longest] = states[state + Longest] + 1;
        for (; state != None && states[state + symbol] == next; state = states[state + Link])
            states[state + symbol] = clone;
        states[next + Link] = states[added + Link] = clone;
        return added;
    }
}
