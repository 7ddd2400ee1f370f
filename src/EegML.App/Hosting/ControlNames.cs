using System.Text.RegularExpressions;

namespace EegML.App.Hosting;

/// <summary>Words a message for a user of the app. The libraries' advice names C# settings.</summary>
internal static partial class ControlNames
{
    private static readonly (string Library, string App)[] Controls =
    [
        ("CohortOptions.Classes", "\"Classes\" on the Cohort page"),
        ("CohortOptions.Label", "the role \"Label\" on the Cohort page"),
        ("CohortOptions.SubjectColumn", "the role \"Person\" on the Cohort page"),
        ("CohortOptions.KeepTogether", "the role \"Family or group\" on the Cohort page"),
        ("CohortOptions.Roles", "the columns' roles on the Cohort page"),
        ("CohortOptions.Task", "\"State\" on the Cohort page"),
        ("MarkSettings.Rest", "the state \"Rest\" on the Cohort page"),
        ("CohortOptions.WithinSubject", "\"A person may have several labels\" on the Cohort page"),
        ("ReadOptions.Rate", "\"Sampling rate\" on the Cohort page"),
        ("ReadOptions.Unit", "\"Unit\" on the Cohort page"),
        ("ReadOptions.Cap", "\"Cap\" on the Cohort page"),
        ("ReadOptions.ChannelNames", "\"Electrode names\" on the Cohort page"),
        ("EegModel.Adapt", "\"Set to this clinic\" on the Model page"),
        ("ScoreBatch.OfPerson", "the fields under \"Score new recordings\""),
        ("AdaptSettings.FalseAlarms", "\"False alarms\""),
        ("Pipeline.Correcting by site", "\"Harmonise the sites\" on the Evaluate page"),
        ("Pipeline.BalancingSites", "\"Balance the sites\" on the Evaluate page"),
        ("EvaluationSettings.SiteColumn", "\"Each site in turn\" on the Evaluate page"),
        ("EvaluationSettings.Permutations", "\"Permutation test\" on the Evaluate page"),
        ("Preprocessing.Cleaning", "the cleaning in the study's experiment.yaml"),
        ("Preprocessing.Clean", "\"Remove artefacts automatically\" on the Evaluate page"),
    ];

    /// <summary>A setting that has no control is named by its flag, which the run's command takes.</summary>
    public static string In(string message)
    {
        foreach ((string library, string app) in Controls)
            message = message.Replace(library, app, StringComparison.Ordinal);
        return FlagNames.In(RegressingOut().Replace(message, "Go by the AUC among people who are alike in it"));
    }

    [GeneratedRegex(@"Take it out of the features with Pipeline\.Correcting for .*?(?=, or match)")]
    private static partial Regex RegressingOut();
}
