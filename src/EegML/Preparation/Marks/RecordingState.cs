using EegML.Data;

namespace EegML.Preparation;

/// <summary>What a stretch of a recording is. Where several hold at once, the last in this list names it.</summary>
internal enum RecordingState
{
    Unmarked,
    Awake,
    EyesClosed,
    EyesOpen,
    Task,
    Asleep,
    AfterHyperventilation,
    Photic,
    Hyperventilation,
    Calibration,
    Bad,
}

internal static class RecordingStates
{
    public static string Name(this RecordingState state) => state switch
    {
        RecordingState.EyesClosed => "eyes closed",
        RecordingState.EyesOpen => "eyes open",
        RecordingState.AfterHyperventilation => "after hyperventilation",
        _ => state.ToString().ToLowerInvariant(),
    };

    /// <summary>Whether nothing says that this is other than waking rest with the eyes closed.</summary>
    public static bool MayBeRest(this RecordingState state) => state <= RecordingState.EyesClosed;

    public static RecordingState Of(MarkKind? kind) => kind switch
    {
        MarkKind.Awake => RecordingState.Awake,
        MarkKind.EyesClosed => RecordingState.EyesClosed,
        MarkKind.EyesOpen => RecordingState.EyesOpen,
        MarkKind.Sleep => RecordingState.Asleep,
        MarkKind.Photic => RecordingState.Photic,
        MarkKind.Hyperventilation => RecordingState.Hyperventilation,
        _ => RecordingState.Unmarked,
    };

    /// <summary>The state that a task's name gives. Plain rest is awake, and an unknown name is unmarked.</summary>
    public static RecordingState OfTask(string task, MarkWords words) => Of(words.KindOfTask(task)) switch
    {
        RecordingState.Unmarked when words.Says("rest", task) => RecordingState.Awake,
        RecordingState.Unmarked when words.Says("task", task) => RecordingState.Task,
        var state => state,
    };
}
