using System.Collections.Concurrent;
using EegML.Data;
using EegML.Evaluation;
using EegML.Features;
using EegML.Pipelines;
using EegML.Settings;

namespace EegML.Tests.Evaluation;

/// <summary>Leave-one-out on a simulated table that is large enough for neighbouring folds to share a start.</summary>
public class SharedStartTests
{
    private const int People = 304;
    private const int Changed = 17;

    [Fact]
    public void A_start_holds_no_trace_of_a_held_out_person_whatever_the_threads_and_leads_to_the_same_optimum()
    {
        FoldFit[] before = Fits(isChanged: false, jobs: 1), after = Fits(isChanged: true, jobs: 3);
        Assert.Equal(People, before.Count(fit => fit.Log.Start is not null));
        static string Model(FoldFit fit) => SettingsWriter.Fingerprint(fit.Fitted.Branches[0].Chain);
        Assert.All(before, fit => Assert.Equal(fit.HeldOut[0] == Changed, Model(fit) == Model(after[fit.Fold])));

        foreach (FoldFit fit in before.Where(fit => fit.Fold % 25 == 0))
        {
            SplitPlan split = fit.Run.Split;
            Trainer train = fit.Run.Learner.Prepare(Array.ConvertAll(fit.Training, i => split.Cases[i]), 2, seed: 0);
            FittedPipeline fromZero = train(split.Labelling.Select(fit.Training), new());
            Close.Equal(fromZero.Predict(split.Cases[fit.HeldOut[0]]), fit.Run.Of(0, fit.HeldOut[0]), 5e-5);
        }
    }

    private static FoldFit[] Fits(bool isChanged, int jobs)
    {
        var random = new Random(1);
        string Row(int person)
        {
            bool isOdd = isChanged && person == Changed;
            IEnumerable<int> values = Enumerable.Range(0, 12)
                .Select(_ => random.Next(1000) + 300 * (person % 2) + (isOdd ? 700 : 0));
            return $"p{person:000},{(person % 2 == 1 && !isOdd ? "patient" : "control")},{string.Join(".5,", values)}";
        }

        DirectoryInfo folder = Directory.CreateTempSubdirectory("eegml-test-");
        try
        {
            string path = Path.Combine(folder.FullName, "table.csv");
            string header = "subject,label," + string.Join(',', Enumerable.Range(0, 12).Select(i => $"f{i}"));
            File.WriteAllLines(path, [header, .. Enumerable.Range(0, People).Select(Row)]);
            Pipeline pipeline = new() { Name = "columns", Features = [new ColumnsExtractor()] };
            var fits = new ConcurrentBag<FoldFit>();
            new CrossValidation(Cohort.Load(path), [pipeline], new(), new(), new() { Jobs = jobs }).Run(0, fits.Add);
            return [.. fits.Where(fit => !fit.Run.HasSameMix).OrderBy(fit => fit.Fold)];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
