using EegML.Data.Formats.Neuroscan;
using EegML.Data.Formats.NihonKohden;

namespace EegML.Data.Formats;

/// <summary>
/// Knows the EEG formats that are not read, so that each is named with a way to convert it, and never misread.
/// </summary>
internal static class UnreadFormats
{
    /// <summary>
    /// The format and what to do, as a sentence to follow the path; or null for any other file or folder.
    /// </summary>
    /// <param name="path">A file or folder.</param>
    /// <param name="head">The file's first bytes, if they have been read.</param>
    public static string? Advice(string path, ReadOnlySpan<byte> head = default)
    {
        bool isNihonKohden = NihonKohdenReader.HasSignature(head)
            || Path.GetExtension(path).ToLowerInvariant() is ".21e" or ".pnt";
        if (isNihonKohden && Companions.WithExtension(path, ".EEG") is null)
            return "belongs to a Nihon Kohden recording whose .EEG file is missing. Put that file beside it.";
        if ((BySignature(head) ?? ByName(path)) is not var (format, reader))
            return null;
        string convert = reader is null
            ? "Export it as EDF from the program that made it"
            : $"Export it as EDF, or convert it with MNE-Python: mne.io.{reader}(path).save('name_raw.fif')";
        return $"is in the {format} format, which is not read. {convert}.";
    }

    /// <summary>
    /// As <see cref="Advice"/>, for a file that has not been opened, such as one found in a cohort's folder.
    /// </summary>
    public static string? AdviceFor(string path)
    {
        if (FormatCatalog.IsRecording(path))
            return null;

        // Several makers use these extensions.
        bool isAmbiguous = Path.GetExtension(path).ToLowerInvariant() is ".eeg" or ".cnt";
        return Advice(
            path, isAmbiguous && File.Exists(path) ? FileErrors.Reading(path, () => DataFile.Head(path, 32)) : []);
    }

    /// <summary>Whether a .cnt file is ANT Neuro's, which has only its extension in common with Neuroscan's.</summary>
    public static bool IsAntNeuro(ReadOnlySpan<byte> head) => (head.StartsWith("RIFF"u8) || head.StartsWith("RF64"u8))
        && head[..Math.Min(16, head.Length)].IndexOf("CNT "u8) > 0;

    private static (string Format, string? Reader)? BySignature(ReadOnlySpan<byte> head)
    {
        if (head.StartsWith("GDF 1."u8) || head.StartsWith("GDF 2."u8))
            return ("GDF", "read_raw_gdf");
        if (CntReader.HasSignature(head))
            return ("Neuroscan epochs or average", null);
        return IsAntNeuro(head) ? ("ANT Neuro CNT", "read_raw_ant") : null;
    }

    private static (string Format, string? Reader)? ByName(string path)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        bool Has(params string[] extensions) => extensions.Any(extension =>
            File.Exists(Path.ChangeExtension(path, extension))
                || File.Exists(Path.ChangeExtension(path, extension.ToUpperInvariant())));

        string extension = Path.GetExtension(path).ToLowerInvariant();
        string folder = Path.GetExtension(Path.GetDirectoryName(path) ?? "").ToLowerInvariant();
        return extension switch
        {
            ".mff" or ".mffz" => ("EGI MFF", "read_raw_egi"),
            ".bin" or ".xml" when folder == ".mff" => ("EGI MFF", "read_raw_egi"),
            ".gdf" => ("GDF", "read_raw_gdf"),
            ".cdt" or ".dap" or ".dpa" or ".dpo" or ".rs3" or ".cef" or ".ceo" => ("Curry", "read_raw_curry"),
            ".dat" when Has(".dap", ".rs3") => ("Curry", "read_raw_curry"),
            ".head" => ("Nicolet", "read_raw_nicolet"),
            ".data" when Has(".head") => ("Nicolet", "read_raw_nicolet"),
            ".e" or ".bni" => ("Nicolet", null),
            ".eeg" when Has(".bni") => ("Nicolet", null),
            ".vwr" => ("Micromed VWR", null),
            ".erd" or ".ent" or ".stc" => ("Natus NeuroWorks", null),
            ".nxe" => ("Nexstim eXimia", "read_raw_eximia"),
            ".nedf" => ("Neuroelectrics NEDF", "read_raw_nedf"),
            ".ds" or ".meg4" or ".res4" => ("CTF", "read_raw_ctf"),
            ".nwb" => ("NWB", null),
            ".mefd" => ("MEF", null),

            // Its data file has an extra channel that the header does not count, so reading it as .vhdr could mix
            // channels.
            ".ahdr" or ".amrk" => ("BrainVision .ahdr", "read_raw_brainvision"),
            ".eeg" when Has(".ahdr") && !Has(".vhdr") => ("BrainVision .ahdr", "read_raw_brainvision"),
            _ => null,
        };
    }
}
