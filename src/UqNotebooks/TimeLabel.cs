using System.Globalization;

namespace UqNotebooks;

/// <summary>
/// Writes times and coordinates for messages and summaries. Their origin is arbitrary, so six digits are not always
/// enough: as seconds since 1970, every moment of an hour would read 1.7E+09.
/// </summary>
internal static class TimeLabel
{
    private const int UsualDigits = 6;

    // A double holds 15 decimal digits for certain. Later ones show the rounding in a sum such as 0.1 + 0.2.
    private const int SureDigits = 15;

    // Nanoseconds since 1970 stay below this.
    private const double LargestInFull = 1e19;

    /// <summary>One time, with every digit that could tell it from its neighbours.</summary>
    public static string Of(double time) => Write(time, SureDigits);

    /// <summary>"first to last", with about six digits of the distance between the two.</summary>
    public static string Span(double first, double last)
    {
        double size = Math.Max(Math.Abs(first), Math.Abs(last));
        double sharedDigits = Math.Floor(Math.Log10(size / Math.Abs(last - first)));
        int digits = sharedDigits > 0 ? (int)Math.Min(UsualDigits + sharedDigits, SureDigits) : UsualDigits;
        return $"{Write(first, digits)} to {Write(last, digits)}";
    }

    /// <summary>The span of increasing times.</summary>
    public static string Span(double[] times) => Span(times[0], times[^1]);

    private static string Write(double time, int digits)
    {
        // Where the digits would end before the decimal point, the whole part is written instead.
        double size = Math.Abs(time);
        bool isLarge = size >= Math.Pow(10, digits - 1) && size < LargestInFull;
        return time.ToString(isLarge ? "F0" : $"G{digits}", CultureInfo.InvariantCulture);
    }
}
