using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>A line under the headings that gives each column's unit, or its statistic, such as Avg or Max.</summary>
internal static partial class UnitsLine
{
    private const string Times =
        @"utc|gmt|ts|rn|y(ea)?rs?|mo(n|nths?)?|d(a?ys?)?|h(ou)?rs?|mn|min(ute)?s?|sec(ond)?s?|hhmm|hh:mm.*";
    private const string Measures =
        @"(kilo|centi|milli)?(met(er|re)|volt|bar)s?|[dm]bar|mb|(?-i:m?V)|kts?|knots?|mph|ft|nmi(le)?|psu|ntu|percent";
    private const string Statistics = "smp|sample|avg|average|mean|max|tot|total|sum|std|wvc";
    private const string Compounds = @"[a-zµμ]{1,5}[23]?(/[a-z]{1,3}\^?[23²³]?|[ .][a-z]{1,3}\^?-[123])+";

    /// <summary>Whether a third of a line's cells are units or statistics, and none is plainly a heading.</summary>
    public static bool Matches(string[] cells)
    {
        bool hasHeading = cells.Any(cell => Headings.IsKnown(cell) && !IsUnit(cell));
        return !hasHeading && 3 * cells.Count(IsUnit) >= cells.Count(cell => cell != "");
    }

    /// <summary>Whether so many of a line's cells are units that it is hardly one of headings.</summary>
    public static bool IsMostlyUnits(string[] cells) => 2 * cells.Count(IsUnit) > cells.Count(cell => cell != "");

    /// <summary>Each column's unit, from the lines between the headings and the data. Empty if it has none.</summary>
    public static string[] Among(IEnumerable<string[]> lines, int width)
    {
        string[][] spanning = [.. lines.Where(cells => cells.Length >= width && cells.Any(IsUnit))];
        string[]? units = spanning.MaxBy(cells => cells.Count(IsUnit));
        return units is null ? [.. Enumerable.Repeat("", width)] : units[..width];
    }

    private static bool IsUnit(string cell) => Headings.IsPlainlyUnit(cell) || UnitOrStatistic().IsMatch(cell);

    // Many of these could also be headings, as min and days could.
    [GeneratedRegex(
        "^(" + Times + "|" + Measures + "|" + Statistics + "|" + Compounds + ")$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitOrStatistic();
}
