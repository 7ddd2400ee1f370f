using System.Buffers.Binary;

namespace EegML.Torch.Tests;

public class ElfVersionNeedsTests
{
    [Fact]
    public void Only_the_flag_of_the_named_version_changes()
    {
        byte[] original = Library(), image = [.. original];
        Assert.True(ElfVersionNeeds.MakeWeak(image, Libtorch.UnusedVersion));
        int changed = Assert.Single(Enumerable.Range(0, image.Length), at => image[at] != original[at]);
        Assert.Equal(2, image[changed]);

        // The ELF hash of the version's name comes just before its flags.
        Assert.Equal(0x0297F842u, BinaryPrimitives.ReadUInt32LittleEndian(image.AsSpan(changed - 4)));
    }

    [Fact]
    public void An_absent_version_or_a_cut_file_changes_nothing()
    {
        byte[] image = Library();
        Assert.False(ElfVersionNeeds.MakeWeak(image, "GLIBCXX_3.4.3"));
        Assert.Equal(Library(), image);
        Assert.All(new[] { 0, 10, 64, image.Length / 2 }, length => Assert.False(ElfVersionNeeds.MakeWeak(image[..length], Libtorch.UnusedVersion)));
    }

    [Fact]
    public void Loading_leaves_the_installed_library_as_it_was_shipped()
    {
        Libtorch.Enter();
        byte[] weakened = Library();
        ElfVersionNeeds.MakeWeak(weakened, Libtorch.UnusedVersion);
        Assert.False(weakened.AsSpan().SequenceEqual(Library()));
    }

    // A build for no particular platform holds TorchSharp's library for every one.
    private static byte[] Library() =>
        File.ReadAllBytes(Directory.EnumerateFiles(AppContext.BaseDirectory, "libLibTorchSharp.so", SearchOption.AllDirectories).First());
}
