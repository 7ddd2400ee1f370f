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
        if (Outputs.Length == 0 || plan.EpochSamples < 4 || (long)plan.EpochSamples * Outputs.Length > MostEpochValues)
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

    /// <summary>Takes over the block, and returns the one that the caller must dispose.</summary>
    public SignalBlock Apply(SignalBlock block, Action<string, double> report)
    {
        foreach (CleaningKernel kernel in _kernels)
        {
            SignalBlock cleaned = kernel.Apply(block, report);
            if (cleaned != block)
                block.Dispose();
            block = cleaned;
        }

        return block;
    }
}
