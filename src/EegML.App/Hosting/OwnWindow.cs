using System.ComponentModel;
using System.Diagnostics;

namespace EegML.App.Hosting;

/// <summary>After a double click, a terminal shows the address and any error, and closing it stops the app.</summary>
internal static class OwnWindow
{
    // Each with the arguments that come before a command. The first two stand for the user's own choice.
    private static readonly string[][] Terminals =
    [
        ["xdg-terminal-exec"],
        ["x-terminal-emulator", "-e"],
        ["ptyxis", "--"],
        ["gnome-terminal", "--"],
        ["konsole", "-e"],
        ["xfce4-terminal", "-x"],
        ["xterm", "-e"],
    ];

    /// <summary>Windows and macOS open a terminal. A Linux desktop does not, so the app starts again in one.</summary>
    /// <returns>Whether another process has taken over.</returns>
    public static bool TryRestartInOne(string[] arguments)
    {
        bool hasTerminal = !Console.IsInputRedirected || !Console.IsOutputRedirected || !Console.IsErrorRedirected;
        bool hasDesktop = IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY");
        string? launcher = Environment.ProcessPath;
        if (!OperatingSystem.IsLinux() || hasTerminal || !hasDesktop || Path.GetFileName(launcher) != "eegml-app")
            return false;
        return Terminals.Any(terminal => TryStart(terminal[0], [.. terminal[1..], launcher!, .. arguments]));
    }

    /// <summary>The window would close with the program, before its last words were read.</summary>
    public static void KeepOpen()
    {
        if (Console.IsInputRedirected)
            return;
        Console.Error.WriteLine("Press Enter to close.");
        Console.ReadLine();
    }

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));

    private static bool TryStart(string program, string[] arguments)
    {
        try
        {
            Process.Start(program, arguments).Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
