using System.Globalization;
using System.Text;
using EegML.Data;
using EegML.Evaluation;
using EegML.Pipelines;
using MathNet.Numerics.Distributions;

namespace EegML.Tests.Evaluation;

/// <summary>A simulated feature table whose patients are older. The benchmarks use it too.</summary>
internal sealed record AgedCohort(int Patients, int Controls)
{
    private const double AgeDeviation = 8;

    public double AgeGap { get; init; } = 8;

    /// <summary>How far a deviation of age moves every feature.</summary>
    public double Mirror { get; init; } = 0.7;

    /// <summary>How far the condition itself moves the features, up and down in turn.</summary>
    public double Effect { get; init; }

    public int Features { get; init; } = 10;

    public static Cohort Load(string table, string path)
    {
        File.WriteAllText(path, table);
        return Cohort.Load(path, new() { Classes = ["patient", "control"], Features = ["f*"] });
    }

    public static PipelineResult Evaluate(string table, string path, ClinicalQuestions questions)
    {
        Cohort cohort = Load(table, path);
        IReadOnlyList<Pipeline> pipelines = TablePipelines.For(cohort, [Pipeline.Default]);
        return new CrossValidation(cohort, pipelines, new(), new(), new(), questions).Run(seed: 0).Result.Pipelines[0];
    }

    public string Table(int seed)
    {
        var random = new Random(seed);
        var text = new StringBuilder("subject,label,age,site");
        text.AppendJoin("", Enumerable.Range(0, Features).Select(i => $",f{i}")).Append('\n');
        for (int person = 0; person < Patients + Controls; person++)
        {
            bool isPatient = person < Patients;
            double age = Math.Round(Normal.Sample(random, isPatient ? 60 + AgeGap : 60, AgeDeviation), 1);
            string label = isPatient ? "patient" : "control";
            text.Append(CultureInfo.InvariantCulture, $"p{person:000},{label},{age},s{person % 3}");
            for (int i = 0; i < Features; i++)
            {
                double own = isPatient ? Effect * (1 - 2 * (i % 2)) : 0;
                double value = Normal.Sample(random, Mirror * (age - 60) / AgeDeviation + own, 1);
                text.Append(CultureInfo.InvariantCulture, $",{value:0.000}");
            }

            text.Append('\n');
        }

        return text.ToString();
    }
}
