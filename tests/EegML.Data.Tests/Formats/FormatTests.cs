namespace EegML.Data.Tests.Formats;

/// <summary>A scratch folder and a simulated signal.</summary>
public abstract class FormatTests : IDisposable
{
    private protected static readonly string[] Labels = ["Fp1", "T3", "O2"];

    private protected TempFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static float[][] Signals(int count, int channels = 3) =>
        [.. Enumerable.Range(0, channels).Select(seed => Array.ConvertAll(Noise.White(count, seed, 20), sample => (float)sample))];

    private protected static void Resize(string path, long change)
    {
        using FileStream file = File.OpenWrite(path);
        file.SetLength(file.Length + change);
    }
}
