namespace EegML.Data;

/// <summary>Finds the part of a cohort's paths that names the person, from how all of the paths vary.</summary>
internal sealed class PeopleByName
{
    private readonly List<List<RecordingName>> _classes;
    private readonly bool _keepsApart;
    private readonly HashSet<string> _sharedWords;
    private readonly Dictionary<(TokenPlace, TokenPlace), bool> _contests = [];
    private readonly Dictionary<RecordingName, NamedPerson> _people = [];

    /// <param name="names">The names, which have no tokens yet.</param>
    /// <param name="keepsApart">
    /// Whether doubt keeps files apart, as it must where people get verdicts. Otherwise it joins them, which cannot
    /// leak.
    /// </param>
    public PeopleByName(List<RecordingName> names, bool keepsApart)
    {
        NameReader.Read(names);
        _keepsApart = keepsApart;
        _classes = [.. names.GroupBy(name => name.Label).Select(same => same.ToList())];
        _sharedWords =
        [
            .. _classes.SelectMany(own => own.SelectMany(name => name.Tokens, (_, token) => token.Value).Distinct())
                .CountBy(word => word)
                .Where(word => word.Value > 1)
                .Select(word => word.Key),
        ];

        List<NameField?> chosen = _classes.ConvertAll(own => Assign(own, isWholeClass: true));
        JoinClassesOfOnePerson(chosen);
    }

    /// <summary>Some names that were taken for different people's, and may be one person's.</summary>
    public List<RecordingName> Doubtful { get; } = [];

    public NamedPerson this[RecordingName name] => _people[name];

    private NameField? Assign(List<RecordingName> names, bool isWholeClass)
    {
        List<NameField> varying = NameField.Varying(names);
        NameField? chosen = Choose(varying, isWholeClass ? _classes : [names]);
        if (chosen is null)
        {
            names.ForEach(name => _people[name] = NamedPerson.Plain(name.Levels[0]));
            return null;
        }

        // Only the occasion varies among some odd names, as in anna_EC and anna_EO beside p01 and p02.
        if (chosen.IsCircumstance && !isWholeClass && !_keepsApart && names[0].Tokens is [{ } word, ..]
            && word.Place.Order.CompareTo(chosen.Place.Order) < 0)
        {
            names.ForEach(name => _people[name] = NamedPerson.Plain(word.Text));
            return null;
        }

        var person = new PersonField(chosen, names, varying, _sharedWords, _keepsApart);
        var rest = new List<RecordingName>();
        foreach (RecordingName name in names)
        {
            if (person.Of(name) is { } found)
                _people[name] = found;
            else
                rest.Add(name);
        }

        NoteDoubt(chosen, varying);
        if (rest.Count > 0)
            Assign(rest, isWholeClass: false);
        return chosen;
    }

    private NameField? Choose(List<NameField> varying, List<List<RecordingName>> evidence)
    {
        NameField? best = varying.FirstOrDefault();
        foreach (NameField later in varying.Skip(1))
        {
            (TokenPlace, TokenPlace) pair = (best!.Place, later.Place);
            bool isOfAll = evidence == _classes;
            if (!isOfAll || !_contests.TryGetValue(pair, out bool laterWins))
                laterWins = new FieldContest(best.Place, later.Place, evidence).LaterWins(_keepsApart);
            if (isOfAll)
                _contests[pair] = laterWins;
            if (laterWins || IsShelfOf(best, later))
                best = later;
        }

        return best;
    }

    // Large archives shelve people by a piece of their id: 000/00000021/00000021_s004.edf.
    private static bool IsShelfOf(NameField shelf, NameField person) =>
        person.Place.Level == shelf.Place.Level + 1 && person.IsFolder && !shelf.HintsAtPerson
        && person.Entries.TrueForAll(entry => entry.Name.Levels[shelf.Place.Level] is var piece
            && entry.Token.Text.Length >= 2 * piece.Length
            && entry.Token.Text.Contains(piece, StringComparison.OrdinalIgnoreCase)
            && entry.Name.Levels[^1].Contains(entry.Token.Text, StringComparison.OrdinalIgnoreCase));

    // The reading may leak if the person stands before the chosen field after all.
    private void NoteDoubt(NameField chosen, List<NameField> varying)
    {
        if (Doubtful.Count > 0 || chosen.IsCalledPerson)
            return;
        bool IsItsTitle(NameField other) => chosen.Mostly(token => token.IsGlued && token.Before?.Place == other.Place);
        NameField? passedOver = varying.TakeWhile(other => other != chosen)
            .FirstOrDefault(other => !other.IsCircumstance && !IsItsTitle(other));
        RecordingName first = chosen.Entries[0].Name;
        bool followsAnId = first.Tokens.TakeWhile(token => token.Place != chosen.Place)
            .Any(token => token.Kind == TokenKind.Number && NameWords.HintsAtPerson(token.Title));
        bool isOccasion = chosen.IsCircumstance && chosen.Kind != TokenKind.Date;
        if (!isOccasion && (_keepsApart || chosen.HintsAtPerson || (passedOver is null && !followsAnId)))
            return;

        string? group = passedOver is null ? null : first.At(passedOver.Place)?.Value;
        List<RecordingName> alike =
        [
            .. chosen.Entries.Select(entry => entry.Name)
                .Where(name => passedOver is null || name.At(passedOver.Place)?.Value == group)
                .DistinctBy(name => _people[name].Key)
                .Take(3),
        ];
        if (alike.Count > 1)
            Doubtful.AddRange(alike);
    }

    // What all of a class's names share is no person. The one exception is an id of the form that the other
    // classes' people have, on no more files than one of them has: splitting that person would leak.
    private void JoinClassesOfOnePerson(List<NameField?> chosen)
    {
        if (chosen.OfType<NameField>().MinBy(candidate => candidate.Place.Order) is not { IsCircumstance: false } model)
            return;
        int mostFiles = model.Entries.CountBy(entry => _people[entry.Name].Key).Max(person => person.Value);
        foreach (List<RecordingName> names in _classes.Where(names => names.Count <= mostFiles))
        {
            var same = new NameField(model.Place, names);
            bool isSameForm = model.IsFolder ? same.Count == 1 && same.IsFolder && names.Count < FieldContest.Many
                : model.HintsAtPerson ? same.Count == 1 && same.HintsAtPerson
                : model.Count > 2 && !_keepsApart;
            if (!isSameForm || same.Count != 1 || same.Entries.Count < names.Count)
                continue;
            var person = new PersonField(same, names, [], _sharedWords, _keepsApart);
            names.ForEach(name => _people[name] = person.Of(name)!);
            Doubtful.RemoveAll(names.Contains);
        }
    }
}
