using System.Globalization;
using System.Text;

namespace UqNotebooks.Tests.Data;

/// <summary>A file of forty daily values in a random dialect.</summary>
/// <param name="Content">The file.</param>
/// <param name="Values">What it should be read as.</param>
/// <param name="Column">The column to ask for, if there are several.</param>
internal sealed record RandomTable(byte[] Content, double[] Values, string? Column)
{
    public static RandomTable Draw(SeededRandom random)
    {
        T Any<T>(params T[] options) => options[random.Next(options.Length)];
        bool Maybe() => random.Next(2) == 0;

        string delimiter = Any(",", ";", "\t", "   ", ", ");
        string quote = delimiter != "   " && Maybe() ? "\"" : "";
        string absent = Any("NA", "NaN", "***", "-", "-999", "1e36", delimiter == "   " ? "na" : "");
        bool comma = (delimiter[0] != ',' || quote != "") && Maybe();
        bool headed = random.Next(4) > 0;
        bool extra = headed && Maybe();
        string[] clock = Any<string[]>(
            ["yyyy-MM-dd"],
            ["dd.MM.yyyy"],
            ["M/d/yyyy"],
            ["d/M/yyyy"],
            ["dd-MMM-yyyy"],
            ["yyyyMMdd"],
            ["yyyy-MM-ddTHH:mm:ssZ"],
            ["yyyy", "%M", "%d"],
            ["yyyy/MM/dd", "HH:mm"]
        );
        string[] names = clock.Length switch
        {
            3 => ["year", "month", "day"],
            2 => ["date", "time"],
            _ => [Any("date", "time", "when")],
        };
        var start = new DateTime(1900, 1, 1).AddDays(random.Next(40_000));
        double[] values = [.. Enumerable.Range(0, 40).Select(Value)];

        string[] rows = [.. values.Select(Row)];
        rows = Maybe() ? [.. rows, rows[3], ""] : rows;
        random.Shuffle(rows.AsSpan(0, Maybe() ? rows.Length : 0));

        List<string> lines =
        [
            .. Any<string[]>([], ["Readings at pier 4", ""], ["# exported 2020-01-01", "# do not edit"]),
        ];
        if (headed)
        {
            string heading = Line(names, "Température", "flag");
            lines.Add(Maybe() ? heading : heading.ToUpperInvariant());
            if (Maybe())
            {
                lines.Add(Line(names.Select(_ => "UTC"), "°C", "-"));
            }
        }

        lines.AddRange(rows);
        lines.AddRange(Any<string[]>([], [""], ["", "Source: harbour office, 2020"]));
        Encoding encoding = Any(
            new UTF8Encoding(false),
            new UTF8Encoding(true),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1
        );
        string text = string.Join(Any("\n", "\r\n", "\r"), lines);
        return new([.. encoding.GetPreamble(), .. encoding.GetBytes(text)], values, extra ? "température" : null);

        double Value(int day)
        {
            bool isGap = day is > 0 and < 39 && random.Next(8) == 0;
            return isGap ? double.NaN : Math.Round(5 * random.Normal(), 2);
        }

        string Row(double value, int day)
        {
            DateTime date = start.AddDays(day);
            IEnumerable<string> time = clock.Select(format => date.ToString(format, CultureInfo.InvariantCulture));
            string number = value.ToString(CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');
            return Line(time, double.IsNaN(value) ? absent : number, "7");
        }

        string Line(IEnumerable<string> time, string value, string flag)
        {
            string[] cells = extra ? [.. time, value, flag] : [.. time, value];
            return string.Join(delimiter, cells.Select(cell => quote + cell + quote));
        }
    }
}
