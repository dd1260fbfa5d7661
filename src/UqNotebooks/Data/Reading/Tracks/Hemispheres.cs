namespace UqNotebooks.Data.Reading;

/// <summary>Degrees that have a letter in place of a sign, as in 70.5W, 30.2°N or S 12.5.</summary>
internal static class Hemispheres
{
    /// <summary>Degrees east, or null if the cell is something else.</summary>
    public static double? Longitude(string cell) =>
        DegreesMarked(cell, 'E', most: 360) ?? -DegreesMarked(cell, 'W', most: 360);

    /// <summary>Degrees north, or null if the cell is something else.</summary>
    public static double? Latitude(string cell) =>
        DegreesMarked(cell, 'N', most: 90) ?? -DegreesMarked(cell, 'S', most: 90);

    private static double? DegreesMarked(string cell, char letter, double most)
    {
        string? digits = null;
        if (cell.EndsWith(letter))
        {
            digits = cell[..^1];
        }
        else if (cell.StartsWith(letter))
        {
            digits = cell[1..];
        }

        return digits is null ? null : Cells.NumberUpTo(digits.Trim(' ', '°'), most);
    }
}
