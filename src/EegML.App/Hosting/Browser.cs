using System.ComponentModel;
using System.Diagnostics;

namespace EegML.App.Hosting;

/// <summary>The user's own browser.</summary>
internal static class Browser
{
    public static bool TryOpen(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
