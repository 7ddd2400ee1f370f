using EegML.Data.Formats.Matlab;
using PureHDF;
using PureHDF.VOL.Native;

namespace EegML.Data.Tests.Formats;

/// <summary>We read two things from PureHDF's internals. These fail if an upgrade moves either.</summary>
public sealed class PureHdfTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_byte_order_of_a_dataset_is_told(bool isBigEndian)
    {
        byte[] bytes = Written(new() { ["x"] = new H5Dataset((double[])[1, 2]) });

        // HDF5's datatype message for a double. The lowest bit of its second byte is the byte order.
        int message = bytes.AsSpan().IndexOf((byte[])[0x20, 0x3F, 0, 8, 0, 0, 0]);
        bytes[message] |= (byte)(isBigEndian ? 1 : 0);
        using NativeFile file = H5File.Open(new MemoryStream(bytes));
        Assert.Equal(isBigEndian, HdfByteOrder.IsBigEndian((NativeDataset)file.Dataset("x")));
    }

    [Fact]
    public void A_reference_is_followed_without_a_search()
    {
        var target = new H5Dataset((double[])[7, 8]);
        byte[] bytes = Written(new() { ["target"] = target, ["links"] = new[] { new H5ObjectReference(target) } });
        using NativeFile file = H5File.Open(new MemoryStream(bytes));
        NativeObjectReference1 reference = file.Dataset("links").Read<NativeObjectReference1[]>()[0];
        Assert.True(HdfReferences.IsDirect);
        Assert.Equal([7, 8], ((IH5Dataset)HdfReferences.Follow(file, reference)).Read<double[]>());
    }

    private static byte[] Written(H5File file)
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    }
}
