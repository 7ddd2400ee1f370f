using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace EegML.Data.Tests.Datasets;

/// <summary>A small HTTP server on a free loopback port, which can misbehave in the ways that real ones do.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();

    public LoopbackServer()
    {
        _listener.Start();
        Address = $"http://{_listener.LocalEndpoint}/";
        _ = Task.Run(ServeAsync);
    }

    public string Address { get; }

    public ConcurrentDictionary<string, byte[]> Files { get; } = [];

    /// <summary>Each request's path, and the first byte that it asked for.</summary>
    public ConcurrentQueue<(string Path, int From)> Requests { get; } = [];

    /// <summary>What goes wrong with the next requests, one each.</summary>
    public ConcurrentQueue<Mishap> Mishaps { get; } = [];

    public bool IgnoresRange { get; set; }

    public bool IgnoresIfRange { get; set; }

    public bool StatesLength { get; set; } = true;

    public string? ETag { get; set; } = "\"1\"";

    public string ContentType { get; set; } = "application/octet-stream";

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task ServeAsync()
    {
        for (CancellationToken stop = _stop.Token; ;)
            _ = AnswerAsync(await _listener.AcceptTcpClientAsync(stop), stop);
    }

    private async Task AnswerAsync(TcpClient client, CancellationToken stop)
    {
        using TcpClient owned = client;
        using var reader = new StreamReader(client.GetStream());
        string path = Uri.UnescapeDataString((await reader.ReadLineAsync(stop))!.Split(' ')[1][1..]);
        var headers = new Dictionary<string, string>();
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } line)
            headers[line.Split(": ")[0]] = line.Split(": ")[1];
        int from = headers.TryGetValue("Range", out string? range) ? int.Parse(range[6..^1], CultureInfo.InvariantCulture) : 0;
        Requests.Enqueue((path, from));

        Mishap mishap = Mishaps.TryDequeue(out Mishap? next) ? next : new();
        byte[] file = Files.GetValueOrDefault(path) ?? [];
        if (IgnoresRange || (!IgnoresIfRange && headers.TryGetValue("If-Range", out string? version) && version != ETag))
            from = 0;
        int status = mishap.Status ?? (!Files.ContainsKey(path) ? 404 : from == 0 ? 200 : from < file.Length ? 206 : 416);
        byte[] body = status < 300 ? file[(from + mishap.Shift)..] : [];
        string head = $"HTTP/1.1 {status} Status\r\nConnection: close\r\nContent-Type: {ContentType}\r\n"
            + (StatesLength ? $"Content-Length: {body.Length}\r\n" : "")
            + (ETag is null ? "" : $"ETag: {ETag}\r\n")
            + (mishap.Location is null ? "" : $"Location: {Address}{mishap.Location}\r\n")
            + (status == 206 ? $"Content-Range: bytes {from + mishap.Shift}-{file.Length - 1}/{file.Length}\r\n" : "")
            + (status == 416 ? $"Content-Range: bytes */{file.Length}\r\n" : "");
        await client.GetStream().WriteAsync((byte[])[.. Encoding.ASCII.GetBytes(head + "\r\n"), .. body.Take(mishap.CutAfter)], stop);
        if (mishap.Stalls)
            await Task.Delay(Timeout.Infinite, stop);
    }

    public sealed record Mishap(int? Status = null, int CutAfter = int.MaxValue, bool Stalls = false, int Shift = 0, string? Location = null);
}
