using EegML.Evaluation;
using EegML.Extraction;
using EegML.Features;
using EegML.Pipelines;
using EegML.Preparation;
using EegML.Settings;

namespace EegML.Models;

/// <summary>All of a saved model: eegml/model.json in its zip. A change to it, or to anything in it, needs a new format version.</summary>
internal sealed record ModelDefinition
{
    public required string[] Classes { get; init; }

    /// <summary>What pages call the classes; empty when they go by their labels.</summary>
    public string[] ClassNames { get; init; } = [];

    internal string[] ShownClasses => ClassNames.Length > 0 ? ClassNames : Classes;

    /// <summary>How recordings are read. Where the members of a vote differ, by those that ask least of them.</summary>
    public required SignalPlan Signal { get; init; }

    public required UndecidedZone Undecided { get; init; }

    public required TrainingRecord Training { get; init; }

    public required ModelBranch[] Branches { get; init; }

    /// <summary>What the training people looked like to each branch.</summary>
    public required BranchNorms[] Norms { get; init; }

    public required Envelope Spectrum { get; init; }

    /// <summary>The range of the training people's <see cref="SignalTraits"/>.</summary>
    public required Envelope Traits { get; init; }

    public required GroupSpectrum[] GroupSpectra { get; init; }

    /// <inheritdoc cref="ModelSignal.CheckedHertz"/>
    public int[] CheckedHertz { get; init; } = [];

    /// <summary>The further ways in which members of the vote read a recording.</summary>
    public ModelSignal[] OtherSignals { get; init; } = [];

    /// <summary>The people of the clinic that the model was adapted to, if it was.</summary>
    public LocalReference? Reference { get; init; }

    /// <summary>The regression that adds the vote's log-odds to facts about the person, if there is one.</summary>
    public FactModel? WithFacts { get; init; }

    /// <summary>The limit that decides the verdict, in place of the likeliest class and the undecided zone.</summary>
    public DecisionLimit? Limit { get; init; }

    /// <summary>
    /// Every way of reading. The first lies in this record's own keys, where the first format has it.
    /// </summary>
    internal ModelSignal[] Signals =>
    [
        new()
        {
            Plan = Signal,
            CheckedHertz = CheckedHertz,
            Spectrum = Spectrum,
            Traits = Traits,
            GroupSpectra = GroupSpectra,
        },
        .. OtherSignals,
    ];
}

/// <summary>One member of the vote, from epochs to probabilities.</summary>
internal sealed record ModelBranch
{
    [Within(0, 1.000001)]
    public required double Weight { get; init; }

    public RowLevel Level { get; init; }

    public required IReadOnlyList<Extractor> Features { get; init; }

    public required FittedChain Chain { get; init; }

    public string Name { get; init; } = "";

    /// <summary>Its place in <see cref="ModelDefinition.Signals"/>.</summary>
    [Within(0)]
    public int Signal { get; init; }

    /// <summary>What a score calls it.</summary>
    internal string ShownName => FittedBranch.Shown(Name, Features);
}

/// <summary>
/// What a branch's features were like in training. A network's are raw samples, and its norms are empty.
/// </summary>
internal sealed record BranchNorms
{
    public required Envelope Features { get; init; }

    /// <summary>The mean of the classifier's inputs, from which a feature's contribution is measured.</summary>
    public required double[] Typical { get; init; }
}
