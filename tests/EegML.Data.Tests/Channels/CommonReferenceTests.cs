namespace EegML.Data.Tests.Channels;

public sealed class CommonReferenceTests
{
    private const int Samples = 400;
    private const string Banana = "Fp1-F7 F7-T3 T3-T5 T5-O1 Fp1-F3 F3-C3 C3-P3 P3-O1 Fp2-F4 F4-C4 C4-P4 P4-O2 "
        + "Fp2-F8 F8-T4 T4-T6 T6-O2 Fz-Cz Cz-Pz";

    private const string TwoEars = "F3-A1 C3-A1 O1-A1 F4-A2 C4-A2 O2-A2";

    [Theory]
    [InlineData(TwoEars + " A1-A2", 6)]
    [InlineData(TwoEars + " A2-A1 Cz-A12", 7)]
    [InlineData(TwoEars + " A1 A2-Ref Cz", 7)]
    [InlineData("C3-M2 O1-M2 C4-M1 O2-M1 M1 M2", 4)]
    [InlineData(Banana + " C3-Cz Cz-C4", 19)]
    [InlineData(Banana + " T5-T3 T3-FT9 FT9-FT10 FT10-T4 T4-T6", 18)]
    [InlineData("A1-T3 T3-C3 C3-Cz Cz-C4 C4-T4 T4-A2", 5)]
    public void Linked_channels_give_the_differences_of_the_true_sites(string labels, int count)
    {
        using Recording stored = Stored(labels);
        Recording solved = CommonReference.Of(stored);
        int[] sites = SitesOf(solved);
        Assert.Equal(count, sites.Length);
        Assert.Empty(solved.Warnings);
        Assert.Same(solved, CommonReference.Of(solved));
        foreach (int site in sites)
        {
            float[] expected = Less(Potential(solved.Channels[site].Name), Potential(solved.Channels[sites[0]].Name));
            float[] actual = Less(Read(solved, site), Read(solved, sites[0]));
            Assert.All(Less(actual, expected), error => Assert.InRange(error, -1e-3, 1e-3));
        }
    }

    [Theory]
    [InlineData(TwoEars, null)]
    [InlineData(TwoEars + " A1-A2", "A1-A2")]
    public void Ears_without_a_live_link_are_left_as_stored_with_a_warning(string labels, string? dead)
    {
        using Recording stored = Stored(labels, dead);
        Recording solved = CommonReference.Of(stored);
        Assert.Equal("mixed-references", Assert.Single(solved.Warnings).Code);
        Assert.Equal("A1 and A2", solved.Facts.Reference);
        Assert.Equal(Read(stored, 3), Read(solved, 3));
        Assert.Equal("F4-A2", CommonReference.LabelOf(stored, "F4"));
    }

    [Theory]
    [InlineData(Banana, null, 0)]
    [InlineData(Banana + " C3-Cz Cz-C4", "Cz-Pz", 18)]
    [InlineData(Banana + " C3-Cz Cz-C4", "F3-C3", 19)]
    [InlineData(Banana + " C3-C4", "C3-C4", 0)]
    public void Only_live_pairs_that_link_most_sites_rebuild_them(string labels, string? dead, int count)
    {
        using Recording stored = Stored(labels, dead);
        Assert.Equal(count, SitesOf(CommonReference.Of(stored)).Length);
    }

    [Fact]
    public void A_flat_stretch_is_not_hidden_by_the_sum()
    {
        string[] labels = (TwoEars + " A1-A2").Split(' ');
        float[][] samples = Array.ConvertAll(labels, Signal);
        samples[3].AsSpan(100, 50).Clear();
        using Recording stored = Recording.FromSamples(labels, 100, samples);
        Recording solved = CommonReference.Of(stored);
        Assert.Equal(50, Read(solved, 3).Count(float.IsNaN));
        Assert.DoesNotContain(Read(solved, 4), float.IsNaN);
    }

    [Fact]
    public void Spare_inputs_hide_no_site()
    {
        string[] labels = [.. TenTwenty.Sites, .. Enumerable.Range(33, 8).Select(number => $"C{number}")];
        Assert.Equal(TenTwenty.Sites,
            ChannelNames.Identify(labels).Where(one => one.Kind == ChannelKind.Eeg).Select(one => one.Name));
    }

    // BioSemi's numbers are those of MNE's montages.
    [Theory]
    [InlineData("biosemi16", 16, "F4=3 Cz=8 O2=16")]
    [InlineData("biosemi32", 32, "Fp1=1 AF3=2 Pz=13 Cz=32")]
    [InlineData("BioSemi64", 64, "Fp1=1 Fpz=33 Cz=48 O2=64")]
    [InlineData("biosemi128", 128, "Cz=1 Pz=19 Fz=85 C3=115")]
    [InlineData("biosemi160", 160, "Cz=1 Fz=100 C3=132")]
    [InlineData("biosemi256", 256, "Cz=1 Pz=6 F3=167 F7=188")]
    [InlineData("egi32", 32, "Fp1=1 O2=10")]
    [InlineData("GSN-HydroCel-64_1.0", 64, "Fp1=10 O2=39")]
    [InlineData("GSN-HydroCel-129", 129, "Fp1=22 O2=83 Cz=129")]
    [InlineData("egi256", 256, "F3=36 O2=150")]
    public void A_cap_names_its_sites_and_refuses_another_size(string name, int size, string expected)
    {
        bool isBanked = name.StartsWith("bio", StringComparison.OrdinalIgnoreCase);
        string[] Named(int count)
        {
            string[] labels =
                [.. Enumerable.Range(0, count).Select(
                    i => isBanked ? $"{(char)('A' + (i / 32))}{(i % 32) + 1}" : $"E{i + 1}")];
            (string Name, ChannelKind Kind)[] identities = ChannelNames.Identify(labels);
            NumberedCap.Find(name)!.Rename("rec", labels, identities);
            return Array.ConvertAll(identities, one => one.Name);
        }

        string[] names = Named(size);
        Assert.Distinct(names);
        IEnumerable<string> sites = expected.Split(' ').Select(pair => pair.Split('=')[0]);
        Assert.Equal(expected, string.Join(' ', sites.Select(site => $"{site}={Array.IndexOf(names, site) + 1}")));
        Assert.Contains("ReadOptions.Cap", Assert.Throws<EegInputException>(() => Named(size / 2)).Message);
    }

    private static Recording Stored(string labels, string? dead = null) => Recording.FromSamples(
        labels.Split(' '), 100,
            [.. labels.Split(' ').Select(label => label == dead ? new float[Samples] : Signal(label))]);

    private static float[] Signal(string label) =>
        Less(Potential(label.Split('-')[0]), Potential(label.Split('-').ElementAtOrDefault(1) ?? "Ref"));

    private static float[] Potential(string electrode)
    {
        if (electrode == "A12")
            return [.. Potential("A1").Zip(Potential("A2"), (left, right) => (left + right) / 2)];
        var random =
            new Random(ChannelNames.Standardize(electrode).Aggregate(0, (seed, letter) => (131 * seed) + letter));
        return [.. Enumerable.Range(0, Samples).Select(_ => 50 * random.NextSingle())];
    }

    private static float[] Less(float[] first, float[] second) => [.. first.Zip(second, (a, b) => a - b)];

    private static int[] SitesOf(Recording recording) =>
        [.. Enumerable.Range(0, recording.Channels.Count).Where(i => recording.Channels[i].Kind == ChannelKind.Eeg)];

    private static float[] Read(Recording recording, int channel)
    {
        float[] samples = new float[Samples];
        recording.Read([channel], 0, Samples, samples);
        return samples;
    }
}
