namespace EegML.Features;

internal static class ComplexityComponents
{
    public static Type[] All =>
    [
        typeof(ApproximateEntropyExtractor),
        typeof(BoxCountingDimensionExtractor),
        typeof(DetrendedFluctuationExtractor),
        typeof(HiguchiDimensionExtractor),
        typeof(HurstDimensionExtractor),
        typeof(HurstExtractor),
        typeof(KatzDimensionExtractor),
        typeof(LempelZivExtractor),
        typeof(LogEnergyEntropyExtractor),
        typeof(PermutationEntropyExtractor),
        typeof(PetrosianDimensionExtractor),
        typeof(SampleEntropyExtractor),
        typeof(ShannonEnergyEntropyExtractor),
        typeof(ShannonEntropyExtractor),
        typeof(SvdEntropyExtractor),
    ];
}
