using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EegML.Data;
using EegML.Features;
using EegML.Learning;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace EegML.Extension.Tests;

/// <summary>The examples in the XML docs of the ML.NET catalogs, line for line.</summary>
public sealed class CatalogExamples
{
    [Theory]
    [InlineData(typeof(EegCatalog))]
    [InlineData(typeof(EegPipelineCatalog))]
    [InlineData(typeof(EegTransformsCatalog))]
    public void Every_method_has_an_example_that_runs_here(Type catalog)
    {
        const BindingFlags Own =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        static string Unindented(string text) => Regex.Replace(text, @"\s*\n\s*", "\n").Trim();
        string source = File.ReadAllText(TestPaths.InRepository("tests/EegML.Extension.Tests/CatalogExamples.cs"));
        string[] examples =
        [
            .. from member in XDocument.Load(Path.Combine(AppContext.BaseDirectory, "EegML.xml")).Descendants("member")
               where member.Attribute("name")!.Value.StartsWith($"M:{catalog.FullName}.", StringComparison.Ordinal)
               from example in member.Elements("example").Take(1)
               select Unindented(example.Value),
        ];
        Assert.Equal(catalog.GetMethods(Own).Length, examples.Length);
        Assert.All(examples, example => Assert.Contains(example, Unindented(source)));
    }

    [Fact]
    public void Eeg()
    {
        var ml = new MLContext(0);
        Cohort cohort = People.Cohort();

        var epochs = new EpochSet(cohort);
        IDataView rows = ml.Data.LoadFromEnumerable(epochs.Rows());
        IDataView features = ml.Transforms.Eeg().BandPower("Features", epochs.Layout).Fit(rows).Transform(rows);
        Assert.Equal(8, features.GetColumn<float[]>("Features").Count());
    }

    [Fact]
    public void Lda()
    {
        (MLContext ml, IDataView features) = Features();

        EegTransformer model = ml.BinaryClassification.Trainers.Lda(shrinkage: 0.5).Fit(features);
        Assert.Equal(1, ml.BinaryClassification.Evaluate(model.Transform(features)).AreaUnderRocCurve);
    }

    [Fact]
    public void EegBinary()
    {
        (MLContext ml, IDataView features) = Features();

        EegTransformer model = ml.BinaryClassification.Trainers.EegBinary(new LogisticClassifier()).Fit(features);
        Assert.Equal(1, ml.BinaryClassification.Evaluate(model.Transform(features)).AreaUnderRocCurve);
    }

    [Fact]
    public void EegMulticlass()
    {
        (MLContext ml, IDataView features) = Features();

        EegEstimator trainer = ml.MulticlassClassification.Trainers.EegMulticlass(new LogisticClassifier());
        IDataView scored = trainer.Fit(features).Transform(features);
        Assert.Equal(features.GetColumn<string>("Class"), scored.GetColumn<string>("PredictedClass"));
    }

    [Fact]
    public void EegClassifier()
    {
        (MLContext ml, IDataView features) = Features();

        var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
            .Append(ml.MulticlassClassification.Trainers.EegClassifier(new LogisticClassifier()));
        IDataView scored = trainer.Fit(features).Transform(features);
        Assert.Equal(1, ml.MulticlassClassification.Evaluate(scored).MicroAccuracy);
    }

    [Fact]
    public void CrossValidateBySubject()
    {
        (MLContext ml, IDataView features) = Features();

        EegEstimator trainer = ml.BinaryClassification.Trainers.EegBinary(new LogisticClassifier());
        double auc = ml.BinaryClassification.CrossValidateBySubject(features, trainer, numberOfFolds: 4).Auc;
        Assert.InRange(auc, 0.9, 1);
    }

    [Fact]
    public void LoadEeg()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();
        using var folder = new TempFolder();
        string modelPath = folder.File("model.zip");
        ml.Model.Save(ml.Transforms.Eeg().BandPower("Features", epochs.Layout).Fit(rows), rows.Schema, modelPath);

