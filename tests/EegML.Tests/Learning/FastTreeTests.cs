using EegML.Data;
using EegML.Learning;
using EegML.Settings;
using Microsoft.ML.Data;

namespace EegML.Tests.Learning;

public class FastTreeTests
{
    [Fact]
    public void The_copied_trees_score_as_ML_NET_does()
    {
        TrainingSet set = Tables.Blobs(2, 30, 8, gap: 1), probes = Tables.Blobs(2, 50, 8, gap: 1, seed: 2);
        var settings = new FastTreeClassifier { Leaves = 6, MinimumLeafSize = 3 };
        var ml = new Microsoft.ML.MLContext();
        IEnumerable<Probe> rows = probes.Rows().Select(row => new Probe { Features = Array.ConvertAll(row, value => (float)value) });
        float[] expected = [.. StockTrainers.Boost(set, settings, positive: 0).Transform(ml.Data.LoadFromEnumerable(rows)).GetColumn<float>("Score")];
        Close.Equal([.. settings.Fit(set).Logits(probes).Chunk(2).Select(logits => logits[0])], expected, 1e-5);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(4)]
    public void It_learns_from_a_small_cohort(int peoplePerClass)
    {
        FittedClassifier model = new FastTreeClassifier().Fit(Tables.Blobs(2, peoplePerClass, 30, gap: 2));
        Assert.InRange(model.Accuracy(Tables.Blobs(2, 100, 30, gap: 2, seed: 2)), 0.8, 1);
    }

    [Fact]
    public void A_tree_with_a_cycle_is_refused()
    {
        var tree = new Tree { Features = [0, 0], Thresholds = [0, 0], Left = [1, 0], Right = [-1, -2], Leaves = [0, 0, 0] };
        string saved = SettingsWriter.Fingerprint(new TreeEnsembles { Ensembles = [[tree]] });
        Assert.Contains("damaged", Assert.Throws<EegInputException>(() => ClassifierContract.Read<FittedClassifier>(saved)).Message);
    }

    private sealed class Probe
    {
        [VectorType(8)]
        public float[] Features { get; set; } = [];
    }
}
