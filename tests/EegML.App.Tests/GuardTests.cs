using System.Net;
using System.Net.NetworkInformation;

namespace EegML.App.Tests;

public sealed class GuardTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public async Task It_listens_on_loopback_only()
    {
        await using RunningApp app = await RunningApp.Start();
        IEnumerable<IPEndPoint> listening = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, listening.Single(point => point.Port == app.Server.Address.Port).Address);
    }

    [Theory]
    [InlineData("")]
    [InlineData("pages/app.js")]
    [InlineData("api/workspace")]
    public async Task Every_request_needs_this_starts_token(string path)
    {
        await using RunningApp app = await RunningApp.Start(), other = await RunningApp.Start();
        Assert.Equal(HttpStatusCode.OK, await Status(app, path));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(app, $"/{path}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Status(app, other.Server.Address.AbsolutePath + path));
    }

    [Fact]
    public async Task The_address_that_the_browser_is_started_with_works_once()
    {
        await using RunningApp app = await RunningApp.Start();
        HttpResponseMessage first = await app.Client.GetAsync(app.Server.OneTimeAddress, Stop);
        Assert.Equal(app.Server.Address.AbsolutePath, first.Headers.Location?.OriginalString);
        Assert.Equal(HttpStatusCode.Forbidden, await Status(app, app.Server.OneTimeAddress.AbsolutePath));
    }

    [Theory]
    [InlineData("Host", "localhost:PORT", HttpStatusCode.OK)]
    [InlineData("Host", "other.example:PORT", HttpStatusCode.Forbidden)]
    [InlineData("Host", "127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:PORT", HttpStatusCode.OK)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "https://other.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Host_and_origin_must_be_its_own(string header, string value, HttpStatusCode expected)
    {
        await using RunningApp app = await RunningApp.Start();
        app.Client.DefaultRequestHeaders.Add(header, value.Replace("PORT", $"{app.Server.Address.Port}"));
        Assert.Equal(expected, await Status(app, "api/workspace"));
    }

    [Theory]
    [InlineData("opened/inner", HttpStatusCode.OK)]
    [InlineData("opened-too", HttpStatusCode.Forbidden)]
    [InlineData("opened/../opened-too", HttpStatusCode.Forbidden)]
    [InlineData("opened/link", HttpStatusCode.Forbidden)]
    public async Task Only_opened_folders_are_listed(string path, HttpStatusCode expected)
    {
        _folder.Write("opened/inner/a.txt", "");
        _folder.Write("opened-too/b.txt", "");
        Directory.CreateSymbolicLink(Path.Combine(_folder.Path, "opened", "link"), "../opened-too");
        await using RunningApp app = await RunningApp.Start(Path.Combine(_folder.Path, "opened"));
        string query = Uri.EscapeDataString(Path.Combine(_folder.Path, path));
        Assert.Equal(expected, await Status(app, $"api/folders/list?path={query}"));
    }

    [Fact]
    public async Task Only_the_studys_own_files_are_served()
    {
        _folder.Write("study/experiment.yaml", "cohort: cohort.csv");
        _folder.Write("study/cohort.csv", "subject,label,file");
        string outside = _folder.Write("outside.txt", "private");
        File.CreateSymbolicLink(Path.Combine(_folder.Path, "study", "link.txt"), outside);
        await using RunningApp app = await RunningApp.Start(Path.Combine(_folder.Path, "study"));
        Assert.Equal(HttpStatusCode.OK, await Status(app, "study/cohort.csv"));
        foreach (string name in (string[])["link.txt", "..%2Foutside.txt", "..%5Coutside.txt", outside])
            Assert.NotEqual(HttpStatusCode.OK, await Status(app, $"study/{name}"));
    }

    [Fact]
    public async Task A_page_without_a_study_says_what_to_do_and_may_load_only_its_own_files()
    {
        await using RunningApp app = await RunningApp.Start();
        await using Tab tab = await chromium.Open(app.Server.Address);
        await tab.Link("3 Evaluate").ClickAsync();
        await tab.Link("Start with a cohort.").WaitForAsync();
        string policy = (await app.Client.GetAsync("", Stop)).Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy);
        Assert.DoesNotMatch(@"http|\*|unsafe", policy);
    }

    public void Dispose() => _folder.Dispose();

    private static async Task<HttpStatusCode> Status(RunningApp app, string path) =>
        (await app.Client.GetAsync(path, Stop)).StatusCode;
}
