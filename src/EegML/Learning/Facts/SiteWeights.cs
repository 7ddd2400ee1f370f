namespace EegML.Learning;

/// <summary>
/// Weights under which no site swamps another. Within a class, the sites that have every class share one half equally,
/// and those that lack a class share the other, so that added controls never outweigh those recorded beside patients.
/// </summary>
internal static class SiteWeights
{
    /// <summary>What each row's person counts for. The mean over the people of a class is 1.</summary>
    public static double[] Of(TrainingSet training, string column)
    {
        // A person who was at several sites counts with the first.
        var people = training.RowsByPerson()
            .Select(rows => new
            {
                Rows = rows,
                Label = training.Labels[rows[0]],
                Site = Data.ClassLabels.Tidy(training.FactsOf(rows[0]).Values(column)[0]).ToUpperInvariant(),
            })
            .ToArray();
        Dictionary<string, bool> hasEveryClass = people.GroupBy(person => person.Site).ToDictionary(
            site => site.Key, site => site.DistinctBy(person => person.Label).Count() == training.ClassCount);
        var weights = new double[training.RowCount];
        foreach (var ofClass in people.GroupBy(person => person.Label))
        {
            var kinds = ofClass.GroupBy(person => person.Site).ToLookup(site => hasEveryClass[site.Key]);
            foreach (var site in kinds.SelectMany(kind => kind))
            {
                double share = 1.0 / kinds.Count / kinds[hasEveryClass[site.Key]].Count();
                double weight = share * ofClass.Count() / site.Count();
                foreach (int row in site.SelectMany(person => person.Rows))
                    weights[row] = weight;
            }
        }

        return weights;
    }
}
