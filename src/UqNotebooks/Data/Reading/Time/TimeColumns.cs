namespace UqNotebooks.Data.Reading;

/// <summary>A table's time, in one column or several.</summary>
/// <param name="Columns">Where it is.</param>
/// <param name="IsDated">Whether the times are seconds since the year 1, rather than the file's own numbers.</param>
/// <param name="Read">Gives a row's time, or null if it has none that can be read.</param>
internal sealed record TimeColumns(int[] Columns, bool IsDated, Func<string[], DateText?> Read)
{
    /// <summary>Whether a row leaves out its time, or a part of it.</summary>
    public bool IsMissingIn(string[] cells) => Columns.Any(i => Cells.IsMissing(cells[i]));

    /// <summary>The columns, for a note.</summary>
    public string Describe(TextTable table) => string.Join(", ", Columns.Select(table.Describe));
}
