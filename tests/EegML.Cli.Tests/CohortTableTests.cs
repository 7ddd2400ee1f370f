using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;

namespace EegML.Cli.Tests;

/// <summary>Every layout is one table, whose order and spelling decide nothing.</summary>
public sealed class CohortTableTests : IDisposable
{
    private readonly TestCohort _cohort = new(perClass: 4, effect: 2, seconds: 10);

    private TempFolder Folder => _cohort.Folder;

    public void Dispose() => _cohort.Dispose();

    [Theory]
    [InlineData("class folders")]
    [InlineData("bids")]
    [InlineData("stated roles")]
    [InlineData("file a channel")]
    [InlineData("samples")]
    [InlineData("features")]
    public void The_written_table_gives_the_same_predictions(string layout)
    {
        string[] given = Lay(layout);
        string table = Folder.File("elsewhere/table.csv");
        Tool.Run(["inspect", .. given, "--write-table", table]).Succeeded();
        Assert.Equal(Evaluate(given).Predictions, Evaluate(table).Predictions);

        string again = Folder.File("elsewhere/again.csv");
        Tool.Run("inspect", table, "--write-table", again).Succeeded();
        Assert.Equal(File.ReadAllText(table), File.ReadAllText(again));
    }

    [Fact]
    public void Inspect_shows_each_role_and_never_writes_over_its_input()
    {
        _cohort.Table(column: "age", value: n => 60 + n);
        string shown = Tool.Run("inspect", _cohort.Path).Succeeded().Output;
        Assert.Contains("subject (person), label (label), file (file), age (fact: quantity)", shown);
        Outcome refused = Tool.Run("inspect", _cohort.Path, "--write-table", Path.Combine(_cohort.Path, "cohort.csv"));
        Assert.Contains("would destroy it", refused.Errors);
    }

    [Theory]
    [InlineData("--leave-out", "site")]
    [InlineData("--folds", "3")]
    [InlineData("--keep-together", "family")]
    public void Shuffling_the_rows_and_respelling_the_sites_changes_nothing(string flag, string value)
    {
        // Each of 36 people has two rows, and every sixth has them from two sites.
        var random = new Random(3);
        (int Person, int Site, string Values)[] rows =
        [
            .. Enumerable.Range(0, 72).Select(row =>
            {
                (int person, int site) = (row / 2, (row / 2 + (row % 12 == 1 ? 1 : 0)) % 12);
                IEnumerable<double> features = Enumerable.Range(0, 3).Select(_ => site % 2 + random.NextDouble());
                return (person, site, string.Join(',', features.Select(Text).Prepend($"{50 + random.Next(30)}")));
            }),
        ];
        (string Predictions, string Audit) Run(IEnumerable<int> order, Func<int, string> site)
        {
            string Line((int Person, int Site, string Values) row) => $"p{row.Person},"
                + $"{(row.Person % 2 == 0 ^ row.Person == 7 ? "patient" : "control")},{site(row.Site)},f{row.Person / 3},{row.Values}";
            string[] lines =
                ["subject,label,site,family,age,O1.alpha,O1.beta,O1.theta", .. order.Select(i => Line(rows[i]))];
            return Evaluate(Folder.Write("features.csv", string.Join('\n', lines)), flag, value);
        }

        string[] spellings = ["S{0:00}", "{0}", "Ward {0}"];
        int[] plain = [.. Enumerable.Range(0, rows.Length)];
        (string Predictions, string Audit) expected = Run(plain, site => $"X{site:00}");
        Assert.Contains("\"isConfound\": true", expected.Audit);
        Gen.Select(Gen.Shuffle((int[])[.. plain]), Gen.Shuffle(plain[..12]), Gen.Int[0, 2].Select(i => spellings[i]))
            .Sample(
                (order, numbers, spelling) =>
                    Assert.Equal(expected, Run(order, site => string.Format(null, spelling, numbers[site]))),
                seed: "0000000000001", iter: 3, threads: 1);
    }

    private static string Text(double value) => value.ToString("0.000", CultureInfo.InvariantCulture);

    private (string Predictions, string Audit) Evaluate(params string[] arguments)
    {
        string output = Path.Combine(Folder.Path, "out");
        Tool.Run(["evaluate", .. arguments, "--out", output]).Succeeded();
        JsonElement results = Tool.Results(output);
        JsonObject pipeline = JsonObject.Create(results.GetProperty("pipelines")[0])!;
        pipeline.Remove("sites", out JsonNode? sites);
        IEnumerable<string> unnamed = sites!.AsArray()
            .Select(site =>
                string.Concat(site!.AsObject().Where(field => field.Key != "site").Select(field => field.Value)));
        string audit = $"{results.GetProperty("baselines")}{pipeline}{string.Concat(unnamed.Order())}";
        return (File.ReadAllText(Path.Combine(output, "predictions.csv")), audit);
    }

    private string[] Lay(string layout)
    {
        int[] people = [.. Enumerable.Range(1, 8)];
        string root = Path.Combine(Folder.Path, "study");
        string Table(string name, string header, Func<int, IEnumerable<string>> rows) =>
            Folder.Write($"study/{name}", string.Join('\n', people.SelectMany(rows).Prepend(header)));
        IEnumerable<string> Samples(int n, params int[] channels)
        {
            float[][] signal = _cohort.Simulator.Person(n);
            return signal[0].Select((_, i) => string.Join(',', channels.Select(channel => Text(signal[channel][i]))));
        }

        switch (layout)
        {
            case "class folders":
                Array.ForEach(people,
                    n => File.Copy(_cohort.FileOf(n), Folder.File($"study/{TestCohort.Label(n)}/s{n}_rest.edf")));
                return [root];
            case "bids":
                Array.ForEach(people,
                    n => File.Copy(_cohort.FileOf(n), Folder.File($"study/sub-{n}/eeg/sub-{n}_task-rest_eeg.edf")));
                Table("participants.tsv", "participant_id\tBDI\tage", n => [$"sub-{n}\t{n % 2 * 20 + n}\t{60 + n}"]);
                return [root, "--label", "BDI>=14"];
            case "stated roles":
                string listed = Table("list.csv", "id,label,mrn,dx,kin,path",
                    n => [$"{n},x,70{n},{n % 2},{(n + 1) / 2},{_cohort.FileOf(n)}"]);
                return [listed, "--roles", "mrn=person,dx=label", "--keep-together", "kin"];
            case "file a channel":
                foreach (int n in people)
                {
                    foreach (int channel in (int[])[0, 4, 8])
                        Folder.Write($"study/{TestCohort.Label(n)}/s{n}/{TestCohort.Sites[channel]}.txt",
                            string.Join('\n', Samples(n, channel)));
                }

                return [root, "--rate", "100", "--unit", "uV"];
            case "samples":
                string all = Table("all.csv", "ID,Class,F3,Cz,O1",
                    n => Samples(n, 0, 4, 8).Select(row => $"v{n},{TestCohort.Label(n)},{row}"));
                return [all, "--rate", "100", "--unit", "uV"];
            default:
                string features = Table("f.csv", "subject,label,age,a,b,c",
                    n => Samples(n, 0, 4, 8).Take(3).Select(row => $"v{n},{n % 2},{60 + n},{row}"));
                return [features, "--features", "a,c"];
        }
    }
}
