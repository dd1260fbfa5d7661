namespace UqNotebooks.Display;

/// <summary>How a line is drawn.</summary>
public enum Stroke
{
    /// <summary>Unbroken.</summary>
    Solid,

    /// <summary>Dashes.</summary>
    Dashed,

    /// <summary>Dots.</summary>
    Dotted,

    /// <summary>Unbroken and fine, for a long or crowded curve.</summary>
    Thin,

    /// <summary>Unbroken, with a dot at each value.</summary>
    Marked,
}
