using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using EegML.Data;
using Microsoft.ML;

namespace EegML.Tests.Models;

public sealed class ModelZipTests(TrainedModel trained) : IClassFixture<TrainedModel>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Our_loader_and_plain_MLNet_both_give_the_probability_from_before_saving()
    {
        string person = trained.Cohort.Write(101);
        double expected = trained.Model.Score(person).Probability;
        var loaded = EegModel.Load(trained.Zip);
        Assert.Equal(expected, loaded.Score(person).Probability);

        var ml = new MLContext();
        using var engine = ml.Model.CreatePredictionEngine<EpochRow, EegPrediction>(ml.Model.Load(trained.Zip, out _));
        EegPrediction prediction = engine.Predict(loaded.ReadEpochs(person));
        Assert.Equal(((float)expected, expected > 0.5 ? "patient" : "control"), (prediction.Probability, prediction.PredictedClass));
    }

    [Fact]
    public void Training_again_gives_the_same_bytes_and_they_name_no_person_or_path()
    {
        EegModel.Train(trained.Cohort.Load(), run: new() { Jobs = 1 }).Save(_folder.File("again.zip"));
        Assert.Equal(File.ReadAllBytes(trained.Zip), File.ReadAllBytes(_folder.File("again.zip")));
        string text = Encoding.UTF8.GetString(Entries()["eegml/model.json"]);
        Assert.DoesNotContain("sim-00", text);
        Assert.DoesNotContain(Path.GetFileName(trained.Cohort.Folder.Path), text);
    }

    [Fact]
    public void Any_flipped_or_cut_zip_is_refused_in_one_message_or_scores_as_before()
    {
        byte[] sound = File.ReadAllBytes(trained.Zip);
        string person = trained.Cohort.Write(102), path = _folder.File("damaged.zip");
        var random = new Random(3);
        int refused = 0;
        for (int trial = 0; trial < 120; trial++)
        {
            byte[] bytes = trial % 6 == 0 ? sound[..random.Next(sound.Length)] : [.. sound];
            if (trial % 6 != 0)
                bytes[trial % 2 == 0 ? random.Next(bytes.Length) : bytes.Length - 1 - random.Next(1500)] ^= (byte)(1 << random.Next(8));
            File.WriteAllBytes(path, bytes);
            try
            {
                Assert.Equal(trained.Model.Score(person).Probability, EegModel.Load(path).Score(person).Probability);
            }
            catch (EegInputException error)
            {
                Assert.StartsWith(path, error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 60, 120);
    }

    [Theory]
    [InlineData("eegml/manifest.json", "\"formatVersion\": 3", "\"formatVersion\": 4", "Upgrade EegML")]
    [InlineData("eegml/model.json", "\"means\": [", "\"means\": [1, ", "do not fit together")]
    [InlineData("eegml/model.json", "\"weights\": [[", "\"weights\": [[], [], [", "damaged")]
    [InlineData("eegml/model.json", "\"band-covariance\"", "\"unheard-of\"", "needs the component 'unheard-of'")]
    [InlineData("eegml/model.json", "\"rate\": 100", "\"rate\": 20", "damaged")]
    [InlineData("eegml/model.json", "{", "", "damaged")]
    public void An_edited_entry_is_refused(string entry, string old, string replacement, string expected)
    {
        Dictionary<string, byte[]> entries = Entries();
        string text = System.Text.RegularExpressions.Regex.Replace(Encoding.UTF8.GetString(entries[entry]), @"\[\s*\[", "[[");
        Assert.Contains(old, text);
        entries[entry] = Encoding.UTF8.GetBytes(text.Replace(old, replacement));
        Assert.Contains(expected, Assert.Throws<EegInputException>(() => EegModel.Load(Save(entries))).Message);
    }

    [Fact]
    public void A_model_with_any_list_cut_short_is_refused_in_one_message_or_scores()
    {
        Dictionary<string, byte[]> entries = Entries();
        byte[] sound = entries["eegml/model.json"];
        string person = trained.Cohort.Write(103);
        int lists = Lists(JsonNode.Parse(sound)).Count();
        int refused = 0;
        for (int list = 0; list < lists; list++)
        {
            JsonNode root = JsonNode.Parse(sound)!;
            Lists(root).ElementAt(list).RemoveAt(0);
            entries["eegml/model.json"] = Encoding.UTF8.GetBytes(root.ToJsonString());
            string path = Save(entries);
            Exception? error = Record.Exception(() => EegModel.Load(path).Score(person));
            File.Delete(path);
            Assert.True(error is null or EegInputException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, lists / 2, lists);

        // Of a list's items, the first stands for all.
        static IEnumerable<JsonArray> Lists(JsonNode? node) => node switch
        {
            JsonObject map => map.SelectMany(entry => Lists(entry.Value)),
            JsonArray { Count: > 0 } items => Lists(items[0]).Prepend(items),
            _ => [],
        };
    }

    [Fact]
    public void A_saved_transformer_whose_sizes_disagree_is_refused_before_any_row()
    {
        var step = new EegML.MLNet.StepFunction
        {
            Input = "In",
            Output = "Out",
            InputNames = ["a", "b"],
            Step = new EegML.Learning.KeptColumns { Columns = [2] },
        };
        Assert.Contains("do not fit together", Assert.Throws<EegInputException>(step.Bind).Message);
    }

    [Theory]
    [InlineData("../outside")]
    [InlineData("a\\..\\..\\outside")]
    [InlineData("/outside")]
    [InlineData("C:/outside")]
    public void A_path_that_leaves_the_zip_is_refused(string name) => AssertRefused(new(Entries()) { [name] = [1] }, "points outside");

    [Theory]
    [InlineData("EegML, Version", "Other, Version")]
    [InlineData("Microsoft.ML.Data, Version", "Microsoft_ML.Data, Version")]
    public void An_assembly_that_is_not_ours_is_refused_before_MLNet_sees_it(string old, string replacement)
    {
        string Wide(string text) => Encoding.Latin1.GetString(Encoding.Unicode.GetBytes(text));
        AssertRefused(
            Entries().ToDictionary(
                entry => entry.Key,
                entry => Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(entry.Value)
                    .Replace(Wide(old), Wide(replacement), StringComparison.Ordinal))),
            $"assembly '{replacement}");
    }

    [Fact]
    public void An_unknown_setting_from_a_later_release_asks_for_an_upgrade()
    {
        byte[] Edit(byte[] entry) => Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(entry).Replace($"\"{Product.Version}\"", "\"99.0.0\"").Replace("\"edge\"", "\"later\""));
        string path = Save(Entries().ToDictionary(
            entry => entry.Key,
            entry => entry.Key.EndsWith(".json", StringComparison.Ordinal) ? Edit(entry.Value) : entry.Value));
        Assert.Contains("written by EegML 99.0.0", Assert.Throws<EegInputException>(() => EegModel.Load(path)).Message);
    }

    [Fact]
    public void A_missing_entry_is_refused() =>
        AssertRefused(Entries().Where(entry => entry.Key != "TransformerChain/Model.key").ToDictionary(), "is missing");

    [Fact]
    public void An_entry_that_claims_to_be_huge_is_refused_without_unpacking_it()
    {
        byte[] bytes = File.ReadAllBytes(trained.Zip);
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        File.WriteAllBytes(_folder.File("huge.zip"), bytes);
        Assert.Contains("unpacks to more than", Assert.Throws<EegInputException>(() => EegModel.Load(_folder.File("huge.zip"))).Message);
    }

    private void AssertRefused(Dictionary<string, byte[]> entries, string expected)
    {
        string path = Save(entries);
        Assert.Contains(expected, Assert.Throws<EegInputException>(() => EegModel.Load(path)).Message);
        Assert.Contains(expected, Assert.Throws<EegInputException>(() => new MLContext().Model.LoadEeg(path, out _)).Message);
    }

    private Dictionary<string, byte[]> Entries() =>
        EegML.Learning.ZipCheck.Read(File.ReadAllBytes(trained.Zip), trained.Zip, []);

    private string Save(Dictionary<string, byte[]> entries)
    {
        using ZipArchive zip = ZipFile.Open(_folder.File("edited.zip"), ZipArchiveMode.Create);
        foreach ((string name, byte[] content) in entries)
        {
            using Stream stream = zip.CreateEntry(name).Open();
            stream.Write(content);
        }

        return _folder.File("edited.zip");
    }
}
