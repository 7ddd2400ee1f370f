using System.Reflection;
using PureHDF.VOL.Native;

namespace EegML.Data.Formats.Matlab;

/// <summary>
/// Tells the byte order of a dataset. PureHDF hands over the bytes as stored, and keeps their order internal.
/// PureHdfTests fails if an upgrade moves it.
/// </summary>
internal static class HdfByteOrder
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static bool IsBigEndian(NativeDataset dataset)
    {
        object value = dataset;
        foreach (string property in (string[])["InternalElementDataType", "BitField", "ByteOrder"])
        {
            value = value.GetType().GetProperty(property, Any)?.GetValue(value)
                ?? throw new InvalidOperationException("This version of PureHDF does not tell the byte order.");
        }

        return value.ToString() == "BigEndian";
    }
}
