using System.Runtime.InteropServices;
using EegML.Data;
using EegML.Extraction;
using EegML.Preparation;

namespace EegML.Evaluation;

/// <summary>Finds one signal under several ids. Such ids form a unit, which no split may divide.</summary>
internal static class Duplicates
{
    // Sketches match if they differ in at most 40 of their 1,024 bits, so they agree in all of one band of these.
    private const int Bands = 42;
    private const int BandBytes = 3;

    /// <summary>For each subject, the index of the first subject in their unit.</summary>
    public static int[] Units(IReadOnlyList<SubjectFeatures> subjects) =>
        Units([.. subjects.Select(subject => subject.Sketches.Select(SignalSketch.Parse).ToArray())]);

    /// <summary>
    /// The same from each subject's sketches. Only those that agree in a band are compared, which misses none (Manku,
    /// Jain and Das Sarma 2007).
    /// </summary>
    public static int[] Units(ulong[][][] sketches)
    {
        int[] units = [.. Enumerable.Range(0, sketches.Length)];
        ulong[][] all = [.. sketches.SelectMany(own => own)];
        int[] owners = [.. sketches.SelectMany((own, subject) => own.Select(_ => subject))];

        // The sketches with one key form a chain, from the latest back to -1.
        var latestWith = new Dictionary<int, int>(all.Length);
        var previous = new int[all.Length];
        for (int band = 0; band < Bands; band++)
        {
            latestWith.Clear();
            for (int later = 0; later < all.Length; later++)
            {
                Watch.Check();
                int key = Key(all[later], band);
                previous[later] = latestWith.GetValueOrDefault(key, -1);
                latestWith[key] = later;
                for (int earlier = previous[later]; earlier >= 0; earlier = previous[earlier])
                {
                    if (units[owners[earlier]] != units[owners[later]] && SignalSketch.Match(all[earlier], all[later]))
                        Identities.Join(units, owners[earlier], owners[later]);
                }
            }
        }

        return units;
    }

    public static bool Share(ulong[][] first, ulong[][] second)
    {
        foreach (ulong[] a in first)
        {
            foreach (ulong[] b in second)
            {
                if (SignalSketch.Match(a, b))
                    return true;
            }
        }

        return false;
    }

    public static IEnumerable<EegWarning> Warnings(IReadOnlyList<Subject> subjects, int[] units)
    {
        for (int first = 0; first < units.Length; first++)
        {
            if (units[first] != first || units.AsSpan().Count(first) == 1)
                continue;
            Subject[] unit = [.. subjects.Where((_, index) => units[index] == first)];
            yield return new("duplicate-recording", $"{string.Join(", ", unit.Select(subject => subject.Id))} hold the same signal"
                + (unit.DistinctBy(subject => subject.Label).Count() > 1 ? ", under different labels" : "")
                + ". EegML's evaluator keeps them on one side of every split. Find out whose it is, and remove the copies.");
        }
    }

    // A band's bits, alike for both polarities of the signal.
    private static int Key(ulong[] sketch, int band)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(sketch.AsSpan()).Slice(band * BandBytes, BandBytes);
        int bits = bytes[0] | (bytes[1] << 8) | (bytes[2] << 16);
        return Math.Min(bits, bits ^ 0xFFFFFF);
    }
}
