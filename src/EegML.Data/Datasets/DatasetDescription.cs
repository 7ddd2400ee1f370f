using System.Text.Json;

namespace EegML.Data.Datasets;

/// <summary>Reads the JSON that describes a data set, and lists all its faults in one go.</summary>
internal sealed class DatasetDescription(string path)
{
    private static readonly string[] Keys = ["name", "title", "homepage", "license", "citation", "size", "notes", "evaluate", "source", "files"];
    private static readonly string[] FileKeys = ["path", "url", "bytes", "sha256", "unpack"];

    private readonly List<string> _faults = [];

    public static Dataset Parse(string path, string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            return new DatasetDescription(path).Read(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string where = error is JsonException { LineNumber: { } line } ? $", line {line + 1}" : "";
            throw new EegInputException($"{path}{where}: this is not valid JSON. Check its quotes, commas and brackets.", error);
        }
    }

    private Dataset Read(JsonElement root)
    {
        if (!IsObject(root, Keys, ""))
            throw EegInputException.Listing(path, _faults);
        string? name = Text(root, "name", "", isNeeded: true);
        if (name is not null && SafePaths.Parts(name) is not [_])
            Fault("", $"the name '{name}' cannot be a folder's. Use letters, digits and hyphens.");
        Uri? source = Text(root, "source", "", isNeeded: true) is { } text ? Address(null, text.TrimEnd('/') + "/", "") : null;
        var dataset = new Dataset
        {
            Name = name!,
            Title = Text(root, "title", "") ?? name!,
            Homepage = Text(root, "homepage", "") ?? "",
            License = Text(root, "license", "") ?? "not stated",
            Citation = Text(root, "citation", "") ?? "not stated",
            Size = Text(root, "size", "") ?? "",
            Notes = Texts(root, "notes"),
            Evaluate = Texts(root, "evaluate"),
            Source = source!,
            Files = ReadFiles(root, source),
        };
        return _faults.Count == 0 ? dataset : throw EegInputException.Listing(path, _faults);
    }

    private List<DatasetFile> ReadFiles(JsonElement root, Uri? source)
    {
        var files = new List<DatasetFile>();
        if (!root.TryGetProperty("files", out JsonElement list) || list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0)
        {
            Fault("", "'files' must list at least one file.");
            return files;
        }

        var targets = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, JsonElement element) in list.EnumerateArray().Index())
        {
            string where = $", file {index + 1}";
            if (!IsObject(element, FileKeys, where) || ReadFile(element, source, where) is not { } file)
                continue;
            files.Add(file);
            if (!targets.Add(file.Target))
                Fault(where, $"'{file.Target}' is listed twice. Remove one.");
        }

        return files;
    }

    private DatasetFile? ReadFile(JsonElement element, Uri? source, string where)
    {
        string? relative = Inside(Text(element, "path", where, isNeeded: true), where);
        string? unpack = Text(element, "unpack", where) is var folder && folder == "." ? folder : Inside(folder, where);
        string? sha256 = Text(element, "sha256", where);
        if (sha256 is not null && (sha256.Length != 64 || !sha256.All(char.IsAsciiHexDigit)))
            Fault(where, "'sha256' must be 64 hexadecimal digits.");
        long? bytes = null;
        if (element.TryGetProperty("bytes", out JsonElement size))
        {
            if (size.ValueKind == JsonValueKind.Number && size.TryGetInt64(out long count) && count is >= 0 and < 1L << 50)
                bytes = count;
            else
                Fault(where, "'bytes' must be the file's size as a whole number.");
        }

        if (relative is null || source is null)
            return null;
        string url = Text(element, "url", where) ?? string.Join('/', relative.Split('/').Select(Uri.EscapeDataString));
        return Address(source, url, where) is { } address ? new(relative, address, bytes, sha256, unpack) : null;
    }

    private string? Inside(string? relative, string where)
    {
        if (relative is null)
            return null;
        if (SafePaths.Parts(relative) is [not FetchFolder.WorkName, ..] parts)
            return string.Join('/', parts);
        Fault(where, $"'{relative}' is not a plain path inside the data set's folder.");
        return null;
    }

    private Uri? Address(Uri? source, string text, string where)
    {
        bool isValid = source is null ? Uri.TryCreate(text, UriKind.Absolute, out Uri? address) : Uri.TryCreate(source, text, out address);
        if (isValid && address!.Scheme is "http" or "https")
            return address;
        Fault(where, $"'{text}' is not an http or https address.");
        return null;
    }

    private bool IsObject(JsonElement element, string[] keys, string where)
    {
        if (element.ValueKind != JsonValueKind.Object)
        {
            Fault(where, $"expected an object with the keys {Wording.List(keys)}.");
            return false;
        }

        foreach (JsonProperty property in element.EnumerateObject().Where(property => !keys.Contains(property.Name)))
            Fault(where, $"the key '{property.Name}' is not known. {Wording.Nearest(property.Name, keys)}");
        return true;
    }

    private string? Text(JsonElement element, string key, string where, bool isNeeded = false)
    {
        bool isGiven = element.TryGetProperty(key, out JsonElement value);
        if (value.ValueKind == JsonValueKind.String && value.GetString()!.Trim() is { Length: > 0 } text)
            return text;
        if (isGiven || isNeeded)
            Fault(where, $"'{key}' must be given as text.");
        return null;
    }

    private string[] Texts(JsonElement element, string key)
    {
        if (!element.TryGetProperty(key, out JsonElement list))
            return [];
        if (list.ValueKind == JsonValueKind.Array && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String))
            return [.. list.EnumerateArray().Select(item => item.GetString()!)];
        Fault("", $"'{key}' must be a list of texts.");
        return [];
    }

    private void Fault(string where, string problem) => _faults.Add($"{path}{where}: {problem}");
}
