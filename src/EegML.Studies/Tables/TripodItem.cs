using EegML.Evaluation;
using EegML.Settings;

namespace EegML.Studies.Tables;

/// <summary>
/// The page tripod.html, which says for each item of TRIPOD+AI where the report answers it, or that the author must.
/// An outside test makes it too.
/// </summary>
[Component("tripod")]
public sealed record TripodItem : StudyItem
{
    // The page is made from the finished report, when the results are saved.
    internal override Func<Findings, StudyOutput>? Begin(StudyRun study) => null;
}
