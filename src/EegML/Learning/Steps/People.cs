using EegML.Signals;

namespace EegML.Learning;

/// <summary>People, not epochs, are the independent observations, so statistics that choose features are taken over them.</summary>
internal static class People
{
    public static bool HaveOneRowEach(TrainingSet training)
    {
        int[] people = training.People;
        for (int row = 1; row < people.Length; row++)
        {
            if (people[row] <= people[row - 1])
                return people.Distinct().Count() == people.Length;
        }

        return true;
    }

    /// <summary>The same set with one row a person: the mean of that person's rows.</summary>
    public static TrainingSet Means(TrainingSet training) =>
        HaveOneRowEach(training) ? training : Means(training, training.RowsByPerson());

    /// <summary>The same set with the mean of each list of rows.</summary>
    public static TrainingSet Means(TrainingSet training, int[][] people)
    {
        var means = new FeatureMatrix(people.Length, training.Features.Columns);
        for (int person = 0; person < people.Length; person++)
        {
            foreach (int row in people[person])
                Vectors.AddScaled(means[person], training.Features[row], 1.0 / people[person].Length);
        }

        return training with
        {
            Features = means,
            Labels = Array.ConvertAll(people, rows => training.Labels[rows[0]]),
            Groups = Array.ConvertAll(people, rows => training.Groups[rows[0]]),
            People = Array.ConvertAll(people, rows => training.People[rows[0]]),
            Facts = training.Facts is null ? null : Array.ConvertAll(people, rows => training.Facts[rows[0]]),
        };
    }
}
