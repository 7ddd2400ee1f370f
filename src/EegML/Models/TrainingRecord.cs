using EegML.Preparation;
using EegML.Settings;

namespace EegML.Models;

/// <summary>How the model came about. It holds no path, and ids only as hashes.</summary>
internal sealed record TrainingRecord
{
    public required string Pipeline { get; init; }

    public required string Cohort { get; init; }

    public required int[] ClassSizes { get; init; }

    public required int Seed { get; init; }

    public required string Version { get; init; }

    /// <summary>The pipeline's settings. They stay a document, so that a model opens without its trainer's assembly.</summary>
    public required SettingsNode Recipe { get; init; }

    /// <summary>What grids and searches chose, such as <c>band = 4-7</c>.</summary>
    public required string[] Choices { get; init; }

    /// <summary>The <see cref="SignalSketch"/> of each training recording, in sorted order.</summary>
    public required string[] Sketches { get; init; }

    /// <summary>The hashes of <see cref="TrainingPeople"/>. Models before format 3 have none.</summary>
    public string[] People { get; init; } = [];

    /// <summary>The ages of the patients, if the cohort gave them. Models before format 3 have none.</summary>
    public AgeRange? PatientAges { get; init; }

    /// <summary>What a model calls a cohort: the name of its folder or table.</summary>
    public static string NameOf(Data.Cohort cohort) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(cohort.Path)));
}
