using EegML.Settings;

namespace EegML.Studies.Reports;

/// <summary>Settings in running text. It works on documents, as a saved model keeps its recipe as one.</summary>
internal static class SettingsText
{
    public static string Of(object settings) => Of(SettingsWriter.Write(settings));

    /// <summary>A pipeline as a phrase: its features, steps and classifier, or its vote.</summary>
    public static string Pipeline(SettingsNode node)
    {
        var pipeline = node as MapNode;
        IReadOnlyList<SettingsNode> Items(string key) => (pipeline?[key] as ListNode)?.Items ?? [];
        string Listed(string key, string separator) => string.Join(separator, Items(key).Select(Of));
        string grid = pipeline?["grid"] is MapNode { Entries.Count: > 0 } axes ? $", with an inner subject-wise 5-fold search over {Of(axes)}" : "";
        if (Items("vote").Count > 0)
            return $"the {(Items("vote").Select(member => Value(member, "weight")).Distinct().Count() > 1 ? "weighted " : "")}mean probability of "
                + string.Join(" and ", Items("vote").Select((member, i) => $"({i + 1}) {Pipeline(member)}")) + grid;
        return $"{Listed("features", " and ")}, {(Value(node, "level") == "epoch" ? "one row an epoch" : "averaged over each person's epochs")}"
            + (Items("steps").Count > 0 ? $", then {Listed("steps", ", then ")}" : "")
            + $", classified by {Of(pipeline?["classifier"] as MapNode ?? SettingsWriter.Write(new Learning.LogisticClassifier()))}{grid}";
    }

    private static string Of(SettingsNode node) => node switch
    {
        ListNode list => string.Join(list.Items.All(item => item is ScalarNode) ? " " : ", ", list.Items.Select(Of)),
        MapNode map => Usual(map) ?? Generic(map),
        _ => ((ScalarNode)node).Text ?? "",
    };

    // The parts of the standard recipes have the wording that a paper would use.
    private static string? Usual(MapNode map)
    {
        string? Get(string key) => Value(map, key);
        return Get(SettingsReader.TypeKey) switch
        {
            null when Get("name") is string name && Get("low") is string low => $"{name} {low}-{Get("high")} Hz",
            "reference" when Get("to") == "average" && Get("channels") is null => "re-referencing to the average",
            "butterworth" when Get("low") is string low && Get("high") is string high =>
                $"a zero-phase Butterworth band-pass of {low}-{high} Hz (order {Get("order")})",
            "spectral" => "spectral features of each channel (relative band powers, their ratios, median, "
                + $"alpha and edge frequencies and spectral entropy; {Settings(map, "alphaSearch")})",
            "band-covariance" => $"matrix logarithms of the channels' band covariances ({Settings(map)})",
            "combat" => $"ComBat harmonisation by {Get("site")}, fitted on the training people (Johnson et al. 2007"
                + (Get("keep") is null ? "" : $"; keeping the effect of {Listed(map, "keep")}")
                + (Get("keepCondition") == "false" ? ")" : "; where the sites differed in their mix of classes, shifts "
                    + "were not shrunk, and a significant class effect within sites was shrunk and kept)"),
            "regress-out" => $"removal of each feature's least-squares fit on {Listed(map, "facts")}, fitted on the "
                + $"training {(Get("onControls") == "true" ? "controls" : "people")} (Snoek et al. 2019)",
            "logistic" => $"L2-penalised logistic regression ({Settings(map, "solver")})",
            "ml-net" when Get("estimator") is string estimator => Settings(map, "estimator") is { Length: > 0 } rest
                ? $"ML.NET's {estimator} ({rest})"
                : $"ML.NET's {estimator}",
            _ => null,
        };
    }

    private static string Generic(MapNode map) => (Value(map, SettingsReader.TypeKey), Settings(map)) switch
    {
        (null, string settings) => settings,
        (string type, "") => type,
        (string type, string settings) => $"{type} ({settings})",
    };

    private static string Settings(MapNode map, string? leftOut = null) => string.Join("; ", map.Entries
        .Where(entry => entry.Key != SettingsReader.TypeKey && entry.Key != leftOut
            && entry.Value is not (ScalarNode { Text: null or "false" } or ListNode { Items.Count: 0 }))
        .Select(entry => (entry.Key, Of(entry.Value)) switch
        {
            ("standardize", _) => "features standardised",
            ("balanced", _) => "classes weighted equally",
            ("balanceSites", string column) => $"weights balanced by {column} within each class",
            ("calibrate", _) => "calibrated by inner cross-validation",
            ("c", string value) => $"C = {value}",
            (string key, "true") => Words(key),
            (string key, string value) => $"{Words(key)} {value}",
        }));

    private static string Listed(MapNode map, string key) =>
        string.Join(" and ", ((map[key] as ListNode)?.Items ?? []).Select(Of));

    private static string Words(string key) => SettingNames.Value(key).Replace('-', ' ');

    private static string? Value(SettingsNode node, string key) =>
        (node as MapNode)?[key] is SettingsNode value && Of(value) is { Length: > 0 } text ? text : null;
}
