using EegML.Cleaning;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>A plan's cleaning steps, bound to its channels and rate. Several threads use it at once.</summary>
internal sealed class CleaningChain
{
    private const int MostEpochValues = 1 << 26;

    private readonly List<CleaningKernel> _kernels = [];

    public CleaningChain(SignalPlan plan)
    {
        Plan = plan;
        SignalLayout layout = plan.InputLayout;
        foreach (CleaningStep step in plan.Cleaning)
        {
            CleaningKernel kernel = Naming(step, () => step.Bind(layout));
            _kernels.Add(kernel);
            if (kernel.Idle is string reason)
                Warnings.Add(new("cleaning-skipped", $"The cleaning step {step.TypeName} was skipped: {reason}."));
            else
                Applied.Add(step);
            SettlingSeconds += kernel.SettlingSeconds;
            layout = kernel.Output;
        }

        Outputs = layout.IndicesWhere(channel => !channel.IsAuxiliary);
        bool isTooShort = !plan.Input.TakesEpochsOf(plan.EpochSamples);
        if (Outputs.Length == 0 || isTooShort || (long)plan.EpochSamples * Outputs.Length > MostEpochValues)
        {
            throw new EegInputException(
                $"An epoch of {Prose.Number(plan.Epochs.Seconds)} s at {Prose.Number(plan.Rate)} Hz holds {plan.EpochSamples} samples of "
                + $"{Outputs.Length} channels; it needs 4 samples or more, and at most {MostEpochValues} values. Choose another epoch length.");
        }

        Layout = new([.. Outputs.Select(channel => layout.Channels[channel].Name)], plan.Rate, plan.EpochSamples);
    }

    public SignalPlan Plan { get; }

    /// <summary>The steps that change the signal.</summary>
    public List<CleaningStep> Applied { get; } = [];

    public List<EegWarning> Warnings { get; } = [];

    public EpochLayout Layout { get; }

    /// <summary>The rows of a cleaned block that go into epochs.</summary>
    public int[] Outputs { get; }

    public double SettlingSeconds { get; }

    /// <summary>Whether a step learns from the recording, and so must see its stretches together.</summary>
    public bool JoinsStretches => _kernels.Exists(kernel => kernel.JoinsStretches);

    public static T Naming<T>(CleaningStep step, Func<T> action)
    {
        try
        {
            return action();
        }
        catch (EegInputException error)
        {
            throw new EegInputException($"Cleaning step {step.TypeName}: {error.Message}", error);
        }
    }

    /// <summary>Replaces each block by its cleaned form. The log counts their samples end to end.</summary>
    public void Apply(SignalBlock[] blocks, CleaningLog log)
    {
        var places = new Range[blocks.Length];
        for (int i = 0, start = 0; i < blocks.Length; start += blocks[i++].Length)
            places[i] = start..(start + blocks[i].Length);
        SignalLayout layout = Plan.InputLayout;
        for (int step = 0; step < _kernels.Count; layout = _kernels[step++].Output)
        {
            if (_kernels[step].JoinsStretches && blocks.Length > 1)
            {
                log.Focus(layout, 0, places);
                ApplyJoined(step, blocks, places, log);
                continue;
            }

            for (int i = 0; i < blocks.Length; i++)
            {
                log.Focus(layout, places[i].Start.Value, [0..blocks[i].Length]);
                blocks[i] = Apply(step, blocks[i], log);
            }
        }
    }

    private void ApplyJoined(int step, SignalBlock[] blocks, Range[] places, CleaningLog log)
    {
        using SignalBlock cleaned = Apply(step, SignalBlock.Join(blocks), log);
        for (int i = 0; i < blocks.Length; i++)
        {
            blocks[i].Dispose();
            blocks[i] = cleaned.Copy(places[i]);
        }
    }

    // Takes over the block, and returns the one that the caller must dispose.
    private SignalBlock Apply(int step, SignalBlock block, CleaningLog log)
    {
        SignalBlock cleaned = _kernels[step].Apply(block, log);
        int channels = _kernels[step].Output.Channels.Count;
        if (cleaned?.ChannelCount != channels || cleaned.Length != block.Length)
        {
            throw new InvalidOperationException($"The cleaning step {Plan.Cleaning[step].TypeName} must return "
                + $"a block of {channels} channels and {block.Length} samples.");
        }

        if (cleaned != block)
            block.Dispose();
        return cleaned;
    }
}
