namespace EegML.App.Hosting;

/// <summary>Words a message for a user of the app. The libraries' advice names C# settings.</summary>
internal static class ControlNames
{
    private static readonly (string Library, string App)[] Controls =
    [
        ("EegModel.Adapt", "\"Set to this clinic\" on the Model page"),
    ];

    /// <summary>A setting that has no control is named by its flag, which the run's command takes.</summary>
    public static string In(string message)
    {
        foreach ((string library, string app) in Controls)
            message = message.Replace(library, app, StringComparison.Ordinal);
        return FlagNames.In(message);
    }
}
