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
            return words.Length == 1 ? WithWord(numbers, words[0]) : null;
        }

        // Numbers with only blanks or commas between them are cells of their own.
        bool areSeparateCells = text.Trim().AsSpan().ContainsAny(" \t,");
        return areSeparateCells ? null : InNumbers(numbers);
    }

    private static bool TellsTheDate(string part) =>
        part is not ("st" or "nd" or "rd" or "th") && !CalendarTime.IsWeekday(part);

    private static DateText? InNumbers(string[] numbers) =>
        numbers switch
        {
            // 20200130
            [{ Length: 8 } digits] => new DateText(FixedWidthDates.Compact(digits)),

            // 2020/1/30
            [{ Length: 4 } year, { Length: <= 2 } month, { Length: <= 2 } day] => Known(year, Whole(month), Whole(day)),

            // 30.01.2020 or 1/30/20
            [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } year] => EitherWay(
                first,
                second,
                year
            ),

            // 2020-01
            [{ Length: 4 } year, { Length: <= 2 } month] => Known(year, Whole(month), day: 1),

            // 01/2020
            [{ Length: <= 2 } month, { Length: 4 } year] => Known(year, Whole(month), day: 1),
            _ => null,
        };

    private static DateText? WithWord(string[] numbers, string word)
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

            // 30-Jan-20 or Jan 30, 2020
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

    private static DateText EitherWay(string first, string second, string year)
    {
        double dayFirst = CalendarTime.Seconds(Year(year), month: Whole(second), day: Whole(first));
        double monthFirst = CalendarTime.Seconds(Year(year), month: Whole(first), day: Whole(second));
        return new(dayFirst, monthFirst, ShortYear: year.Length == 2);
    }

    /// <summary>Years of two digits run from 1950 to 2049.</summary>
    private static int Year(string digits)
    {
        int year = Whole(digits);
        if (digits.Length != 2)
        {
            return year;
        }

        return year < 50 ? 2000 + year : 1900 + year;
    }

    private static int Whole(string digits) => FixedWidthDates.Whole(digits);

    // A comma may stand only before a blank, as in "May 1, 2020": 2020,5,1 is three cells.
    [GeneratedRegex(@"^[0-9A-Za-z\s](?:[0-9A-Za-z./\s-]|,(?=\s))*$")]
    private static partial Regex DateLetters();

    [GeneratedRegex("[0-9]+|[A-Za-z]+")]
    private static partial Regex NumberOrWord();
}
