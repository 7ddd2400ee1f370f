using EegML.Evaluation;
using EegML.Extraction;
using EegML.Learning;
using EegML.Signals;

namespace EegML.Studies.Figures;

/// <summary>
/// Where on the scalp a pipeline's evidence lies: each feature's correlation with the held-out score. Unlike weights, that reads the
/// same way for every classifier, and does not light up channels that only cancel noise (Haufe et al. 2014).
/// </summary>
internal static class PatternMaps
{
    private const int MostMaps = 6;

    public static Figure? Of(
        PipelineResult pipeline, string positive, FeatureTable[] tables, IReadOnlyList<string> channels, SpectrumProfile[] spectra)
    {
        double[] scores = [.. pipeline.FirstRepeat.Select(one => Probabilities.LogOdds(one.Probabilities[0]))];
        ScalpValues[] maps =
        [
            .. tables.Where(table => table.Signal.Subjects.All(subject => subject.Absence is null))
                .DistinctBy(table => table.Names[0]).Take(MostMaps).SelectMany(table => ByKind(table, scores))
                .DistinctBy(map => map.Title).OrderByDescending(map => map.Values.Average(value => value * value)).Take(MostMaps),
        ];
        string caption = $"Correlation with the score of {pipeline.Name}. Red: higher values go with {positive}. ";
        return ScalpMaps.Row("scalp-maps", "What the model uses", caption + "These are the features that follow the score most closely.", maps, 1)
            ?? ScalpMaps.Row(
                "scalp-maps",
                "What the model follows",
                caption + "Its own features belong to no one channel, so relative band power is shown.",
                BandPowers(channels, spectra, scores),
                1);
    }

    // A feature named O1.kind, or O1-O1.kind on a matrix's diagonal, belongs to one channel.
    private static IEnumerable<ScalpValues> ByKind(FeatureTable table, double[] scores)
    {
        double[] correlations = Correlations(table.SubjectMeans(), scores);
        Dictionary<string, string> owners = [];
        foreach (string channel in table.Signal.Chain.Layout.Channels)
            owners[channel] = owners[$"{channel}-{channel}"] = channel;
        return Enumerable.Range(0, table.Names.Length)
            .Where(column => owners.ContainsKey(table.Names[column].Split('.')[0]))
            .GroupBy(column => table.Names[column].Split('.', 2)[^1])
            .Select(kind => new ScalpValues(
                kind.Key, [.. kind.Select(column => owners[table.Names[column].Split('.')[0]])], [.. kind.Select(column => correlations[column])]));
    }

    // Where caps are mixed, each electrode is judged on those who have it.
    private static IEnumerable<ScalpValues> BandPowers(
        IReadOnlyList<string> channels, SpectrumProfile[] spectra, double[] scores)
    {
        double Correlation(Features.Band band, int channel)
        {
            int[] holders = [.. Enumerable.Range(0, spectra.Length)
                .Where(i => SpectrumProfile.IsPresent(spectra[i].Channels[channel]))];
            double[][] powers = [.. holders
                .Select(i => (double[])[Math.Log(SpectrumFigures.Power(spectra[i].Channels[channel], band))])];
            return holders.Length < 3
                ? 0
                : Correlations(FeatureMatrix.Of(powers), [.. holders.Select(i => scores[i])])[0];
        }

        return SpectrumFigures.Bands(spectra[0].Channels[0].Length).Select(band => new ScalpValues(
            SpectrumFigures.Title(band), channels, [.. channels.Select((_, channel) => Correlation(band, channel))]));
    }

    /// <summary>Each column's correlation with the scores.</summary>
    public static double[] Correlations(FeatureMatrix people, double[] scores)
    {
        double mean = scores.Average(), deviation = Math.Sqrt(scores.Average(score => (score - mean) * (score - mean)));
        Scaling scaling = Scaling.Of(people);
        double[] correlations = new double[people.Columns], standard = new double[people.Columns];
        for (int person = 0; person < people.Rows && deviation > 1e-12; person++)
        {
            scaling.Apply(people[person], standard);
            Vectors.AddScaled(correlations, standard, (scores[person] - mean) / deviation / people.Rows);
        }

        return correlations;
    }
}
