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

    public static bool IsMissing(string cell) =>
        !cell.AsSpan().ContainsAnyExcept(MissingMarks) || (cell.Length <= 7 && MissingWords.Contains(cell));

    public static bool IsNumber(string cell) =>
        Number(cell, decimalComma: false) is not null || Number(cell, decimalComma: true) is not null;

    /// <summary>A number, a date or a time of day: the things that a title or a heading is not.</summary>
    public static bool IsDatum(string cell) =>
        cell.AsSpan().ContainsAnyInRange('0', '9')
        && (IsNumber(cell) || DateText.Parse(cell) is not null || DateText.TimeOfDay(cell) is not null);

    /// <summary>A finite number. Marks between groups of digits count only where they stand every three places.</summary>
    public static double? Number(string cell, bool decimalComma)
    {
        NumberFormatInfo format = decimalComma ? Comma : NumberFormatInfo.InvariantInfo;
        if (!double.TryParse(cell, NumberStyles.Float, format, out double value))
        {
            string plain = FortranExponent().Replace(cell.Replace('−', '-').Replace('–', '-'), "e");
            if (
                Grouped().Match(plain) is { Success: true } grouped
                && grouped.Groups[1].Value != format.NumberDecimalSeparator
            )
            {
                plain = plain.Replace(grouped.Groups[1].Value, "");
            }

            if (!double.TryParse(plain, NumberStyles.Float, format, out value))
            {
                return null;
            }
        }

        // A comma at the end is a delimiter that was left on.
        return double.IsFinite(value) && !cell.EndsWith(',') ? value : null;
    }

    /// <summary>Whether a number shows that its comma, or its point, is the decimal mark. 1,234 and 12 show neither.</summary>
    public static bool? ShowsDecimalComma(string cell) =>
        (Number(cell, decimalComma: false), Number(cell, decimalComma: true)) switch
        {
            (null, not null) => true,
            (not null, null) => false,
            _ => null,
        };

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’ \u00A0\u202F\u2009])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[dD](?=[-+][0-9])")]
    private static partial Regex FortranExponent();
}
