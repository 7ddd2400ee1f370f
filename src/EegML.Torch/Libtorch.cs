using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using EegML.Data;
using TorchSharp;

namespace EegML.Torch;

/// <summary>Loads libtorch at the first fit, working round a fault in TorchSharp's Linux library where the host needs it.</summary>
internal static class Libtorch
{
    /// <summary>The library asks for this libstdc++ version because of one marker symbol that it never calls. Debian 12 stops at 3.4.30.</summary>
    public const string UnusedVersion = "GLIBCXX_3.4.32";

    private const string Bridge = "LibTorchSharp";

    private static readonly Lazy<string?> LoadFault = new(Load);

    /// <summary>Readies the calling thread. One libtorch thread a fit keeps results the same on any number of cores.</summary>
    public static void Enter()
    {
        if (LoadFault.Value is string fault)
            throw new EegInputException(fault);

        // OpenMP and MKL keep this for each thread.
        torch.set_num_threads(1);
    }

    // Tried here first because TorchSharp, on failing, prints to standard output and may copy files into the package cache.
    private static string? Load()
    {
        Assembly torchSharp = typeof(torch).Assembly;
        try
        {
            NativeLibrary.Load("torch_cpu", torchSharp, null);
            try
            {
                NativeLibrary.Load(Bridge, torchSharp, null);
            }
            catch (DllNotFoundException error) when (OperatingSystem.IsLinux() && error.Message.Contains(UnusedVersion, StringComparison.Ordinal))
            {
                nint handle = LoadPrivateCopy(torchSharp);
                AssemblyLoadContext.GetLoadContext(torchSharp)!.ResolvingUnmanagedDll += (_, name) => name == Bridge ? handle : 0;
            }

            torch.InitializeDeviceType(DeviceType.CPU);
            return null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException or IOException or UnauthorizedAccessException)
        {
            return $"Training an MLP needs libtorch, which could not be loaded ({Reason(error)}). It exists for linux-x64, win-x64 and osx-arm64: "
                + "install the eegml tool built for your platform, "
                + "or reference that platform's libtorch-cpu package, version 2.10.0, in your program. "
                + "Other classifiers, and scoring with a saved MLP, work without it.";
        }
    }

    // The runtime lists every path that it tried; the one that exists has the real reason.
    private static string Reason(Exception error) => error is DllNotFoundException && !OperatingSystem.IsWindows()
        ? error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .FirstOrDefault(line => !line.Contains("no such file", StringComparison.OrdinalIgnoreCase)) ?? "its files are missing"
        : error.Message;

    /// <summary>The copy is an anonymous file in this process's memory: nothing on disk changes, and no other process or user can swap it.</summary>
    private static nint LoadPrivateCopy(Assembly torchSharp)
    {
        string searched = $"{AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES")}{Path.PathSeparator}{AppContext.BaseDirectory}";
        string original = searched.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, $"lib{Bridge}.so"))
            .FirstOrDefault(File.Exists) ?? throw new FileNotFoundException($"lib{Bridge}.so is not beside the program");
        byte[] image = File.ReadAllBytes(original);
        if (!ElfVersionNeeds.MakeWeak(image, UnusedVersion))
            throw new BadImageFormatException($"{original} needs {UnusedVersion}, which this system lacks");

        // The copy cannot find its neighbours by its own folder, so they are loaded before it.
        NativeLibrary.Load("torch", torchSharp, null);
        const uint closeOnExec = 1;
        int descriptor = CreateMemoryFile([.. "LibTorchSharp\0"u8], closeOnExec);
        if (descriptor < 0)
            throw new IOException($"no in-memory file could be made: {Marshal.GetLastPInvokeErrorMessage()}");

        // It stays open, or another library loaded by the same descriptor's path would be mistaken for this one.
        using var file = new Microsoft.Win32.SafeHandles.SafeFileHandle(descriptor, ownsHandle: false);
        RandomAccess.Write(file, image, 0);
        return NativeLibrary.Load(FormattableString.Invariant($"/proc/self/fd/{descriptor}"));
    }

    [DllImport("libc", EntryPoint = "memfd_create", SetLastError = true)]
    private static extern int CreateMemoryFile(byte[] name, uint flags);
}
