namespace EegML.Data;

/// <summary>What a column of a cohort is for.</summary>
public enum ColumnRole
{
    /// <summary>Whose recording it is.</summary>
    Person,

    /// <summary>People who stay on one side of every split, such as a family.</summary>
    Group,

    /// <summary>The class.</summary>
    Label,

    /// <summary>Where the recording was made.</summary>
    Site,

    /// <summary>What the person did, by which recordings can be chosen.</summary>
    Task,

    /// <summary>The visit, by which recordings can be chosen.</summary>
    Session,

    /// <summary>The recording.</summary>
    File,

    /// <summary>How to read the file: its rate, unit, channel names or variable.</summary>
    Reading,

    /// <summary>Something else that is known, such as age. It is tested as a confound, and is no feature.</summary>
    Fact,

    /// <summary>A ready feature.</summary>
    Feature,

    /// <summary>Nothing reads it.</summary>
    Ignored,

    /// <summary>Why a person is left out. Those whose cells are empty stay in.</summary>
    LeftOut,
}

/// <summary>What kind of values a column holds.</summary>
public enum ColumnType
{
    /// <summary>Names or codes, in no order.</summary>
    Category,

    /// <summary>Numbers that measure something.</summary>
    Quantity,

    /// <summary>Days.</summary>
    Date,
}

/// <summary>One column of a cohort.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Role">What it is for.</param>
/// <param name="Type">What kind of values it holds.</param>
/// <param name="IsStated">Whether the user said so. Otherwise it was told from the header and the values.</param>
public sealed record CohortColumn(string Name, ColumnRole Role, ColumnType Type, bool IsStated);
