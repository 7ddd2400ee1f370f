using System.Security.Cryptography;
using System.Text;

namespace EegML.App.Hosting;

/// <summary>
/// Lets in only the user who started the app. Any page in their browser, and any user of the machine, can reach a local
/// port. The token starts every path; a cookie would also be sent to other people's servers on other ports.
/// </summary>
internal sealed class Guard
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        + "connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; base-uri 'none'; form-action 'none'";

    private int _ticketUses;

    public string Token { get; } = NewSecret();

    /// <summary>A path that is exchanged for the token, once.</summary>
    public string Ticket { get; } = NewSecret();

    public Task Check(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        Protect(context.Response.Headers);
        if (!IsOwnHost(context) || !IsOwnOrigin(request))
            return Refuse(context, "This request came from another site.");

        string first = request.Path.Value?.Split('/').ElementAtOrDefault(1) ?? "";
        bool isTicket = Same(first, Ticket) && Interlocked.Increment(ref _ticketUses) == 1;
        if (!isTicket && !Same(first, Token))
            return Refuse(context, "Open the whole address that EegML printed when it started.");

        // The pages' addresses are relative, so the first must end in a slash.
        if (isTicket || !request.Path.StartsWithSegments($"/{Token}", out PathString rest) || !rest.HasValue)
        {
            context.Response.Redirect($"/{Token}/");
            return Task.CompletedTask;
        }

        request.PathBase = $"/{Token}";
        request.Path = rest;
        return next(context);
    }

    private static string NewSecret() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    private static bool Same(string given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

    // A stranger's name can be made to resolve to this machine.
    private static bool IsOwnHost(HttpContext context) =>
        context.Request.Host is { Host: "127.0.0.1" or "localhost" } host && host.Port == context.Connection.LocalPort;

    private static bool IsOwnOrigin(HttpRequest request) =>
        request.Headers.Origin.All(origin => origin == $"http://{request.Host}");

    private static void Protect(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    private static Task Refuse(HttpContext context, string message)
    {
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(message);
    }
}
