using EegML.Extraction;
using EegML.Learning;
using EegML.Pipelines;

namespace EegML.Models;

/// <summary>Gives a model that harmonises sites the site of a clinic's healthy people.</summary>
internal static class LocalSite
{
    public const string UnknownCode = "site-not-harmonised";

    /// <summary>Whether someone has no site that training met, in a model that harmonises.</summary>
    public static bool IsNeeded(FittedPipeline pipeline, IEnumerable<PersonFacts> people)
    {
        static bool Knows(SiteMap map, PersonFacts person) => person.Find(map.Column) is [string site]
            && Array.Exists(map.Sites, known => PersonFacts.AreSame(known.Name, site));
        IEnumerable<SiteMap> maps = pipeline.Branches.SelectMany(branch => branch.Chain.Steps).OfType<SiteMap>();
        return maps.Any(map => people.Any(person => !Knows(map, person)));
    }

    public static FittedPipeline Estimated(ModelScorer scorer, IEnumerable<SubjectFeatures[]> healthy)
    {
        FittedChain Chain(FittedBranch branch) => branch.Chain.WithSite(
            [.. healthy.Select(readings => (scorer.Rows(branch.Table, readings), ModelScorer.FactsOf(readings)))]);
        FittedPipeline pipeline = scorer.Pipeline;
        return pipeline with { Branches = [.. pipeline.Branches.Select(one => one with { Chain = Chain(one) })] };
    }

    /// <summary>A branch as it was before any such estimate.</summary>
    public static ModelBranch Without(ModelBranch branch)
    {
        static FittedStep AsTrained(FittedStep step) => step is SiteMap map ? map with { Local = null } : step;
        return branch with { Chain = branch.Chain with { Steps = Array.ConvertAll(branch.Chain.Steps, AsTrained) } };
    }
}
