namespace EegML.Data;

internal static class FileErrors
{
    /// <summary>Runs a read, and turns the system's refusal into a message that names the file.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EegInputException($"{path}: cannot be read ({error.Message.TrimEnd('.')}). Check the path and its permissions.", error);
        }
    }
}
