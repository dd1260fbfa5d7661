using System.Globalization;
using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>The value of one of a variable's attributes, which is either text or numbers.</summary>
internal sealed record CdfProperty(CdfType Type, string? Text, double[] Numbers)
{
    /// <summary>Some writers store a number as text, so text that is a number counts as both.</summary>
    public static CdfProperty FromText(string text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return new(CdfType.Char, text.Trim(), isNumber ? [number] : []);
    }

    public static CdfProperty FromBytes(CdfType type, byte[] bytes, bool isBigEndian)
    {
        if (type == CdfType.Char)
        {
            return FromText(Letters(bytes));
        }

        var numbers = new double[bytes.Length / type.Size()];
        type.Decode(bytes, isBigEndian, numbers);
        return new(type, Text: null, numbers);
    }

    /// <summary>Stored text, which ends at its first zero. It is UTF-8 if it can be, and otherwise Latin-1.</summary>
    public static string Letters(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        ReadOnlySpan<byte> used = end < 0 ? bytes : bytes[..end];
        Encoding encoding = System.Text.Unicode.Utf8.IsValid(used) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetString(used).Trim();
    }
}
