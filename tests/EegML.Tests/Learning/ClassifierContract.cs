using System.Text;
using System.Text.Json.Nodes;
using EegML.Data;
using EegML.Learning;
using EegML.Settings;

namespace EegML.Tests.Learning;

/// <summary>What every classifier must do.</summary>
internal static class ClassifierContract
{
    /// <summary>Each registered type of a family as JSON, alone and with each other value of each choice and switch that it declares.</summary>
    public static IEnumerable<string> Variants(IEnumerable<Type> types, Type family) =>
        from type in types.Where(family.IsAssignableFrom)
        from change in Setting.Of(type).Where(setting => setting.Property.DeclaringType == type)
            .SelectMany(setting => Changes(type, setting)).Prepend("")
        select $$"""{"type": "{{ComponentRegistry.NameOf(type)}}"{{change}}{{(type == typeof(KeepStep) ? ", \"features\": \"*\"" : "")}}}""";

    public static T Read<T>(string json, params Type[] more)
    {
        ComponentRegistry.Standard.Add(more);
        return SettingsReader.Read<T>(SettingsJson.Parse(Encoding.UTF8.GetBytes(json)), "test");
    }

    public static void LearnsAndIsSavedExactly(Classifier classifier)
    {
        (int, int, int, int)[] shapes = [(2, 10, 4, 1), (3, 12, 6, 1), (2, 10, 60, 1), (4, 8, 60, 1), (3, 5, 6, 8)];
        foreach ((int classes, int people, int columns, int rowsEach) in shapes)
        {
            FittedClassifier model = classifier.Fit(Tables.Blobs(classes, people, columns, rowsEach, gap: 4));
            TrainingSet unseen = Tables.Blobs(classes, 30, columns, gap: 4, seed: 2);
            Assert.True(model.Takes(columns, classes));
            Assert.False(model.Takes(0, classes) || model.Takes(columns, classes + 2));
            Assert.InRange(model.Accuracy(unseen), 0.85, 1);
            Assert.Equal(model.Logits(unseen), Read<FittedClassifier>(SettingsWriter.Fingerprint(model)).Logits(unseen));
        }
    }

    public static IEnumerable<TrainingSet> DegenerateSets(int columns) =>
    [
        Tables.Blobs(2, 2, columns),
        Tables.Blobs(3, 2, columns, rowsEach: 3),
        Tables.Blobs(2, 1, columns),
        Tables.Blobs(2, 5, columns).Select([0, 1, 3, 5, 7]),
        Tables.Blobs(2, 5, columns).Map(row => [.. row.Select(_ => 0.0)]),
        Tables.Blobs(3, 5, columns, rowsEach: 2).Map(row => [.. row.Select(_ => 0.1)]),
        Tables.Blobs(2, 5, columns).Map(row => [0.1, .. row[1..]]),
        Tables.Blobs(3, 5, columns).Map(row => [.. row.Select(_ => row[0])]),
        Tables.Blobs(2, 5, columns, gap: 100).Map(row => [.. row.Select(value => value > 50 ? 1.0 : 0)]),
    ];

    public static void SurvivesDegenerateSets(Classifier classifier)
    {
        foreach (TrainingSet set in DegenerateSets(1).Concat(DegenerateSets(21)))
        {
            FittedClassifier model = Read<FittedClassifier>(SettingsWriter.Fingerprint(classifier.Fit(set)));
            Assert.True(model.Takes(set.Features.Columns, set.ClassCount));
            Assert.All(model.Logits(Tables.Blobs(set.ClassCount, 2, set.Features.Columns, seed: 3)), logit => Assert.True(double.IsFinite(logit)));
        }

        TrainingSet flat = Tables.Blobs(2, 8, 3).Map(_ => [0, 0, 0]);
        Assert.All(classifier.Fit(flat).Positive(flat), probability => Assert.Equal(0.5, probability, 0.02));
    }

    public static void IsTheSameOnAnyThread(Func<TrainingSet, object> fit, TrainingSet set)
    {
        double[] before = [.. set.Features.Values];
        var saved = new string[4];
        Parallel.For(0, saved.Length, i => saved[i] = SettingsWriter.Fingerprint(fit(set with { Log = new() })));
        Assert.All(saved, text => Assert.Equal(SettingsWriter.Fingerprint(fit(set)), text));
        Assert.Equal(before, set.Features.Values);
    }

    public static void EndsWhenDamaged(FittedClassifier fitted, TrainingSet set) => EndsWhenDamaged(
        fitted, model => model.Takes(set.Features.Columns, set.ClassCount), model => model.Logits(set));

    public static void EndsWhenDamaged(FittedStep fitted, TrainingSet set) =>
        EndsWhenDamaged(fitted, step => step.Takes(set.Features.Columns), step => step.Apply(set));

    // A damaged record is refused as it is read, or says that it does not fit, or else works.
    private static void EndsWhenDamaged<T>(T fitted, Func<T, bool> fits, Action<T> use)
    {
        Assert.True(fits(fitted));
        var random = new Random(5);
        string saved = SettingsWriter.Fingerprint(fitted);
        for (int trial = 0; trial < 60; trial++)
        {
            JsonNode root = JsonNode.Parse(saved)!;
            JsonNode[] nodes = [.. Descendants(root)];
            JsonNode node = nodes[random.Next(nodes.Length)];
            if (node is JsonArray { Count: > 0 } array)
                array.RemoveAt(0);
            else
                node.ReplaceWith(random.GetItems([0, 1, -1, 2e9, 1e308], 1)[0]);
            Exception? error = Record.Exception(() =>
            {
                T damaged = Read<T>(root.ToJsonString());
                if (fits(damaged))
                    use(damaged);
            });
            Assert.True(error is null or EegInputException, error?.ToString());
        }
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        (node switch { JsonObject map => map.Select(entry => entry.Value), JsonArray list => list, _ => [] })
            .SelectMany(child => Descendants(child!).Prepend(child!));

    private static IEnumerable<string> Changes(Type type, Setting setting) =>
        (setting.Property.GetValue(Activator.CreateInstance(type)) switch
        {
            bool flag => [!flag],
            Enum choice => Enum.GetValues(choice.GetType()).Cast<object>().Where(other => !other.Equals(choice)),
            _ => [],
        }).Select(value => $", \"{setting.Key}\": {SettingsWriter.Fingerprint(value)}");
}
