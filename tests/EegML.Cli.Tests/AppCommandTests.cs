using System.Diagnostics;
using EegML.Cli.Commands;
using EegML.Data;

namespace EegML.Cli.Tests;

public sealed class AppCommandTests : IDisposable
{
    // Only so that a fault fails the test and does not hang it.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("eegml-app-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task TheAppAnswersAtThePrintedAddressAndEndsWithItsParent()
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using Process tool = Tool.Start("dotnet", [Tool.Assembly, "app", _folder.FullName, "--no-browser"]);
        try
        {
            var address = new Uri((await tool.StandardOutput.ReadLineAsync(stop).AsTask().WaitAsync(Patience, stop))!);
            Assert.True(address.IsLoopback);
            Assert.Contains("<html", await client.GetStringAsync(address, stop));
            Assert.Contains(_folder.Name, await client.GetStringAsync(new Uri(address, "api/workspace"), stop));
        }
        finally
        {
            tool.Kill(entireProcessTree: false);
        }

        // The app writes to the same pipe, which therefore ends only when the app has.
        Assert.Empty(await tool.StandardOutput.ReadToEndAsync(stop).WaitAsync(Patience, stop));
    }

    [Fact]
    public void AMissingFolderGetsOneMessage()
    {
        string missing = Path.Combine(_folder.FullName, "absent");

        Outcome outcome = Tool.InNewProcess(["app", missing, "--no-browser"]);

        Assert.Equal(1, outcome.Status);
        Assert.Empty(outcome.Output);
        Assert.Equal($"error: {missing}: there is no such folder. Check the path.", outcome.Errors.TrimEnd());
    }

    [Fact]
    public void AMissingOrOlderWebRuntimeIsNamed()
    {
        void Require() => AppCommand.RequireWebRuntime(_folder.FullName);

        Assert.Contains("ASP.NET Core Runtime", Assert.Throws<EegInputException>(Require).Message);
        _folder.CreateSubdirectory("shared/Microsoft.AspNetCore.App/8.0.10");
        Assert.Throws<EegInputException>(Require);
        _folder.CreateSubdirectory($"shared/Microsoft.AspNetCore.App/{Environment.Version}");
        Assert.Null(Record.Exception(Require));
    }

    [Fact]
    public void TheOtherCommandsNeedNoWebRuntime()
    {
        string settings = File.ReadAllText(Path.ChangeExtension(Tool.Assembly, "runtimeconfig.json"));

        Assert.DoesNotContain("AspNetCore", settings);
    }
}
