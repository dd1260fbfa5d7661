namespace UqNotebooks.Data.Reading;

/// <summary>A column whose heading suggests that it names the tracks, and the name that it gives each row.</summary>
internal sealed class NameColumn(int column, NameColumn.Claim strength, bool namesObjects = false)
{
    private static readonly string[] IdWords = ["ID", "UID", "UUID", "IDENTIFIER"];
    private static readonly string[] IndividualWords = ["INDIVIDUAL", "ANIMAL"];
    private static readonly string[] NumberWords = ["NO", "NR", "NUM", "NUMBER", "CODE", "NAME"];

    /// <summary>Things that have tracks, and the registers in which they are numbered.</summary>
    private static readonly string[] ObjectWords =
    [
        .. IndividualWords,
        .. "TRACK TRAJECTORY TRAJ FLOE BUOY DRIFTER FLOAT TRACER PARTICLE PLATFORM".Split(' '),
        .. "STORM CYCLONE BIRD SHIP VESSEL GLIDER BALLOON COLLAR DEVICE DEPLOYMENT".Split(' '),
        .. "WMO MMSI IMEI PTT SERIAL".Split(' '),
    ];

    // Each name is kept once, and numbered in the order in which the names appear.
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _numberOf = [];
    private readonly List<int> _numberInRow = [];

    /// <summary>What the heading says, with the strongest claim first.</summary>
    public enum Claim
    {
        /// <summary>It identifies an animal, which keeps its name when its tag is changed or used again.</summary>
        Individual,

        /// <summary>It identifies something, as floe_id and SID do.</summary>
        Id,

        /// <summary>It may name something, as buoy and number do.</summary>
        Label,

        /// <summary>It is the word for some other thing that has a track, such as storm.</summary>
        Noun,

        /// <summary>Nothing: the column is the only one left over.</summary>
        Spare,
    }

    /// <summary>Its position in the table, counted from 0.</summary>
    public int Column => column;

    public Claim Strength => strength;

    /// <summary>Whether the heading speaks of a thing that has a track.</summary>
    public bool NamesObjects => namesObjects;

    /// <summary>How many different names it gives.</summary>
    public int Count => _names.Count(name => name != "");

    /// <summary>How many rows have no name.</summary>
    public int Blanks { get; private set; }

    /// <summary>Whether nearly every row has a name of its own, though the heading speaks of no object.</summary>
    public bool CountsRows => !NamesObjects && Count > Blanks && IsNearlyEveryRow(Count + Blanks);

    /// <summary>The name in a row.</summary>
    public string this[int row] => _names[_numberInRow[row]];

    /// <summary>The free columns that could name the tracks, by their headings.</summary>
    public static NameColumn[] Candidates(TextTable table, int[] free)
    {
        NameColumn[] headed = [.. free.Select(i => FromHeading(table, i)).OfType<NameColumn>()];
        if (headed.Length > 0 || free is not [int spare] || !table.HoldsAnything(spare))
        {
            return headed;
        }

        // One spare column names the tracks if it is text, or has no heading to say otherwise.
        bool isText = !table.Mostly(spare, Cells.IsDatum);
        return isText || !table.HasHeadings ? [new(spare, Claim.Spare)] : [];
    }

    /// <summary>Takes the name from the next row.</summary>
    public void Add(string[] cells)
    {
        string name = cells[column];
        if (!_numberOf.TryGetValue(name, out int number))
        {
            number = _names.Count;
            _numberOf.Add(name, number);
            _names.Add(name);
        }

        _numberInRow.Add(number);
        Blanks += name == "" ? 1 : 0;
    }

    /// <summary>Whether it numbers the rows afresh for each object that another column names.</summary>
    public bool CountsRowsOf(NameColumn objects)
    {
        if (NamesObjects || !objects.NamesObjects || objects.IsNearlyEveryRow(objects.Count))
        {
            return false;
        }

        return IsNearlyEveryRow(_numberInRow.Zip(objects._numberInRow).Distinct().Count());
    }

    /// <summary>Whether two columns make the same tracks, under other names.</summary>
    public bool AgreesWith(NameColumn other) => _numberInRow.SequenceEqual(other._numberInRow);

    private static NameColumn? FromHeading(TextTable table, int column)
    {
        string[] words = [.. Headings.WordsOf(table.Names[column]).SelectMany(WithIdApart)];
        bool namesObjects = words.Any(ObjectWords.Contains);
        if (table.Roles[column] == Role.Id || (SaysId(words) && !HoldsFractions(table, column)))
        {
            return new(column, words.Any(IndividualWords.Contains) ? Claim.Individual : Claim.Id, namesObjects);
        }

        if (table.Roles[column] == Role.Label)
        {
            return new(column, Claim.Label, namesObjects);
        }

        bool isObjectAlone = words.Except(NumberWords).ToArray() is [string word] && ObjectWords.Contains(word);
        return isObjectAlone && !HoldsFractions(table, column) ? new(column, Claim.Noun, namesObjects) : null;
    }

    private bool IsNearlyEveryRow(int count) => Count >= 3 && count > 0.9 * _numberInRow.Count;

    private static bool SaysId(string[] words) => words.Length > 0 && IdWords.Contains(words[^1]);

    /// <summary>STORMID is STORM ID, and SID is S ID. GRID, VALID and MID are words.</summary>
    private static string[] WithIdApart(string word)
    {
        if (word is not [_, .., 'I', 'D'] or "MID")
        {
            return [word];
        }

        string stem = word[..^2];
        return stem.Length == 1 || ObjectWords.Contains(stem) ? [stem, "ID"] : [word];
    }

    private static bool HoldsFractions(TextTable table, int column) =>
        table.Mostly(column, cell => Cells.Number(cell, decimalComma: false) is { } value && !double.IsInteger(value));
}
