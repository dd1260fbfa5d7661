using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>What a single cell holds.</summary>
internal static partial class Cells
{
    private static readonly HashSet<string> MissingWords = new(StringComparer.OrdinalIgnoreCase)
    {
        "NA",
        "N/A",
        "N.A.",
        "NaN",
        "-NaN",
        "NaT",
        "<NA>",
        "ND",
        "null",
        "nil",
        "none",
        "missing",
        "\\N",
        "M",
        "MM",
        "#N/A",
        "#NA",
        "#DIV/0!",
        "#VALUE!",
        "#NUM!",
        "#REF!",
    };

    private static readonly SearchValues<char> MissingMarks = SearchValues.Create("*-–—?._");
    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>Whether a cell is empty, is made of marks such as ***, or is a word such as NA.</summary>
    public static bool IsMissing(string cell) =>
        !cell.AsSpan().ContainsAnyExcept(MissingMarks) || (cell.Length <= 7 && MissingWords.Contains(cell));

    /// <summary>Whether a cell is a number, with either decimal mark.</summary>
    public static bool IsNumber(string cell) =>
        Number(cell, decimalComma: false) is not null || Number(cell, decimalComma: true) is not null;

    /// <summary>A number, a date or a time of day: the things that a title or a heading is not.</summary>
    public static bool IsDatum(string cell) =>
        cell.AsSpan().ContainsAnyInRange('0', '9') && (IsNumber(cell) || IsDate(cell) || IsTimeOfDay(cell));

    /// <summary>Whether a cell has letters and no digit, as Ice has. 1O and &lt;0.5 are faulty numbers.</summary>
    public static bool IsWord(string cell) => cell.Any(char.IsLetter) && !cell.Any(char.IsDigit);

    public static bool IsDate(string cell) => DateText.Parse(cell) is not null;

    public static bool IsTimeOfDay(string cell) => ClockText.TimeOfDay(cell) is not null;

    /// <summary>
    /// A finite number. Marks between groups of digits count only where they stand every three places.
    /// </summary>
    public static double? Number(string cell, bool decimalComma)
    {
        NumberFormatInfo format = decimalComma ? Comma : NumberFormatInfo.InvariantInfo;
        bool isNumber =
            double.TryParse(cell, NumberStyles.Float, format, out double value)
            || double.TryParse(PlainSpelling(cell, format), NumberStyles.Float, format, out value);

        // A comma at the end is a delimiter that was left on.
        return isNumber && double.IsFinite(value) && !cell.EndsWith(',') ? value : null;
    }

    /// <summary>A number from zero to a limit, with either decimal mark; otherwise null.</summary>
    public static double? NumberUpTo(string cell, double most)
    {
        double? value = Number(cell, decimalComma: false) ?? Number(cell, decimalComma: true);
        return value >= 0 && value <= most ? value : null;
    }

    /// <summary>Whether at least half of a column's cells pass a test, leaving out the missing.</summary>
    public static bool Mostly(string[][] rows, int column, Func<string, bool> test)
    {
        IEnumerable<string> cells = rows.Where(row => column < row.Length).Select(row => row[column]);
        string[] present = [.. cells.Where(cell => !IsMissing(cell))];
        return present.Length > 0 && 2 * present.Count(test) >= present.Length;
    }

    /// <summary>Rewrites a typeset minus, Fortran's 1.5D+02, and marks between thousands.</summary>
    private static string PlainSpelling(string cell, NumberFormatInfo format)
    {
        string withHyphens = cell.Replace('−', '-').Replace('–', '-');
        string plain = FortranExponent().Replace(withHyphens, "e");
        Match grouped = Grouped().Match(plain);
        if (!grouped.Success)
        {
            return plain;
        }

        string groupMark = grouped.Groups[1].Value;
        return groupMark == format.NumberDecimalSeparator ? plain : plain.Replace(groupMark, "");
    }

    // One to three digits, then groups of three after one and the same mark, then perhaps decimals after another.
    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’ \u00A0\u202F\u2009])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[dD](?=[-+][0-9])")]
    private static partial Regex FortranExponent();
}
