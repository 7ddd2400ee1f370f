using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(EegML.App.Tests.Chromium))]

namespace EegML.App.Tests;

/// <summary>One real browser for all tests: the Chromium on the PATH. Without one, they skip.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("EEGML_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => (string[])["chromium", "chromium-browser", "google-chrome"], Path.Combine)
            .FirstOrDefault(File.Exists);

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> _started = new(Launch);

    /// <summary>A new tab of 1280 by 720 at that address.</summary>
    public async Task<Tab> Open(Uri address)
    {
        Assert.SkipWhen(Program is null, "Chromium is not on the PATH.");
        (_, IBrowser browser) = await _started.Value;
        IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1280, Height = 720 } });
        var tab = new Tab(page, address);
        await page.GotoAsync(address.AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (!_started.IsValueCreated)
            return;
        (IPlaywright driver, IBrowser browser) = await _started.Value;
        await browser.CloseAsync();
        driver.Dispose();
    }

    private static async Task<(IPlaywright, IBrowser)> Launch()
    {
        IPlaywright driver = await Playwright.CreateAsync();
        string[] quiet = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Program, Args = quiet }));
    }
}

/// <summary>A tab. On closing, it fails the test if a script failed or anything was asked of another site.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly List<string> _faults = [];

    public Tab(IPage page, Uri address)
    {
        Page = page;
        page.SetDefaultTimeout(60_000);
        page.PageError += (_, error) => _faults.Add(error);
        page.Dialog += (_, dialog) => _faults.Add($"A script opened a dialog: {dialog.Message}");
        page.Request += (_, request) =>
        {
            if (new Uri(request.Url) is { Scheme: not "data" } asked && asked.Authority != address.Authority)
                _faults.Add($"Asked for {asked}");
        };
    }

    public IPage Page { get; }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_faults);
    }
}
