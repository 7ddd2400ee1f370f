using System.Text;

namespace EegML.Cli;

/// <summary>Evens out the machines that the tool runs on.</summary>
internal static class Host
{
    /// <summary>The terminal on the standard streams.</summary>
    public static Terminal Terminal(CancellationToken cancellation)
    {
        if (!OperatingSystem.IsWindows())
            return new(Console.Out, Console.Error, !Console.IsErrorRedirected, cancellation);

        // Windows would write a legacy code page, which loses letters. UTF-16 reaches a console without changing it.
        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
            Console.OutputEncoding = Encoding.Unicode;
        TextWriter output = Console.IsOutputRedirected ? AsUtf8(Console.OpenStandardOutput()) : Console.Out;
        TextWriter errors = Console.IsErrorRedirected ? AsUtf8(Console.OpenStandardError()) : Console.Error;
        return new(output, errors, !Console.IsErrorRedirected, cancellation);
    }

    /// <summary>The files that a name such as *.edf stands for, as Windows' shells leave that to the program.</summary>
    public static IEnumerable<string> Expand(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        string pattern = Path.GetFileName(path);
        string searched = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || Path.Exists(path) || !Directory.Exists(searched))
            return [path];
        string[] matches = Directory.GetFileSystemEntries(searched, pattern, new EnumerationOptions());
        IEnumerable<string> named = matches.Select(match => Path.Combine(folder, Path.GetFileName(match)));
        return matches.Length == 0 ? [path] : named.Order(StringComparer.Ordinal);
    }

    private static TextWriter AsUtf8(Stream stream) =>
        TextWriter.Synchronized(new StreamWriter(stream, new UTF8Encoding(false)) { AutoFlush = true, NewLine = "\n" });
}
