using System.IO.Compression;
using System.IO.Hashing;
using EegML.Data;

namespace EegML.Learning;

/// <summary>Checks a model zip before ML.NET sees it, as ML.NET unpacks without a limit and loads any assembly that the zip names.</summary>
internal static class ZipCheck
{
    public const int MostEntries = 10_000;
    public const int MostBytes = 512 << 20;

    public const string RegisterAdvice =
        "Use it from the program that trained it, or one that calls Components.Register with the same assembly.";

    public static EegInputException Damaged(string path, string reason) =>
        new($"{path}: the model is damaged ({reason}). Copy it again from its source, or train it again.");

    /// <summary>The file is read once, so that what is checked is what is loaded.</summary>
    public static byte[] Bytes(string path)
    {
        if (!File.Exists(path))
            throw new EegInputException(
                $"{path}: there is no such model file. Check the path, or make one with EegModel.Save.");
        return FileErrors.Reading(path, () => new FileInfo(path).Length <= MostBytes ? File.ReadAllBytes(path) : throw TooLarge(path));
    }

    /// <summary>Every entry's content, if the zip names no assembly but EegML's, ML.NET's and those trusted.</summary>
    public static Dictionary<string, byte[]> Read(byte[] zipBytes, string path, IReadOnlyCollection<string> trustedAssemblies)
    {
        Dictionary<string, byte[]> entries = Unpack(zipBytes, path);
        bool IsTrusted(string name) => IsStock(name) || name == "EegML" || trustedAssemblies.Contains(name);
        if (FirstStranger(entries, path, IsTrusted) is not string stranger)
            return entries;
        throw Refused(
            path, $"it asks to load the assembly '{Printable(stranger)}', which is neither EegML's nor ML.NET's");
    }

    /// <summary>The first assembly that ML.NET would load for these entries and that is not trusted, or null.</summary>
    public static string? FirstStranger(Dictionary<string, byte[]> entries, string path, Func<string, bool> isTrusted)
    {
        // The other parts of a full name could point to a file.
        static bool IsHarmless(string part) =>
            part.Split('=')[0] is "Version" or "Culture" or "PublicKeyToken" && !part.AsSpan().ContainsAny('/', '\\');
        foreach (string assembly in entries.Values.SelectMany(entry => StockHeaders.Assemblies(entry, path)))
        {
            string[] parts = assembly.Split(',', StringSplitOptions.TrimEntries);
            if (!isTrusted(parts[0]) || !parts.Skip(1).All(IsHarmless))
                return assembly;
        }

        return null;
    }

    /// <summary>Whether an assembly's short name is that of one of ML.NET's packages.</summary>
    public static bool IsStock(string name) =>
        (name == "Microsoft.ML" || name.StartsWith("Microsoft.ML.", StringComparison.Ordinal))
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '.');

    /// <summary>Every entry's content by name, with its size, path and checksum checked.</summary>
    public static Dictionary<string, byte[]> Unpack(byte[] zipBytes, string path)
    {
        if (!zipBytes.AsSpan().StartsWith("PK"u8))
            throw new EegInputException(
                $"{path}: is not a model zip, or is damaged. Give a file made by EegModel.Save.");
        try
        {
            using var zip = new ZipArchive(new MemoryStream(zipBytes));
            if (zip.Entries.Count > MostEntries || zip.Entries.Any(entry => entry.Length is < 0 or > MostBytes)
                || zip.Entries.Sum(entry => entry.Length) > MostBytes)
                throw TooLarge(path);
            var entries = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
            foreach (ZipArchiveEntry entry in zip.Entries)
            {
                string name = SteadyZip.NameOf(entry);
                if (PointsOutside(name))
                    throw Refused(path, $"the entry '{Printable(name)}' points outside the zip");
                if (!entries.TryAdd(name, Unpack(entry, path)))
                    throw Damaged(path, $"{name} is in it twice");
            }

            return entries;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged(path, "the zip is cut short or corrupt");
        }
    }

    private static byte[] Unpack(ZipArchiveEntry entry, string path)
    {
        var content = new byte[entry.Length];
        using Stream stream = entry.Open();
        stream.ReadExactly(content);
        return stream.ReadByte() < 0 && Crc32.HashToUInt32(content) == entry.Crc32
            ? content
            : throw Damaged(path, $"{SteadyZip.NameOf(entry)} fails its checksum");
    }

    public static string Printable(string text) =>
        string.Concat(text.Take(120).Select(letter => char.IsControl(letter) ? '?' : letter));

    private static EegInputException Refused(string path, string reason) =>
        new($"{path}: is refused, as {reason}. Use a model from a source that you trust.");

    private static EegInputException TooLarge(string path) =>
        Refused(path, $"it has more than {MostEntries} entries or unpacks to more than {MostBytes >> 20} MB");

    private static bool PointsOutside(string name) =>
        name.StartsWith('/') || name.Contains(':', StringComparison.Ordinal) || name.Any(char.IsControl) || name.Split('/').Contains("..");
}
