using System.Net.Http.Json;
using System.Text.Json;
using EegML.App.Hosting;

namespace EegML.App.Tests;

/// <summary>The app's server in this process, and a client that acts as one tab.</summary>
internal sealed class RunningApp(LocalServer server) : IAsyncDisposable
{
    public LocalServer Server => server;

    public HttpClient Client { get; } =
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = server.Address };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static async Task<RunningApp> Start(string? folder = null) => new(await LocalServer.Start(folder));

    public async Task<JsonElement> Get(string path) => await Json(await Client.GetAsync($"api/{path}", Stop));

    /// <summary>Asks for a change to the study as it now is.</summary>
    public async Task<JsonElement> Post(string path, object body) =>
        await Json(await Send(path, body, await Revision()));

    public async Task<string?> Revision() => (await Get("workspace")).GetProperty("revision").GetString();

    public async Task<HttpResponseMessage> Send(string path, object body, string? revision = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"api/{path}");
        request.Content = JsonContent.Create(body);
        request.Headers.Add("Study-Revision", revision ?? "");
        return await Client.SendAsync(request, Stop);
    }

    /// <summary>Waits for a job, which must succeed.</summary>
    public async Task<JsonElement> ResultOf(string job)
    {
        JsonElement status;
        while ((status = await Get($"jobs/{job}")).GetProperty("state").GetString() == "running")
            await Task.Delay(20, Stop);
        Assert.True(status.GetProperty("state").GetString() == "done", status.ToString());
        return status.GetProperty("result");
    }

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return server.DisposeAsync();
    }

    private static async Task<JsonElement> Json(HttpResponseMessage response)
    {
        string text = await response.Content.ReadAsStringAsync(Stop);
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonDocument.Parse(text.Length > 0 ? text : "null").RootElement;
    }
}