        IDataView features = ml.Model.LoadEeg(modelPath, out _).Transform(rows);
        Assert.Contains(SlotNames(features), name => name.Contains("alpha", StringComparison.Ordinal));
    }

    [Fact]
    public void Binary_pipeline_of_a_set()
    {
        var ml = new MLContext(0);
        (Cohort cohort, Pipeline pipeline) = (People.Cohort(), Pipeline.Spectral);

        EpochSet epochs = EpochSet.For(cohort, pipeline);
        IDataView rows = ml.Data.LoadFromEnumerable(epochs.Rows());
        EegTransformer model = ml.BinaryClassification.Trainers.EegPipeline(pipeline, epochs).Fit(rows);
        Assert.Equal(1, ml.BinaryClassification.Evaluate(model.Transform(rows)).AreaUnderRocCurve);
    }

    [Fact]
    public void Binary_pipeline_of_a_layout()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        EegEstimator trainer = ml.BinaryClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs.Layout);
        IDataView scored = trainer.Fit(rows).Transform(rows);
        Assert.Equal(1, ml.BinaryClassification.Evaluate(scored).AreaUnderRocCurve);
    }

    [Fact]
    public void Multiclass_pipeline_of_a_set()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
            .Append(ml.MulticlassClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs));
        IDataView scored = trainer.Fit(rows).Transform(rows);
        Assert.Equal(1, ml.MulticlassClassification.Evaluate(scored).MicroAccuracy);
    }

    [Fact]
    public void Multiclass_pipeline_of_a_layout()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        var trainer = ml.Transforms.Conversion.MapValueToKey("Label", "Class")
            .Append(ml.MulticlassClassification.Trainers.EegPipeline(Pipeline.Spectral, epochs.Layout));
        IDataView scored = trainer.Fit(rows).Transform(rows);
        Assert.Equal(1, ml.MulticlassClassification.Evaluate(scored).MicroAccuracy);
    }

    [Fact]
    public void Extract()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        EegEstimator extract = ml.Transforms.Eeg()
            .Extract("Features", epochs.Layout, [new BandPowerExtractor(), new HjorthExtractor()]);
        IDataView features = extract.Fit(rows).Transform(rows);
        Assert.Contains(SlotNames(features), name => name.Contains("mobility", StringComparison.Ordinal));
    }

    [Fact]
    public void Step()
    {
        (MLContext ml, IDataView features) = Features();

        EegEstimator select = ml.Transforms.Eeg().Step("Features", new SelectStep { Count = 5 });
        IDataView selected = select.Fit(features).Transform(features);
        Assert.Equal(5, SlotNames(selected).Length);
    }

    [Fact]
    public void Harmonise()
    {
        (MLContext ml, IDataView features) = AtTwoSites();

        EegEstimator harmonise = ml.Transforms.Eeg().Harmonise("Features", "Site", keep: ["Age"]);
        IDataView corrected = harmonise.Fit(features).Transform(features);
        Assert.InRange(SiteGap(corrected), 0, SiteGap(features) / 10);
    }

    [Fact]
    public void RegressOut()
    {
        (MLContext ml, IDataView features) = AtTwoSites();

        EegEstimator regress = ml.Transforms.Eeg().RegressOut("Features", ["Age", "Site"]);
        IDataView corrected = regress.Fit(features).Transform(features);
        Assert.InRange(SiteGap(corrected), 0, SiteGap(features) / 100);
    }

    [Fact]
    public void Spectral()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        EegEstimator extract = ml.Transforms.Eeg().Spectral("Features", epochs.Layout, new() { Channels = ["O1"] });
        IDataView features = extract.Fit(rows).Transform(rows);
        Assert.Equal(14, SlotNames(features).Length);
    }

    [Fact]
    public void BandPower()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        EegEstimator extract = ml.Transforms.Eeg().BandPower("Features", epochs.Layout);
        IDataView features = extract.Fit(rows).Transform(rows);
        Assert.Contains(SlotNames(features), name => name.Contains("theta", StringComparison.Ordinal));
    }

    [Fact]
    public void BandCovariance()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();

        EegEstimator extract = ml.Transforms.Eeg().BandCovariance("Features", epochs.Layout);
        IDataView features = extract.Fit(rows).Transform(rows);
        Assert.Contains(SlotNames(features), name => name.Contains("alpha", StringComparison.Ordinal));
    }

    private static (MLContext, EpochSet, IDataView) Rows()
    {
        var ml = new MLContext(0);
        var epochs = new EpochSet(People.Cohort());
        return (ml, epochs, ml.Data.LoadFromEnumerable(epochs.Rows()));
    }

    private static (MLContext, IDataView) Features()
    {
        (MLContext ml, EpochSet epochs, IDataView rows) = Rows();
        return (ml, ml.Data.Cache(ml.Transforms.Eeg().BandPower("Features", epochs.Layout).Fit(rows).Transform(rows)));
    }

    // The second twenty people are at a site that adds 10 to every feature.
    private static (MLContext, IDataView) AtTwoSites()
    {
        var ml = new MLContext(0);
        var random = new Random(0);
        SiteRow Row(int number) => new(
            Subject: $"p{number}",
            Label: number % 2 == 0,
            Site: number < 20 ? "north" : "south",
            Age: random.Next(50, 80),
            Features: [.. Enumerable.Range(0, 4).Select(_ => random.NextSingle() + (number < 20 ? 0 : 10))]);
        return (ml, ml.Data.LoadFromEnumerable(Enumerable.Range(0, 40).Select(Row).ToArray()));
    }

    private static double SiteGap(IDataView rows)
    {
        float[] first = [.. rows.GetColumn<float[]>("Features").Select(features => features[0])];
        return Math.Abs(first[..20].Average() - first[20..].Average());
    }

    private static string[] SlotNames(IDataView rows)
    {
        VBuffer<ReadOnlyMemory<char>> names = default;
        rows.Schema["Features"].GetSlotNames(ref names);
        return [.. names.DenseValues().Select(name => name.ToString())];
    }

    private sealed record SiteRow(
        string Subject, bool Label, string Site, float Age, [property: VectorType(4)] float[] Features);
}
