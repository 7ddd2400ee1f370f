using System.Numerics;

namespace EegML.Data.Tests.Channels;

public sealed class MontageTests
{
    // MNE-Python 1.3, biosemi64, midline and right side: degrees from Cz and from the nose. There, T8 is 92 degrees from Cz.
    private static readonly (string Name, int FromCz, int FromNose)[] Cap =
    [
        ("Iz", 115, 180), ("Oz", 92, 180), ("POz", 69, 180), ("Pz", 46, 180), ("CPz", 23, 180), ("Fpz", 92, 0), ("Fp2", 92, 18),
        ("AF8", 92, 36), ("AF4", 74, 25), ("AFz", 69, 0), ("Fz", 46, 0), ("F2", 50, 22), ("F4", 60, 39), ("F6", 75, 49),
        ("F8", 92, 54), ("FT8", 92, 72), ("FC6", 72, 69), ("FC4", 50, 62), ("FC2", 32, 45), ("FCz", 23, 0), ("Cz", 0, 0),
        ("C2", 23, 90), ("C4", 46, 90), ("C6", 69, 90), ("T8", 92, 90), ("TP8", 92, 108), ("CP6", 72, 111), ("CP4", 50, 118),
        ("CP2", 32, 135), ("P2", 50, 158), ("P4", 60, 141), ("P6", 75, 131), ("P8", 92, 126), ("P10", 115, 126), ("PO8", 92, 144),
        ("PO4", 74, 155), ("O2", 92, 162),
    ];

    // MNE-Python 1.3, standard_1005: millimetres on the Colin27 head.
    private static readonly (string Name, int X, int Y, int Z)[] Head =
    [
        ("Fp1", -29, 84, -7), ("Fpz", 0, 88, -2), ("AFp3", -22, 84, 6), ("AF7", -55, 69, -11), ("AFF5h", -51, 64, 23),
        ("AFF2", 26, 71, 48), ("F9", -70, 42, -50), ("F3", -50, 53, 42), ("Fz", 0, 59, 66), ("F8", 73, 44, -12),
        ("FFC1h", -15, 44, 78), ("FFT8h", 78, 33, 4), ("FT9", -84, 15, -50), ("FT10", 84, 14, -51), ("FC5", -77, 19, 24),
        ("FCC4h", 52, 8, 74), ("FTT7h", -82, 1, 9), ("T7", -84, -16, -9), ("C3", -65, -12, 64), ("C1h", -18, -9, 97),
        ("Cz", 0, -9, 100), ("C6", 83, -13, 29), ("T10", 86, -16, -48), ("CCP3h", -53, -29, 80), ("TTP8", 86, -30, -8),
        ("TP9", -86, -47, -46), ("CPz", 0, -47, 99), ("CPP6h", 71, -63, 47), ("TPP9h", -78, -61, -24), ("P7", -72, -73, -2),
        ("P4", 56, -79, 57), ("PPO1h", -12, -93, 66), ("PO9", -55, -98, -35), ("PO4", 37, -101, 36), ("POO10h", 44, -109, -13),
        ("O1", -29, -112, 9), ("Oz", 0, -115, 15), ("OI2h", 15, -118, -7), ("Iz", 0, -119, -23), ("T3", -84, -16, -9),
        ("T6", 73, -73, -3),
    ];

    [Fact]
    public void Sites_are_within_four_degrees_of_MNEs_spherical_cap() => Assert.All(Cap, site =>
    {
        (float across, float height) = MathF.SinCos(float.DegreesToRadians(site.FromCz * 72f / 92));
        (float right, float front) = MathF.SinCos(float.DegreesToRadians(site.FromNose));
        Assert.InRange(Vector3.Distance(new(across * right, across * front, height), Place(site.Name)), 0, float.DegreesToRadians(4));
    });

    [Fact]
    public void Distances_follow_those_on_MNEs_real_head()
    {
        (double Ours, double Theirs)[] pairs = [.. Head.SelectMany((a, i) => Head[..i].Select(b =>
            ((double)Vector3.Distance(Place(a.Name), Place(b.Name)), (double)new Vector3(a.X - b.X, a.Y - b.Y, a.Z - b.Z).Length())))];
        (double ours, double theirs) = (pairs.Average(pair => pair.Ours), pairs.Average(pair => pair.Theirs));
        double correlation = pairs.Sum(pair => (pair.Ours - ours) * (pair.Theirs - theirs))
            / Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.Ours - ours, 2)) * pairs.Sum(pair => Math.Pow(pair.Theirs - theirs, 2)));

        // A head is longer than it is wide, so no sphere fits it exactly.
        Assert.InRange(correlation, 0.97, 1);
        Assert.All(Head.Where(site => Math.Abs(site.X) > 5), site => Assert.Equal(Math.Sign(site.X), Math.Sign(Place(site.Name).X)));
        Assert.All(Head, site => Assert.Equal(1, Place(site.Name).Length(), 1e-5));
    }

    [Theory]
    [InlineData("Fp1", "Fp2")]
    [InlineData("F3", "F4")]
    [InlineData("T3", "T8")]
    [InlineData("CCP5h", "CCP6h")]
    [InlineData("PO9", "PO10")]
    public void Left_mirrors_right(string left, string right) => Assert.Equal(Place(right) * new Vector3(-1, 1, 1), Place(left));

    [Fact]
    public void Other_names_have_no_place() =>
        Assert.All(["", "ECG", "A1", "E12", "C0", "C03", "C7", "Fp5", "Fp1-F7", "Tz", "Fh"], name => Assert.Null(Montage.Position(name)));

    private static Vector3 Place(string name) => Montage.Position(name) ?? throw new ArgumentException($"{name} has no place.");
}
