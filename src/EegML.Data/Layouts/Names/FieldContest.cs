namespace EegML.Data;

/// <summary>
/// Decides which of two fields of a cohort's names is the person. The earlier one is, unless the names show that it
/// is something that many people share: a group, a site, a visit or a date. Taking too coarse a field pools people,
/// which costs power. Taking too fine a one puts a person on both sides of a split, so doubt favours the earlier.
/// </summary>
internal sealed class FieldContest
{
    /// <summary>Fewer values than this may be groups, sites or visits. This many are taken for people.</summary>
    public const int Many = 6;

    private readonly NameField _first;
    private readonly NameField _later;
    private readonly NameField _firstEverywhere;
    private readonly bool _hasClasses;
    private readonly bool _holdsInEveryClass;
    private readonly bool _firstIsConstantInAClass;
    private readonly int _pairs;

    public FieldContest(TokenPlace first, TokenPlace later, List<List<RecordingName>> classes)
    {
        // Classes may come from different archives, so only those in which both fields vary are evidence.
        List<List<RecordingName>> alike = classes.FindAll(names =>
            new NameField(first, names).Count > 1 && new NameField(later, names).Count > 1);
        _first = new(first, alike.SelectMany(names => names));
        _later = new(later, alike.SelectMany(names => names));
        _firstEverywhere = new(first, classes.SelectMany(names => names));
        _hasClasses = classes.Count > 1;
        _holdsInEveryClass = alike.Count == classes.Count;
        _firstIsConstantInAClass = classes.Except(alike).Any(names => new NameField(later, names).Count > 1);
        _pairs = _first.PairsWith(_later);
    }

    // People belong to one class, while sessions and conditions are found in all.
    private bool FirstKeepsToClass => _hasClasses && !_firstEverywhere.IsSharedByClasses();

    private bool LaterKeepsToClass => _hasClasses && _holdsInEveryClass && !_later.IsSharedByClasses();

    private bool LaterHasEnough => _later.Count >= Math.Min(_first.Count, Many);

    private bool AreCrossed => 2 * _pairs >= 3 * Math.Max(_first.Count, _later.Count);

    // As in AD_01 or ins1.
    private bool LaterNumbersFirst => _first.Kind == TokenKind.Word && _later.Kind == TokenKind.Number
        && _later.Mostly(token => token.Before?.Place == _first.Place);

    private bool IsOneWord => LaterNumbersFirst && _later.Mostly(token => token.IsGlued);

    /// <summary>Whether the later field is the person rather than the first.</summary>
    /// <param name="keepsApart">Whether doubt should keep files apart, as when each person gets a verdict.</param>
    public bool LaterWins(bool keepsApart)
    {
        if (_first.Kind == TokenKind.Word && _first.IsCircumstance)
            return true;
        if (_later.IsCircumstance)
            return false;
        if (_first.IsCircumstance || AreYearsOrMonths())
            return keepsApart || LaterOutranksCircumstance();
        if (_first.IsCalledPerson)
            return false;
        if (_later.IsCalledPerson && (_later.Count >= _first.Count || _first.Count < Many))
            return true;
        if (LaterKeepsToClass && !FirstKeepsToClass && AreCrossed && LaterHasEnough)
            return true;
        if (FirstHoldsNamedPeople() && (keepsApart || (LaterKeepsToClass && !FirstKeepsToClass && !AreBareNumbers())))
            return true;
        if (!keepsApart && FirstNumbersRecordings())
            return true;
        if (IsOneWord && _first.Count < Many && _later.Mostly(token => token.Text.Length > 1))
            return true;
        if (keepsApart && !_first.IsFolder && !_first.HintsAtPerson && MayBeGroups())
            return true;
        return _later.Count > _first.Count && !FirstStandsAgainstMoreValues();
    }

    // Each ward or doctor has several names below it, and these do not come again under the others.
    private bool FirstHoldsNamedPeople() => !_first.HintsAtPerson
        && _later.Mostly(token => IsWordy(token) || (token.Kind == TokenKind.Number && token.Title is "p" or "pt"))
        && 2 * _later.Count >= 3 * _first.Count && !AreCrossed;

