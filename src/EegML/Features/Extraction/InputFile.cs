using System.Security.Cryptography;
using EegML.Data;

namespace EegML.Extraction;

/// <summary>A file that a result came from, and the SHA-256 of its content.</summary>
internal sealed record InputFile(string Path, string Sha256)
{
    public static InputFile Of(string path) => FileErrors.Reading(path, () =>
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var buffer = new Signals.Pooled<byte>(1 << 17);
        while (stream.Read(buffer.Span) is > 0 and int count)
        {
            Watch.Reading(stream);
            hash.AppendData(buffer.Span[..count]);
        }

        return new InputFile(path, Convert.ToHexStringLower(hash.GetHashAndReset()));
    });
}
