using EegML.Data;
using EegML.Evaluation;
using EegML.Extraction;
using static EegML.Tests.Evaluation.MemoryCohort;

namespace EegML.Tests.Evaluation;

public class SmallSiteTests
{
    [Theory]
    [InlineData(20, 3, 3, "site{0}_{1}", false)]
    [InlineData(0, 8, 2, "{0}-0{1}", false)]
    [InlineData(0, 6, 3, "s{0}_{1}", false)]
    [InlineData(0, 6, 3, "s{0}_{1}", true)]
    [InlineData(0, 6, 3, "{1}_s{0}", false)]
    public void People_of_small_sites_are_not_joined_by_their_ids(
        int large, int sites, int size, string pattern, bool statesSite)
    {
        int[] sizes = [large, .. Enumerable.Repeat(size, sites)];
        Subject Member(int site, int number)
        {
            string id = pattern.Replace("{0}", $"{site}").Replace("{1}", $"{number}");
            float[][] signal = Coloured(Pieces(40 * site + number, 1, seconds: 40)[0], site);
            var columns = new Dictionary<string, string> { [statesSite ? "site" : "note"] = $"{site}" };
            return Subject(id, TestCohort.Label(number), signal) with { Columns = columns };
        }

        LabelledCohort cohort =
            Identify(sizes.SelectMany((count, site) => Enumerable.Range(1, count).Select(one => Member(site, one))));
        Assert.Equal(sizes.Sum(), cohort.DistinctPeople);

        // Without a site column or a large site, the ids could as well be a few people's visits.
        if (large == 0 && !statesSite)
            Assert.Contains(cohort.Warnings, one => one.Code == "possibly-same-person");
    }

    [Fact]
    public void Numbered_files_of_one_person_are_still_joined_where_the_signal_alone_is_too_little()
    {
        IEnumerable<Subject> files = Enumerable.Range(1, 12).SelectMany(person => Pieces(person, 3, 10).Select(
            (piece, i) => Subject($"s{person}_{i}", TestCohort.Label(person), piece[^4..], TestCohort.Sites[^4..])));
        Assert.Equal(12, Identify(files).DistinctPeople);
    }

    [Fact]
    public void Trusted_ids_are_joined_only_by_a_copy_of_a_recording()
    {
        List<Subject> files =
        [
            .. Enumerable.Range(1, 8).SelectMany(person =>
                Pieces(person, 2).Select((piece, i) => Subject($"s{person}_{i}", TestCohort.Label(person), piece))),
            Subject("copy", TestCohort.Label(1), Pieces(1, 2)[0].Map((_, _, value) => 2 * value)),
        ];
        LabelledCohort checkedCohort = Identify(files), trusted = Identify(files, new() { TrustIds = true });
        Assert.Equal((8, 16), (checkedCohort.DistinctPeople, trusted.DistinctPeople));
        Assert.Contains("TrustIds", checkedCohort.Warnings.Single(one => one.Code == "same-person").Message);
        Assert.DoesNotContain(trusted.Warnings, one => one.Code is "same-person" or "possibly-same-person");
        Assert.Contains(trusted.Warnings, one => one.Code == "duplicate-recording");
    }

    internal static LabelledCohort Identify(IEnumerable<Subject> subjects, CohortOptions? options = null)
    {
        var features = new CohortFeatures(Cohort.FromSubjects(subjects, options), new());
        features.Signal(new Preprocessing());
        features.Extract();
        return new(features, features.Cohort.Classes);
    }

    // Each site's amplifier has its own gain and its own cut of the high frequencies in each channel.
    private static float[][] Coloured(float[][] signal, int site)
    {
        var random = new Random(site);
        (double Gain, double Echo)[] channels =
            Array.ConvertAll(signal, _ => (0.5 + 1.5 * random.NextDouble(), random.NextDouble()));
        return signal.Map((channel, i, value) =>
            channels[channel].Gain * (value + channels[channel].Echo * signal[channel][Math.Max(0, i - 2)]));
    }
}
