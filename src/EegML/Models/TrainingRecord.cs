using EegML.Preparation;
using EegML.Settings;

namespace EegML.Models;

/// <summary>How the model came about. It names no person and no path.</summary>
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
}
