namespace EegML.Data;

/// <summary>Why someone whom a cohort lists is not among its subjects, in the order in which it is asked.</summary>
internal enum OmissionKind
{
    OtherClass,

    /// <summary>A column with the role <see cref="ColumnRole.LeftOut"/> says so.</summary>
    Stated,
    NoEeg,
    Unselected,
    NoLabel,
}

/// <summary>Someone who was passed over before any recording was opened.</summary>
/// <param name="Id">The id that they would have had as a subject.</param>
/// <param name="Person">Their own id.</param>
/// <param name="Label">Their class, if any.</param>
/// <param name="Kind">The kind of reason.</param>
/// <param name="Reason">The reason in a few words, which may be the user's.</param>
internal sealed record Omission(string Id, string Person, string? Label, OmissionKind Kind, string Reason);
