namespace EegML.Signals;

internal static class Mirror
{
    /// <summary>Where an index falls when a signal is mirrored again and again, with each end sample said twice: 1 0 | 0 1 2 | 2 1.</summary>
    public static int Index(int index, int length)
    {
        if ((uint)index < (uint)length)
            return index;
        int place = (index < 0 ? ~index : index) % (2 * length);
        return place < length ? place : 2 * length - 1 - place;
    }
}
