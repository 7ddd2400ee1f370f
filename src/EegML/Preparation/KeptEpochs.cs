using EegML.Cleaning;
using EegML.Data;

namespace EegML.Preparation;

/// <summary>Where the epochs of a cleaned piece start, in its samples.</summary>
internal static class KeptEpochs
{
    /// <summary>The epochs of the grid that are usable, or those that are not.</summary>
    public static List<int> OnGrid(CleanedPiece piece, SignalPlan plan, bool usable = true) =>
    [
        .. Enumerable.Range(0, piece.Usable.Length).Where(epoch => piece.Usable[epoch] == usable)
            .Select(epoch => piece.Piece.Own.Start.Value + epoch * plan.EpochStep),
    ];

    /// <summary>Epochs laid from the start of each stretch between rejected samples and spoiled epochs.</summary>
    public static List<int> Between(CleanedPiece piece, CleaningLog log, SignalPlan plan)
    {
        int size = plan.EpochSamples;
        IEnumerable<Segment> spoiled = OnGrid(piece, plan, usable: false).Select(start => new Segment(start, size));
        IEnumerable<Segment> rejected = log.Rejections.Select(rejection =>
            Spans.Between(rejection.Samples.Start.Value - piece.Origin, rejection.Samples.End.Value - piece.Origin));

        // An epoch may reach into the next piece only as far as epochs overlap.
        Range own = piece.Piece.Own;
        int end = Math.Min(piece.Piece.Length, own.End.Value + size - plan.EpochStep);
        var starts = new List<int>();
        List<Segment> lost = Spans.Union(spoiled.Concat(rejected));
        foreach (Segment kept in Spans.Without(Spans.Between(own.Start.Value, end), lost))
        {
            for (int start = (int)kept.Start; start + size <= kept.End(); start += plan.EpochStep)
                starts.Add(start);
        }

        return starts;
    }
}
