using System.Text.Json;

namespace EegML.Data.Tests.Formats;

public class PublicFileTests
{
    [Theory]
    [InlineData(".edf")]
    [InlineData(".bdf")]
    [InlineData(".vhdr")]
    [InlineData(".set")]
    public void Every_public_file_opens_and_agrees_with_MNE(string extension)
    {
        string root = TestPaths.Shared("formats");
        using var expected = JsonDocument.Parse(File.ReadAllText(Path.Combine(root, "expected.json")));
        int compared = 0;
        foreach (string path in Directory.GetFiles(root, "*" + extension, SearchOption.AllDirectories))
        {
            Assert.True(Recording.IsRecording(path));
            using var recording = Recording.Open(path);
            float[][] samples = recording.ReadAll();
            if (!expected.RootElement.TryGetProperty(Path.GetRelativePath(root, path).Replace('\\', '/'), out JsonElement file))
                continue;
            foreach (JsonElement channel in file.GetProperty("channels").EnumerateArray())
                Compare(channel, recording, samples);
            compared++;
        }

        Assert.Equal(expected.RootElement.EnumerateObject().Count(file => Path.GetExtension(file.Name) == extension), compared);
    }

    private static void Compare(JsonElement expected, Recording recording, float[][] samples)
    {
        // MNE numbers repeated labels.
        string? label = expected.GetProperty("name").GetString();
        int index = recording.Channels.ToList().FindIndex(channel => channel.Label == label || channel.Label + "-0" == label);
        Assert.Null(recording.Channels[index].UnknownUnit);
        Assert.Equal(expected.GetProperty("rate").GetDouble(), recording.Channels[index].Rate);
        Assert.Equal(expected.GetProperty("samples").GetInt64(), recording.Channels[index].SampleCount);
        double[] first = [.. expected.GetProperty("firstMicrovolts").EnumerateArray().Select(value => value.GetDouble())];
        Close.Equal(first, samples[index].AsSpan(0, first.Length), 1e-6);
        double mean = samples[index].Average(sample => (double)sample);
        Close.Equal(expected.GetProperty("stdMicrovolts").GetDouble(), Math.Sqrt(samples[index].Average(x => (x - mean) * (x - mean))), 1e-4);
    }
}
