using EegML.Evaluation;

namespace EegML.Tests.Evaluation;

public sealed class DuplicateSearchTests
{
    [Fact]
    public void The_index_finds_just_what_comparing_every_pair_finds()
    {
        var random = new Random(1);
        ulong[] Stranger() => [.. Enumerable.Range(0, 16).Select(_ => (ulong)random.NextInt64(long.MinValue, 0) << 1)];
        List<ulong[][]> sketches = [];
        for (int changed = 30; changed < 64; changed++)
        {
            // One change in each band of 24 bits is the worst case for the index. Every other copy is inverted.
            ulong[] original = Stranger(), copy = [.. original.Select(word => changed % 2 == 0 ? ~word : word)];
            for (int i = 0; i < changed; i++)
            {
                int bit = (24 * i + i / 42) % 1024;
                copy[bit / 64] ^= 1UL << (bit % 64);
            }

            sketches.AddRange([[Stranger(), original], [], [copy, Stranger()]]);
        }

        int[] expected = [.. Enumerable.Range(0, sketches.Count)];
        for (int later = 0; later < expected.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (Duplicates.Share(sketches[earlier], sketches[later]))
                    Identities.Join(expected, earlier, later);
            }
        }

        Assert.Equal(11, expected.Length - expected.Distinct().Count());
        Assert.Equal(expected, Duplicates.Units(sketches.ToArray()));
    }
}
