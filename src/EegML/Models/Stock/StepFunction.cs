using EegML.Data;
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
        string[] facts = [.. Step.NeededFacts];
        return new([.. Step.OutputNames(InputNames)], Output, InputNames.Length, TakesEpochs: false, FunctionOf(Step))
        {
            Facts = facts,
            FunctionFor = Step is PersonalStep step ? cells => FunctionOf(Bound(step, facts, cells)) : null,
        };
    }

    // A data view has nowhere to put a warning, so a site that cannot be harmonised is refused.
    private static FittedStep Bound(PersonalStep step, string[] facts, string[] cells)
    {
        var row = new PersonFacts("a row", column => [cells[Array.IndexOf(facts, column)]]);
        if (step is SiteMap map && map.UnknownSite(row) is string site)
        {
            throw new EegInputException($"Column '{map.Column}': '{site}' cannot be harmonised, as training had fewer "
                + $"than {CombatStep.LeastPeople} people of it. Leave its rows out, or fit with people of that site.");
        }

        return step.For(row);
    }

    private static Func<ReadOnlyMemory<float>, double[]> FunctionOf(FittedStep step) => row =>
    {
        var output = new double[step.OutputWidth];
        step.Apply(RowKernel.Widen(row.Span), output);
        return output;
    };
}
