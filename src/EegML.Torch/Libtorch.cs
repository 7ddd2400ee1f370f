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

    /// <summary>Whether its files are there. Nothing is loaded.</summary>
    public static bool IsPresent => Find(FileName("torch_cpu")) is not null;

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
            // On macOS torch_cpu names libomp by Homebrew's path. The bundled one answers to it once it is loaded.
            string[] first = OperatingSystem.IsMacOS() ? ["omp", "c10"] : [];
            foreach (string name in first)
                NativeLibrary.Load(name, torchSharp, null);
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
            return LibtorchAdvice.For(Platform(), IsPresent, Environment.OSVersion.Version.Major, Reason(error));
        }
    }

    // The runtime's own identifier may name a Linux distribution, which no package does.
    private static string Platform()
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        return $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
    }

    private static string FileName(string library) =>
        OperatingSystem.IsWindows() ? $"{library}.dll" : $"lib{library}.{(OperatingSystem.IsMacOS() ? "dylib" : "so")}";

    private static string? Find(string file)
    {
        string listed = AppContext.GetData("NATIVE_DLL_SEARCH_DIRECTORIES") as string ?? "";
        string[] folders = listed.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Append(AppContext.BaseDirectory)
            .Select(folder => Path.Combine(folder, file))
            .FirstOrDefault(File.Exists);
    }

    // The runtime lists every path that it tried; the one that exists has the real reason.
    private static string Reason(Exception error) => error is DllNotFoundException && !OperatingSystem.IsWindows()
        ? error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
            .FirstOrDefault(line => !line.Contains("no such file", StringComparison.OrdinalIgnoreCase)) ?? "its files are missing"
        : error.Message;

    /// <summary>The copy is an anonymous file in this process's memory: nothing on disk changes, and no other process or user can swap it.</summary>
    private static nint LoadPrivateCopy(Assembly torchSharp)
    {
        string original = Find(FileName(Bridge))
            ?? throw new FileNotFoundException($"{FileName(Bridge)} is not beside the program");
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
