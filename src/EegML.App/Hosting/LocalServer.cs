using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using EegML.App.Screens;
using EegML.App.Storage;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace EegML.App.Hosting;

/// <summary>The app's web server, which only this machine can reach.</summary>
internal sealed class LocalServer : IAsyncDisposable
{
    private const int MostRequestBytes = 16 << 20;

    private readonly WebApplication _web;
    private readonly Guard _guard;
    private readonly Workspace _workspace;

    private LocalServer(WebApplication web, Guard guard, Workspace workspace) =>
        (_web, _guard, _workspace) = (web, guard, workspace);

    /// <summary>The first page, with the token.</summary>
    public Uri Address => new(Root, $"{_guard.Token}/");

    /// <summary>Leads to <see cref="Address"/> once. Other users can see the arguments of a browser.</summary>
    public Uri OneTimeAddress => new(Root, _guard.Ticket);

    private Uri Root => new(_web.Urls.Single());

    /// <param name="folder">A folder of recordings or a study, which the user has thereby opened.</param>
    public static async Task<LocalServer> Start(string? folder)
    {
        var workspace = new Workspace(folder);
        var guard = new Guard();

        // The empty builder reads no settings, so neither a file nor a variable can add another address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { Args = [] });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
        });
        builder.Services.AddRoutingCore()
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1))
            .ConfigureHttpJsonOptions(json => Configure(json.SerializerOptions));

        WebApplication web = builder.Build();
        web.Use(guard.Check).Use(Failures.Explain).UseRouting();
        Map(web, workspace);
        await web.StartAsync();
        return new(web, guard, workspace);
    }

    public Task WaitForStop() => _web.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await _workspace.Jobs.StopAll();
        await _web.StopAsync();
        await _web.DisposeAsync();
    }

    private static void Configure(JsonSerializerOptions json)
    {
        json.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        json.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        json.RespectNullableAnnotations = true;
    }

    private static void Map(WebApplication web, Workspace workspace)
    {
        RouteGroupBuilder api = web.MapGroup("api");
        workspace.Jobs.Map(api);
        FolderPicker.Map(api, workspace);
        CohortScreen.Map(api, workspace);
        RecordingsScreen.Map(api, workspace);
        EvaluateScreen.Map(api, workspace);
        ModelScreen.Map(api, workspace);
        Pages.Map(web, workspace);
    }
}
