using EegML;
using EegML.App.Hosting;
using EegML.Cli;

Icu.AllowMissing();

// 'eegml app' has checked the arguments. A double click gives none, or the folder that was dropped on the program.
bool opensBrowser = !args.Contains("--no-browser");
bool hasParent = args.Contains("--until-input-ends");
string? folder = args.FirstOrDefault(argument => !argument.StartsWith("--", StringComparison.Ordinal));
if (opensBrowser && !hasParent && OwnWindow.TryRestartInOne(args))
    return 0;
try
{
    await using LocalServer server = await LocalServer.Start(folder);
    Console.WriteLine(server.Address);
    Console.Error.WriteLine("EegML is running at that address. Keep this window open; Ctrl-C stops it.");
    Console.Error.WriteLine(Product.Disclaimer);
    if (opensBrowser && !Browser.TryOpen(server.OneTimeAddress))
        Console.Error.WriteLine("No browser could be started. Open the address in one.");
    Task inputEnded = hasParent ? Console.OpenStandardInput().CopyToAsync(Stream.Null) : Task.Delay(Timeout.Infinite);
    await Task.WhenAny(server.WaitForStop(), inputEnded);
    return 0;
}
catch (Exception error)
{
    Console.Error.WriteLine($"error: {Failures.MessageOf(error)}");
    OwnWindow.KeepOpen();
    return 1;
}
