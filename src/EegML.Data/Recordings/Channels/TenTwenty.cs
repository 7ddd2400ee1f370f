using System.Numerics;

namespace EegML.Data;

/// <summary>The 19 scalp sites of the 10-20 system (Jasper 1958), under their modern names.</summary>
internal static class TenTwenty
{
    /// <summary>Front to back, and each row left to right.</summary>
    public static readonly string[] Sites =
    [
        "Fp1", "Fp2",
        "F7", "F3", "Fz", "F4", "F8",
        "T7", "C3", "Cz", "C4", "T8",
        "P7", "P3", "Pz", "P4", "P8",
        "O1", "O2",
    ];

    /// <summary>
    /// Where a channel lies on the unit sphere, if that is known. A bipolar one lies between its electrodes.
    /// </summary>
    public static Vector3? Place(string channel)
    {
        Vector3?[] ends = Array.ConvertAll(channel.Split('-'), Montage.Position);
        return ends switch
        {
            [Vector3 first, Vector3 second] => (first + second) / 2,
            [Vector3 first, ..] => first,
            _ => null,
        };
    }
}
