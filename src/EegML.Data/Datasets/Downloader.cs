using System.Globalization;
using System.Net;
using System.Net.Http.Headers;

namespace EegML.Data.Datasets;

/// <summary>Downloads files over HTTP, carrying on after a break.</summary>
internal sealed class Downloader : IDisposable
{
    private readonly HttpClient _client;
    private readonly FetchLimits _limits;
    private readonly byte[] _buffer = new byte[256 << 10];
    private bool _hasConnected;

    public Downloader(Uri source, FetchLimits limits)
    {
        _limits = limits;
        _client = new(new SocketsHttpHandler { UseProxy = !source.IsLoopback, MaxAutomaticRedirections = 10 }) { Timeout = Timeout.InfiniteTimeSpan };
        _client.DefaultRequestHeaders.UserAgent.ParseAdd("EegML");
    }

    public static EegInputException Differs(DatasetFile file, string how) => new(
        $"{file.Address}: {how}, and was not kept. Fetch again. If this repeats, the file on the server is not the one that the description names.");

    /// <summary>Completes the part. The report gets the bytes at hand and the file's size, if that is known.</summary>
    public async Task DownloadAsync(DatasetFile file, PartFile part, Action<long, long?> report, CancellationToken cancellation)
    {
        for (long most = part.Length, failures = 0; ;)
        {
            try
            {
                await TryAsync(file, part, report, cancellation).ConfigureAwait(false);
                return;
            }
            catch (BreakException broken)
            {
                // A server that starts again each time must beat its best to count as progress, or this would never end.
                (failures, most) = part.Length > most ? (0, part.Length) : (failures + 1, most);
                if (failures >= _limits.Tries)
                {
                    throw new EegInputException($"{file.Address}: the download failed {failures} times ({broken.Message.TrimEnd('.')}). "
                        + "Check the connection and fetch again; what has arrived is kept.", broken);
                }

                await Task.Delay(_limits.Pause * Math.Pow(2, Math.Max(failures - 1, 0)), cancellation).ConfigureAwait(false);
            }
        }
    }

    public void Dispose() => _client.Dispose();

    private static string? VersionOf(HttpResponseMessage response) => response.Headers.ETag is { IsWeak: false } tag
        ? tag.Tag
        : response.Content.Headers.LastModified?.ToString("r", CultureInfo.InvariantCulture);

    private static void CheckAnswer(DatasetFile file, HttpResponseMessage response)
    {
        string status = $"the server answered {(int)response.StatusCode} {response.ReasonPhrase}".TrimEnd();
        if (response.StatusCode is >= HttpStatusCode.InternalServerError or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests)
            throw new BreakException(status);
        if (response.StatusCode is not (HttpStatusCode.OK or HttpStatusCode.PartialContent))
            throw new EegInputException($"{file.Address}: {status}. The data set may have moved; a description of your own can name a mirror.");
        if (response.Content.Headers.ContentType?.MediaType == "text/html" && Path.GetExtension(file.Path) is not (".html" or ".htm"))
            throw new EegInputException(
                $"{file.Address}: the server sent a web page in place of the file. Check whether the network needs a sign-in.");
    }

    private async Task TryAsync(DatasetFile file, PartFile part, Action<long, long?> report, CancellationToken cancellation)
    {
        if (part.Length > 0 && part.Length == file.Bytes)
            return;

        // With neither a checksum nor a version, nothing would notice halves of two different files.
        long start = file.Sha256 is not null || part.Version is not null ? part.Length : 0;
        using var request = new HttpRequestMessage(HttpMethod.Get, file.Address);
        if (start > 0)
        {
            request.Headers.Range = new(start, null);
            request.Headers.IfRange = file.Sha256 is null && RangeConditionHeaderValue.TryParse(part.Version, out var version) ? version : null;
        }

        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ValueTask<HttpResponseMessage> Send() => new(_client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token));
        using HttpResponseMessage response = await Await(file, Send, silence, cancellation).ConfigureAwait(false);
        _hasConnected = true;

        ContentRangeHeaderValue? range = response.Content.Headers.ContentRange;
        bool isPartial = response.StatusCode == HttpStatusCode.PartialContent;
        bool isUnsatisfied = start > 0 && response.StatusCode == HttpStatusCode.RequestedRangeNotSatisfiable;
        if (isUnsatisfied && range?.Length == start)
            return;
        bool hasChanged = start > 0 && file.Sha256 is null && (VersionOf(response) ?? part.Version) != part.Version;
        if (isUnsatisfied || (isPartial && (range?.From != start || hasChanged)))
        {
            part.Delete();
            throw new BreakException("the server sent another part of the file than was asked for");
        }

        CheckAnswer(file, response);
        long? size = (isPartial ? range!.Length : response.Content.Headers.ContentLength) ?? file.Bytes;
        if (file.Bytes is not null && size != file.Bytes)
            throw Differs(file, $"has {size} bytes, not {file.Bytes}");
        if (!isPartial || start == 0)
            part.Restart(VersionOf(response));
        using Stream body = await response.Content.ReadAsStreamAsync(cancellation).ConfigureAwait(false);
        await ReceiveAsync(file, part, size, () => Await(file, () => body.ReadAsync(_buffer, silence.Token), silence, cancellation), report)
            .ConfigureAwait(false);
    }

    private async Task ReceiveAsync(DatasetFile file, PartFile part, long? size, Func<ValueTask<int>> read, Action<long, long?> report)
    {
        long limit = file.Bytes ?? _limits.Bytes, length = part.Length;
        using (Stream output = _limits.Append(part.Path))
        {
            while (!(size > limit) && await read().ConfigureAwait(false) is > 0 and int count && (length += count) <= limit)
            {
                output.Write(_buffer, 0, count);
                report(length, size);
            }
        }

        if (length > limit || size > limit)
        {
            part.Delete();
            throw Differs(file, $"has more than {limit} bytes");
        }

        if (length < size)
            throw new BreakException($"the connection ended after {length} of {size} bytes");
    }

    // Only the network's failures are caught here; the disk's keep their own message.
    private async ValueTask<T> Await<T>(DatasetFile file, Func<ValueTask<T>> step, CancellationTokenSource silence, CancellationToken cancellation)
    {
        try
        {
            silence.CancelAfter(_limits.Silence);
            return await step().ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(file, error);
        }
    }

    private Exception Explain(DatasetFile file, Exception error) => error switch
    {
        OperationCanceledException =>
            new BreakException(FormattableString.Invariant($"the server sent nothing for {_limits.Silence.TotalSeconds} s")),
        HttpRequestException
        {
            HttpRequestError: HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError or HttpRequestError.ProxyTunnelError
                or HttpRequestError.SecureConnectionError,
        } when !_hasConnected => new EegInputException($"Cannot reach {file.Address.Authority} ({error.GetBaseException().Message.TrimEnd('.')}). "
            + "Check that this computer is online and, if it needs a proxy, that HTTPS_PROXY names it. Then fetch again.", error),
        _ => new BreakException(error.GetBaseException().Message),
    };

    /// <summary>A failure that another try may get past.</summary>
    private sealed class BreakException(string message) : Exception(message);
}
