using System.Reflection;
using Microsoft.ML;
using Microsoft.ML.Trainers;

namespace EegML.Learning;

/// <summary>Names the ML.NET estimator that a delegate makes, for the methods and the saved settings.</summary>
internal static class EstimatorNames
{
    /// <summary>Null if the delegate fails, which its first fit then reports.</summary>
    public static string? Of(Func<MLContext, IEstimator<ITransformer>> create)
    {
        try
        {
            return create(new(seed: 0)) is { } estimator ? Of(estimator) : null;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static string Of(IEstimator<ITransformer> estimator)
    {
        Type type = estimator.GetType();
        string name = type.Name.Split('`')[0];
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Microsoft.ML.Data.EstimatorChain<>)
            && Held<IEstimator<ITransformer>[]>(estimator) is { } links)
        {
            return string.Join(" + ", links.Select(Of));
        }

        bool isMeta = estimator is OneVersusAllTrainer or PairwiseCouplingTrainer;
        return isMeta && Held<IEstimator<ITransformer>>(estimator) is { } inner ? $"{name} of {Of(inner)}" : name;
    }

    // ML.NET has no public way to list an estimator's parts. A test fails if an upgrade hides them.
    private static T? Held<T>(object estimator)
        where T : class
    {
        const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;
        return estimator.GetType().GetFields(Hidden).Select(field => field.GetValue(estimator)).OfType<T>()
            .FirstOrDefault();
    }
}
