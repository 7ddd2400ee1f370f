using System.Runtime.InteropServices;
using System.Text;

namespace EegML.Cli;

/// <summary>The system's library of cultures. The app compiles this file too.</summary>
internal static class Icu
{
    private const string LibraryIndex = "/etc/ld.so.cache";

    /// <summary>
    /// On a Linux without the ICU library .NET would refuse to start. All that we lose without it is matching the two
    /// ways to store an accented letter. It must run before anything uses a culture.
    /// </summary>
    public static void AllowMissing()
    {
        if (OperatingSystem.IsLinux() && !CanLoad())
            AppContext.SetSwitch("System.Globalization.Invariant", true);
    }

    // The file's name holds its version, which the system's index of libraries gives. That lists other processors' too.
    private static bool CanLoad()
    {
        ReadOnlySpan<byte> rest = File.Exists(LibraryIndex) ? File.ReadAllBytes(LibraryIndex) : [];
        while (rest.IndexOf("libicuuc.so."u8) is >= 0 and int start)
        {
            rest = rest[start..];
            int length = rest.IndexOf((byte)0);
            if (length < 0)
                return false;
            if (NativeLibrary.TryLoad(Encoding.ASCII.GetString(rest[..length]), out _))
                return true;
            rest = rest[length..];
        }

        return false;
    }
}