    private static bool IsWordy(NameToken token) => token.Text.Length > 1 && token.Text.All(char.IsLetter);

    private bool AreBareNumbers() => _first.IsFolder
        && _first.Entries.TrueForAll(entry => FileNames.IsNumber(entry.Name.Levels[_first.Place.Level]));

    // In 0001_anna and 0002_anna each file has a number of its own, and the name after it comes again.
    private bool FirstNumbersRecordings()
    {
        bool isSerial = !_first.HintsAtPerson && 5 * _first.Count > 4 * _first.Entries.Count
            && _first.Mostly(token => token.Text.AsSpan().ContainsAnyInRange('0', '9'));

        // Short numbers may be ages or scores, and words with many files each may be diagnoses.
        bool isName = LaterKeepsToClass && _later.Mostly(token => token.Kind == TokenKind.Word || token.Text.Length > 2)
            && _later.Entries.Count < Many * _later.Count;
        bool isWordy = _later.Mostly(IsWordy);
        bool comesAgain = isWordy || _later.HintsAtPerson ? _later.Count < _first.Count : _later.Recurs;
        return isSerial && comesAgain && _later.Count >= Many && (isName || _later.HintsAtPerson);
    }

    private bool MayBeGroups() =>
        _first.Count < Many || IsOneWord || (LaterNumbersFirst && _later.Count >= _first.Count);

    private bool AreYearsOrMonths()
    {
        static bool IsYear(NameToken? token) => token is { Kind: TokenKind.Number }
            && token.Text is ['1', '9', > '7', _] or ['2', '0', < '4', _];
        static bool IsMonth(NameToken token) => IsYear(token.Before) && token.Text is ['0', _] or "10" or "11" or "12";
        return !FirstKeepsToClass && !_first.HintsAtPerson
            && _first.Entries.TrueForAll(entry => IsYear(entry.Token) || (_first.IsFolder && IsMonth(entry.Token)));
    }

    private bool LaterOutranksCircumstance()
    {
        if (FirstKeepsToClass && AreCrossed && _first.Count >= Many && !LaterKeepsToClass && !_later.HintsAtPerson)
            return false;
        if (_later.HintsAtPerson || LaterKeepsToClass || _later.Count > _first.Count)
            return !(FirstKeepsToClass && _first.Count >= Many && LaterStartsAfresh());
        return LaterHasEnough && !LaterStartsAfresh();
    }

    // Pieces of one day's recording are numbered from 1 on every day.
    private bool LaterStartsAfresh()
    {
        int starts = _later.Entries.Where(entry => entry.Token is { Kind: TokenKind.Number, Value: "1" })
            .DistinctBy(entry => entry.Name.At(_first.Place)?.Value)
            .Count();
        return !_later.HintsAtPerson && 3 * starts >= 2 * _first.Count;
    }

    private bool FirstStandsAgainstMoreValues()
    {
        if (IsOneWord)
            return FirstKeepsToClass && _first.Count >= Many && _first.Mostly(token => token.Text.Length > 2);
        if (_first.Count >= Many)
            return true;
        if (_first.HintsAtPerson)
            return !_later.HintsAtPerson;

        bool hasLargeGroups = _pairs >= Many * _first.Count;
        if (FirstKeepsToClass)
        {
            // A few large groups whose files all have names of their own are batches or subgroups.
            bool areGroups = hasLargeGroups && (!AreCrossed || _firstIsConstantInAClass);
            return !areGroups && (!_firstIsConstantInAClass || _first.IsFolder);
        }

        // Each class may number its people's folders from 1.
        int folders = _first.Entries.DistinctBy(entry => (entry.Name.Label, entry.Token.Value)).Count();
        return AreBareNumbers() && !_later.HintsAtPerson && (folders >= Many || !hasLargeGroups);
    }
}
