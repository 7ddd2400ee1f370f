using System.Globalization;
using System.Text;
using EegML.Data;
using EegML.Evaluation;
using EegML.Pipelines;
using MathNet.Numerics.Distributions;

namespace EegML.Tests.Evaluation;

/// <summary>Simulated feature tables in which the condition changes nothing. The benchmarks use them too.</summary>
internal static class NullCohorts
{
    public static string Noise(int patients, int controls, int features, Random random) => Table(
        "note",
        Enumerable.Range(0, patients + controls).Select(person => (person < patients, "none", new double[features])),
        random);

    /// <summary>Twelve sites of ten, each mostly of one class and with a signature of its own.</summary>
    public static string SmallSites(Random random) => Table(
        "site",
        Enumerable.Range(0, 12).SelectMany(site =>
        {
            double[] signature = [.. Normal.Samples(random, 0, 3).Take(30)];
            return Enumerable.Range(0, 10).Select(i => (i < (site % 2 == 0 ? 8 : 2), $"X{site}", signature));
        }),
        random);

    /// <summary>One site with 48 patients and 3 controls, one with 1 and 14, and one with 30 controls.</summary>
    public static string FewInOverlap(Random random)
    {
        static IEnumerable<(bool, string, double[])> Site(string name, int patients, int controls, double shift) =>
            Enumerable.Range(0, patients + controls).Select(i => (i < patients, name, new[] { shift, shift }));
        return Table("site", [.. Site("a", 48, 3, 2), .. Site("b", 1, 14, 0), .. Site("c", 0, 30, -1)], random);
    }

    /// <summary>Patients are twelve years older, and so many years move every feature by a deviation.</summary>
    public static string Age(double years, Random random) => Table(
        "age",
        Enumerable.Range(0, 80).Select(person =>
        {
            int age = random.Next(30) + (person < 40 ? 62 : 50);
            return (person < 40, FormattableString.Invariant($"{age}"), Enumerable.Repeat(age / years, 20).ToArray());
        }),
        random);

    /// <summary>Writes a table to the path, and evaluates it.</summary>
    public static EvaluationResult Evaluate(
        string table, string path, Pipeline? pipeline = null, EvaluationSettings? settings = null)
    {
        File.WriteAllText(path, table);
        Cohort cohort = Cohort.Load(path, new() { Classes = ["patient", "control"], Features = ["f*"] });
        IReadOnlyList<Pipeline> onColumns = TablePipelines.For(cohort, [pipeline ?? Pipeline.Default]);
        return Evaluator.Evaluate(cohort, onColumns, settings: settings);
    }

    private static string Table(
        string column, IEnumerable<(bool IsPatient, string Fact, double[] Means)> people, Random random)
    {
        var text = new StringBuilder();
        foreach ((int index, (bool isPatient, string fact, double[] means)) in people.Index())
        {
            if (index == 0)
                text.AppendJoin(',', ["subject", "label", column, .. means.Select((_, i) => $"f{i}")]).Append('\n');
            text.Append(CultureInfo.InvariantCulture, $"p{index:000},{(isPatient ? "patient" : "control")},{fact}");
            foreach (double mean in means)
                text.Append(CultureInfo.InvariantCulture, $",{(int)(1000 * Normal.Sample(random, mean, 1))}");
            text.Append('\n');
        }

        return text.ToString();
    }
}
