using EegML.App.Storage;

namespace EegML.App.Hosting;

/// <summary>What a page is told when something goes wrong.</summary>
/// <param name="Message">What is wrong, and what to do.</param>
/// <param name="Folder">The folder that the user would have to open, if that is the fault.</param>
internal sealed record Failure(string Message, string? Folder);

/// <summary>Turns whatever goes wrong into one message.</summary>
internal static class Failures
{
    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            context.Response.StatusCode = error switch
            {
                NotOpenedException => StatusCodes.Status403Forbidden,
                StaleException => StatusCodes.Status409Conflict,
                EegInputException or BadHttpRequestException => StatusCodes.Status400BadRequest,
                _ => StatusCodes.Status500InternalServerError,
            };
            await context.Response.WriteAsJsonAsync(Of(error));
        }
    }

    public static Failure Of(Exception error) => new(MessageOf(error), (error as NotOpenedException)?.Folder);

    public static string MessageOf(Exception error) => error switch
    {
        EegInputException => ControlNames.In(error.Message),
        NotOpenedException or StaleException or BadHttpRequestException => error.Message,
        IOException or UnauthorizedAccessException =>
            $"{error.Message.TrimEnd('.')}. Check the path, its permissions and the free space.",
        OutOfMemoryException => "There is not enough memory. Close other programs, or pick a simpler recipe.",
        _ => $"EegML failed unexpectedly ({error.GetType().Name}: {error.Message}). Please report it.",
    };
}
