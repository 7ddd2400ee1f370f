namespace EegML.Studies.Tables;

/// <summary>A test with these rates, used where the condition is so common.</summary>
internal sealed record TestRates(double Sensitivity, double Specificity, double Prevalence)
{
    /// <summary>The positive predictive value; NaN if no verdict is positive.</summary>
    public double Ppv => TruePositives / (TruePositives + FalsePositives);

    /// <summary>The negative predictive value; NaN if no verdict is negative.</summary>
    public double Npv => TrueNegatives / (TrueNegatives + (1 - Sensitivity) * Prevalence);

    private double TruePositives => Sensitivity * Prevalence;

    private double FalsePositives => (1 - Specificity) * (1 - Prevalence);

    private double TrueNegatives => Specificity * (1 - Prevalence);

    /// <summary>For someone who would act at this risk (Vickers and Elkin 2006).</summary>
    public double NetBenefit(double threshold) => TruePositives - FalsePositives * threshold / (1 - threshold);
}
