namespace UqNotebooks.Numerics;

/// <summary>What is known of a product's factors, so that their zeros can be skipped.</summary>
[Flags]
internal enum ProductShape
{
    /// <summary>Nothing is known.</summary>
    Dense = 0,

    /// <summary>The right factor is zero outside 2 × 2 blocks on its diagonal.</summary>
    TimesPairs = 1,

    /// <summary>The right factor is a lower triangle, and then dense columns.</summary>
    TimesLower = 2,

    /// <summary>The left factor is an upper triangle.</summary>
    UpperTimes = 4,

    /// <summary>Only the product's diagonal, and what lies to the right of it, is wanted.</summary>
    UpperPart = 8,
}
