using System.Globalization;
using System.Text;

namespace UqNotebooks.Data;

/// <summary>Saves results as CSV that reads the same everywhere: UTF-8, commas, decimal points, ISO dates, and every digit.</summary>
public static class Csv
{
    /// <summary>Writes a table, and never overwrites: if another file has the name, this one is saved as name-2, name-3, and so on.</summary>
    /// <param name="path">The file to write. Its folder is made if need be.</param>
    /// <param name="headings">A name for each column.</param>
    /// <param name="rows">Numbers, text or dates. Null and NaN are left empty.</param>
    /// <returns>The path of the file that now holds the table.</returns>
    public static string Save(string path, IEnumerable<string> headings, IEnumerable<object?[]> rows)
    {
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)))
        {
            throw Guard.Error(nameof(path), $"path is \"{path}\". Pass a file's name, such as \"results.csv\".");
        }

        string[] names = [.. Guard.NotNull(headings)];
        var text = new StringBuilder().AppendJoin(',', names.Select(Cell)).Append('\n');
        foreach (object?[] row in Guard.NotNull(rows))
        {
            Guard.SameLength(Guard.NotNull(row, nameof(rows)).Length, nameof(rows), names.Length, nameof(headings));
            text.AppendJoin(',', row.Select(Cell)).Append('\n');
        }

        byte[] content = Encoding.UTF8.GetBytes(text.ToString());
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        for (int copy = 1; ; copy++)
        {
            string name =
                copy == 1
                    ? path
                    : FormattableString.Invariant(
                        $"{Path.ChangeExtension(path, null)}-{copy}{Path.GetExtension(path)}"
                    );
            if (!Path.Exists(name))
            {
                using var file = new FileStream(name, FileMode.CreateNew);
                file.Write(content);
                return name;
            }

            // A cell that is run twice finds its own file.
            if (
                File.Exists(name)
                && new FileInfo(name).Length == content.Length
                && File.ReadAllBytes(name).AsSpan().SequenceEqual(content)
            )
            {
                return name;
            }
        }
    }

    private static string Cell(object? value) =>
        value switch
        {
            null or double.NaN => "",
            DateTime date => Reading.RegularClock.Show(date),
            IFormattable number => Quoted(number.ToString(null, CultureInfo.InvariantCulture)),

            // A spreadsheet would run text that begins like a formula.
            _ => Quoted(
                $"{value}" is ['=' or '+' or '-' or '@', ..] text && !Reading.Cells.IsNumber(text)
                    ? "'" + text
                    : $"{value}"
            ),
        };

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(",;\"\r\n") || text.StartsWith('#') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
