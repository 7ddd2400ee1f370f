using System.Text.Json;

namespace EegML.App.Storage;

/// <summary>A folder or table from which rows of a study came.</summary>
/// <param name="Path">What the user picked.</param>
/// <param name="Folder">The same, or the table's folder.</param>
/// <param name="Site">What the study calls it, if it is joined with another.</param>
/// <param name="Warnings">What was guessed or passed over in it, which the study's table no longer shows.</param>
internal sealed record Origin(string Path, string Folder, string Site, EegWarning[] Warnings);

/// <summary>The file of a study's origins. A folder that holds it is no part of the cohort around it.</summary>
internal static class Origins
{
    private const string FileName = "eegml-study.json";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static List<Origin> Read(Study study)
    {
        string path = study.PathOf(FileName);
        if (!File.Exists(path))
            return [];
        try
        {
            return JsonSerializer.Deserialize<List<Origin>>(File.ReadAllBytes(path), Json) ?? [];
        }
        catch (JsonException error)
        {
            throw new EegInputException($"{path}: is damaged. Replace all that it holds with [].", error);
        }
    }

    public static void Write(Study study, IEnumerable<Origin> origins) =>
        AtomicFile.WriteText(study.PathOf(FileName), JsonSerializer.Serialize(origins, Json));
}
