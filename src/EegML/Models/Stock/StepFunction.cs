using EegML.Learning;
using EegML.Settings;

namespace EegML.MLNet;

[Component("step")]
internal sealed record StepFunction : RowFunction
{
    public required string Output { get; init; }

    public required string[] InputNames { get; init; }

    public required FittedStep Step { get; init; }

    public override RowKernel Bind()
    {
        RequireFit(Step.Takes(InputNames.Length));
        return new([.. Step.OutputNames(InputNames)], Output, InputNames.Length, TakesEpochs: false, row =>
        {
            var output = new double[Step.OutputWidth];
            Step.Apply(RowKernel.Widen(row.Span), output);
            return output;
        });
    }
}
