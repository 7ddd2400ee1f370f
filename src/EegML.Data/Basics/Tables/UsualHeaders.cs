namespace EegML.Data;

/// <summary>The usual headers of a person's id and label, each with a rank. The lowest is the likeliest.</summary>
internal static class UsualHeaders
{
    public const int None = int.MaxValue;

    /// <summary>Whether a header, as its <see cref="Table.Key"/>, is a usual one for the person's id.</summary>
    public static bool NamesPerson(string key) => SubjectRank(key) != None;

    /// <summary>Whether a header, as its <see cref="Table.Key"/>, is a usual one for the label.</summary>
    public static bool NamesLabel(string key) => LabelRank(key) != None;

    // A plain id may only number the rows, so any header that names a person comes before it.
    public static int SubjectRank(string key) => key switch
    {
        "subject" => 0,
        "subjectid" or "participantid" or "patientid" or "personid" or "subjid" or "subid" => 1,
        "participant" or "subj" or "sub" or "subjects" or "participants" or "pid" or "person" or "caseid"
            or "subjectcode" or "subjectname"
            or "subjectno" or "subjectnumber" or "participantcode" or "participantno"
            or "participantnumber" or "patientcode"
            or "patientno" or "patientnumber" => 2,
        "patient" => 3,
        "id" or "studyid" or "recordid" => 4,
        _ => None,
    };

    public static int LabelRank(string key) => key switch
    {
        "label" or "labels" => 0,
        "group" or "diagnosis" or "dx" or "class" or "classlabel" or "diagnosticgroup" => 1,
        "condition" or "status" or "target" or "category" or "outcome" or "cohort" or "disease" => 2,
        _ => None,
    };
}
