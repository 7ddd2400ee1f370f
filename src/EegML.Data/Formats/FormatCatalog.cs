using EegML.Data.Formats.Edf;

namespace EegML.Data.Formats;

/// <summary>Picks the reader for a path.</summary>
internal static class FormatCatalog
{
    public static Recording Open(string path, ReadOptions options)
    {
        try
        {
            return EdfReader.Open(new RecordingBuilder(path, options));
        }
        catch (Exception error) when (Faults.IsReadFailure(error))
        {
            throw Faults.Unreadable(path, error);
        }
    }

    public static bool IsRecording(string path) => File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is ".edf" or ".bdf";
}
