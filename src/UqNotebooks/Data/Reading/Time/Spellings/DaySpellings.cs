using System.Text.RegularExpressions;

namespace UqNotebooks.Data.Reading;

/// <summary>The ways of writing a day. Each is known by how many digits its numbers have, and by its word.</summary>
internal static partial class DaySpellings
{
    /// <param name="text">A cell, less its time of day.</param>
    /// <param name="hasClock">Whether it had a time of day, without which plain digits are a number.</param>
    public static DateText? Read(string text, bool hasClock)
    {
        if (!DateLetters().IsMatch(text) || (!hasClock && Cells.IsNumber(text)))
        {
            return null;
        }

        string[] parts = [.. NumberOrWord().Matches(text).Select(match => match.Value).Where(TellsTheDate)];
        string[] numbers = [.. parts.Where(part => char.IsAsciiDigit(part[0]))];
        string[] words = [.. parts.Where(part => !char.IsAsciiDigit(part[0]))];
        if (words.Length > 0)
        {
            return words.Length == 1 ? WithWord(numbers, words[0], wordIsFirst: parts[0] == words[0]) : null;
        }

        // Numbers with only blanks or commas between them are cells of their own.
        bool areSeparateCells = text.Trim().AsSpan().ContainsAny(" \t,");
        return areSeparateCells ? null : InNumbers(numbers, hasPoints: text.Contains('.'));
    }

    /// <summary>Three numbers, of which the middle one is the day or the month.</summary>
    public static DateText InAnyOrder(string first, string second, string third)
    {
        double dayFirst = CalendarTime.Seconds(Year(third), month: Whole(second), day: Whole(first));
        double monthFirst = CalendarTime.Seconds(Year(third), month: Whole(first), day: Whole(second));
        var date = new DateText(dayFirst, monthFirst, ShortYear: third.Length == 2);
        return date.ShortYear ? date with { YearFirst = WithYearFirst(first, Whole(second), third) } : date;
    }

    private static bool TellsTheDate(string part) =>
        part is not ("st" or "nd" or "rd" or "th") && !CalendarTime.IsWeekday(part);

    private static DateText? InNumbers(string[] numbers, bool hasPoints) =>
        numbers switch
        {
            // 20200130
            [{ Length: 8 } digits] => new DateText(FixedWidthDates.Compact(digits)),

            // 2020/1/30
            [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => Known(year, Whole(month), Whole(day)),

            // 30.01.2020, 1/30/20 or 20/01/30
            [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } third] => InAnyOrder(
                first,
                second,
                third
            ),

            // 20/1/3, but not the version 20.1.3
            [{ Length: 2 } year, { Length: <= 2 } month, { Length: 1 } day] when !hasPoints => OnlyYearFirst(
                year,
                month,
                day
            ),

            // 2020-01
            [{ Length: 4 } year, { Length: <= 2 } month] => Known(year, Whole(month), day: 1),

            // 01/2020
            [{ Length: <= 2 } month, { Length: 4 } year] => Known(year, Whole(month), day: 1),
            _ => null,
        };

    private static DateText? WithWord(string[] numbers, string word, bool wordIsFirst)
    {
        bool marksMonth = word is "M" or "m";
        bool marksQuarter = word is "Q" or "q";
        int namedMonth = CalendarTime.Month(word);
        return numbers switch
        {
            // 2020M01
            [{ Length: 4 } year, { Length: <= 2 } month] when marksMonth => Known(year, Whole(month), day: 1),

            // 2020Q1
            [{ Length: 4 } year, { Length: 1 } quarter] when marksQuarter => StartOfQuarter(year, quarter),

            // Q1 2020
            [{ Length: 1 } quarter, { Length: 4 } year] when marksQuarter => StartOfQuarter(year, quarter),

            // 2020 Jan 30
            [{ Length: 4 } year, { Length: <= 2 } day] => Known(year, namedMonth, Whole(day)),

            // 30-Jan-20 or 20-Jan-30
            [{ Length: 2 } first, { Length: 2 } last] when !wordIsFirst => AroundMonth(first, namedMonth, last),

            // 30-Jan-2020 or Jan 30, 2020
            [{ Length: <= 2 } day, { Length: 2 or 4 } year] => Known(year, namedMonth, Whole(day)),

            // Jan 2020
            [{ Length: 2 or 4 } year] => Known(year, namedMonth, day: 1),
            _ => null,
        };
    }

    private static DateText StartOfQuarter(string year, string quarter) => Known(year, 3 * Whole(quarter) - 2, day: 1);

    private static DateText Known(string year, int month, int day)
    {
        double seconds = CalendarTime.Seconds(Year(year), month, day);
        return new(seconds, seconds, ShortYear: year.Length == 2);
    }

    private static DateText AroundMonth(string first, int month, string last) =>
        Known(year: last, month, day: Whole(first)) with
        {
            YearFirst = WithYearFirst(first, month, last),
        };

    private static DateText OnlyYearFirst(string year, string month, string day) =>
        new(double.NaN, double.NaN, ShortYear: true) { YearFirst = WithYearFirst(year, Whole(month), day) };

    private static double WithYearFirst(string year, int month, string day) =>
        year.Length == 2 ? CalendarTime.Seconds(Year(year), month, Whole(day)) : double.NaN;

    private static double Year(string digits) =>
        digits.Length == 2 ? CalendarTime.FullYear(Whole(digits)) : Whole(digits);

    private static int Whole(string digits) => FixedWidthDates.Whole(digits);

    // A comma may stand only before a blank, as in "May 1, 2020": 2020,5,1 is three cells.
    [GeneratedRegex(@"^[0-9A-Za-z\s](?:[0-9A-Za-z./\s-]|,(?=\s))*$")]
    private static partial Regex DateLetters();

    [GeneratedRegex("[0-9]+|[A-Za-z]+")]
    private static partial Regex NumberOrWord();
}
