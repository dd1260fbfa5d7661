using System.Globalization;
using System.Text;
using UqNotebooks.Data.Reading;

namespace UqNotebooks.Data;

/// <summary>
/// Saves results as CSV that reads the same everywhere: UTF-8, commas, decimal points, ISO dates, and every digit.
/// </summary>
public static class Csv
{
    /// <summary>
    /// Writes a table, and never overwrites: if another file has the name, this one is saved as name-2, name-3, and so
    /// on.
    /// </summary>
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

        byte[] content = Encoding.UTF8.GetBytes(Table(headings, rows));
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        for (int copy = 1; ; copy++)
        {
            string name = NameOfCopy(path, copy);
            if (!Path.Exists(name))
            {
                using var file = new FileStream(name, FileMode.CreateNew);
                file.Write(content);
                return name;
            }

            // A cell that is run twice finds its own file.
            if (Holds(name, content))
            {
                return name;
            }
        }
    }

    private static string NameOfCopy(string path, int copy)
    {
        if (copy == 1)
        {
            return path;
        }

        string stem = Path.ChangeExtension(path, null);
        return FormattableString.Invariant($"{stem}-{copy}{Path.GetExtension(path)}");
    }

    /// <summary>A file that another program keeps to itself counts as a different one.</summary>
    private static bool Holds(string path, byte[] content)
    {
        if (!File.Exists(path) || new FileInfo(path).Length != content.Length)
        {
            return false;
        }

        try
        {
            using FileStream file = SharedFile.OpenRead(path);
            var held = new byte[content.Length];
            file.ReadExactly(held);
            return held.AsSpan().SequenceEqual(content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static string Table(IEnumerable<string> headings, IEnumerable<object?[]> rows)
    {
        string[] names = [.. Guard.NotNull(headings)];
        var text = new StringBuilder();
        text.AppendJoin(',', names.Select(Cell)).Append('\n');
        foreach (object?[] row in Guard.NotNull(rows))
        {
            Guard.NotNull(row, nameof(rows));
            Guard.SameLength(row.Length, nameof(rows), names.Length, nameof(headings));
            text.AppendJoin(',', row.Select(Cell)).Append('\n');
        }

        return text.ToString();
    }

    private static string Cell(object? value) =>
        value switch
        {
            null or double.NaN or float.NaN => "",
            Half half when Half.IsNaN(half) => "",
            DateTime date => RegularClock.Show(date),
            DateOnly day => RegularClock.Show(day.ToDateTime(TimeOnly.MinValue)),
            DateTimeOffset instant => instant.ToString("yyyy-MM-dd HH:mm:ss.FFFzzz", CultureInfo.InvariantCulture),
            IFormattable number => Quoted(number.ToString(null, CultureInfo.InvariantCulture)),
            _ => Quoted(NotAFormula($"{value}")),
        };

    /// <summary>A spreadsheet would run text that begins like a formula, unless an apostrophe comes first.</summary>
    private static string NotAFormula(string text)
    {
        bool beginsLikeFormula = text is ['=' or '+' or '-' or '@', ..];
        return beginsLikeFormula && !Cells.IsNumber(text) ? "'" + text : text;
    }

    private static string Quoted(string text)
    {
        bool needsQuotes = text.AsSpan().ContainsAny(",;\"\r\n") || text.StartsWith('#');
        if (!needsQuotes)
        {
            return text;
        }

        string escaped = text.Replace("\"", "\"\"");
        return $"\"{escaped}\"";
    }
}
