using System.Reflection;
using System.Runtime.CompilerServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace EegML.Data.Formats.Matlab;

/// <summary>
/// Follows an HDF5 object reference. PureHDF's public method searches the whole file for each one, which takes minutes for a
/// dataset with a few thousand events. A reference is an address, so its internal type that opens an address is used where it exists.
/// </summary>
internal static class HdfReferences
{
    private static readonly Type? Address = typeof(NativeFile).Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference");
    private static readonly ConstructorInfo? Create = Address?.GetConstructor([typeof(string), typeof(ulong), typeof(NativeFile)]);
    private static readonly MethodInfo? Open = Address?.GetMethod("Dereference", []);

    public static bool IsDirect => Create is not null && Open is not null;

    public static IH5Object Follow(NativeFile file, NativeObjectReference1 reference) => IsDirect
        ? (IH5Object)Open!.Invoke(Create!.Invoke(["", Unsafe.BitCast<NativeObjectReference1, ulong>(reference), file]), null)!
        : file.Get(reference);
}
