namespace EegML.Data;

internal static class FileErrors
{
    /// <summary>Whether the system refused a write. A limit on a file's size arrives as an argument error.</summary>
    public static bool IsRefusedWrite(Exception error) =>
        error is IOException or UnauthorizedAccessException
            or ArgumentOutOfRangeException { ParamName: "value" or "length" };

    /// <summary>Runs a read, and turns the system's refusal into a message that names the file.</summary>
    public static T Reading<T>(string path, Func<T> read)
    {
        Watch.Check();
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
