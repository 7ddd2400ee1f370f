using System.Globalization;
using System.Text;
using MathNet.Numerics.Distributions;

namespace EegML.Tests.Learning;

/// <summary>A feature table from sites that shift and scale each feature. One seed gives the same people.</summary>
internal sealed record SimulatedSites(int PerSite, params double[] PatientShares)
{
    public int Features { get; init; } = 30;

    /// <summary>What the condition adds to each of the first features, in deviations.</summary>
    public double Effect { get; init; }

    public int Affected { get; init; } = 10;

    public double SiteEffect { get; init; } = 1;

    public string Table(int seed)
    {
        var random = new Random(seed);
        double[] Draw() => [.. Normal.Samples(random, 0, 1).Take(Features)];
        var text = new StringBuilder("subject,label,site,age");
        text.AppendJoin("", Enumerable.Range(0, Features).Select(i => $",f{i}"));
        foreach ((int site, double share) in PatientShares.Index())
        {
            double[] shifts = Draw(), logScales = Draw();
            for (int person = 0; person < PerSite; person++)
            {
                bool isPatient = person < Math.Round(share * PerSite);
                string label = isPatient ? "patient" : "control";
                text.Append(CultureInfo.InvariantCulture, $"\ns{site}p{person},{label},s{site},{random.Next(50, 85)}");
                foreach ((int i, double noise) in Draw().Index())
                {
                    double own = noise + (isPatient && i < Affected ? Effect : 0);
                    double value = own * Math.Exp(0.3 * SiteEffect * logScales[i]) + SiteEffect * shifts[i];
                    text.Append(CultureInfo.InvariantCulture, $",{value:0.0000}");
                }
            }
        }

        return text.Append('\n').ToString();
    }
}
