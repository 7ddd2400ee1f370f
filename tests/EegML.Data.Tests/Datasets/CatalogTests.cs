using System.Text;
using EegML.Data.Datasets;

namespace EegML.Data.Tests.Datasets;

public sealed class CatalogTests : FetchFixture
{
    [Fact]
    public void The_built_in_data_sets_give_their_terms_and_how_to_evaluate_them()
    {
        Assert.Equal(["ds004504 CC0", "uci CC BY 4.0"], DatasetCatalog.All.Select(dataset => $"{dataset.Name} {dataset.License}"));
        Assert.All(DatasetCatalog.All, dataset => Assert.Contains("doi:", dataset.Citation));
        Assert.All(DatasetCatalog.All.SelectMany(dataset => dataset.Files), file => Assert.Equal("https", file.Address.Scheme));
        Assert.Equal("eegml evaluate \"my data\" --classes A,C --out ds004504-results", DatasetCatalog.Find("DS004504").EvaluateCommand("my data"));
        Assert.Equal(88, DatasetCatalog.Find("ds004504").Files.Count(file => file is { Sha256: not null, Bytes: > 0 }));
        Assert.EndsWith("/121/eeg+database.zip", DatasetCatalog.Find("uci").Files[0].Address.AbsoluteUri);
    }

    [Fact]
    public void An_unknown_name_gets_the_nearest() =>
        Assert.Contains("The nearest is 'ds004504'", Assert.Throws<EegInputException>(() => DatasetCatalog.Find("ds4504")).Message);

    [Fact]
    public void All_faults_of_a_description_are_listed()
    {
        string message = Fault("""
            {"name": "a/b", "licence": "CC0", "source": "ftp://mirror.invalid", "notes": "one",
             "files": [{"path": "../a"}, {"path": "b", "sha256": "12", "bytes": -1}, {"path": "c", "unpack": "/d"}, 7]}
            """);
        string[] parts = ["has 9 faults", "The nearest is 'license'", "the name 'a/b'", "not an http", "'notes' must be a list",
            "file 1: '../a' is not a plain path", "file 2: 'sha256'", "file 2: 'bytes'", "file 3: '/d'", "file 4: expected an object"];
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("{\n\"name\" 1}", "line 2: this is not valid JSON")]
    [InlineData("[]", "expected an object")]
    [InlineData("""{"name": "a", "source": "https://mirror.invalid"}""", "'files' must list at least one")]
    [InlineData("""{"name": "a", "source": "https://mirror.invalid", "files": [{"path": "a"}, {"path": "./A"}]}""", "'A' is listed twice")]
    [InlineData("""{"name": "a", "source": "https://mirror.invalid", "files": [{"path": "a", "url": "file:///a"}]}""", "not an http")]
    public void A_bad_description_is_refused(string json, string message) => Assert.Contains(message, Fault(json));

    [Fact]
    public void A_missing_description_is_named() =>
        Assert.Contains("none.json: cannot be read", Assert.Throws<EegInputException>(() => DatasetCatalog.Find(Temp.File("none.json"))).Message);

    [Fact]
    public async Task A_mirror_with_the_paths_of_ds004504_loads_as_a_cohort()
    {
        string table = "participant_id\tGroup\n" + string.Concat(Enumerable.Range(1, 88).Select(i => $"sub-{i:000}\t{"ACF"[i % 3]}\n"));
        foreach (DatasetFile file in DatasetCatalog.Find("ds004504").Files)
            Publish(file.Path, Encoding.UTF8.GetBytes(file.Path == "participants.tsv" ? table : "stand-in"));
        await FetchAsync();
        Cohort cohort = Cohort.Load(Folder);
        Assert.Equal(88, cohort.Subjects.Count);
        Assert.Equal(["A", "F", "C"], cohort.Classes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_mirror_shaped_like_the_UCI_archive_loads_as_a_cohort(bool holdsTar)
    {
        (string Name, byte[] Content)[] people = [("co2a0000001.tar.gz", [1]), ("co2c0000002.tar.gz", [2]), ("README", [3])];
        (string, byte[])[] full = holdsTar
            ? [("eeg_full.tar", Archives.Tar(people))]
            : [.. people.Select(file => ("eeg_full/" + file.Name, file.Content))];
        DatasetFile described = DatasetCatalog.Find("uci").Files[0];
        Publish(described.Path, Archives.Zip([("SMNI_CMI_TRAIN.tar.gz", [4]), .. full]), isKnown: false)["unpack"] = described.Unpack;
        await FetchAsync();
        Assert.Equal(
            ["co2a0000001 alcoholic", "co2c0000002 control"],
            Cohort.Load(Folder).Subjects.Select(subject => $"{subject.Id} {subject.Label}"));
    }

    private string Fault(string json) => Assert.Throws<EegInputException>(() => DatasetCatalog.Load(Temp.Write("bad.json", json))).Message;
}
