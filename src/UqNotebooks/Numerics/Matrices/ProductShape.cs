namespace UqNotebooks.Numerics;

/// <summary>What is known of a product's factors, so that their zeros can be skipped.</summary>
[Flags]
internal enum ProductShape
{
    /// <summary>Nothing is known.</summary>
    Dense = 0,

    /// <summary>The right factor is a lower triangle, and then dense columns.</summary>
    TimesLower = 1,

    /// <summary>The left factor is an upper triangle.</summary>
    UpperTimes = 2,

    /// <summary>Only the product's diagonal, and what lies to the right of it, is wanted.</summary>
    UpperPart = 4,
}
