namespace UqNotebooks.Numerics;

/// <summary>What is known of a product's factors, so that their zeros can be skipped.</summary>
internal enum ProductShape
{
    /// <summary>Nothing is known.</summary>
    Dense,

    /// <summary>The right factor is zero outside 2 × 2 blocks on its diagonal.</summary>
    TimesPairs,

    /// <summary>The right factor is a lower triangle, and then dense columns.</summary>
    TimesLower,

    /// <summary>The left factor is an upper triangle.</summary>
    UpperTimes,

    /// <summary>
    /// The left factor is an upper triangle, and only the groups that reach the product's diagonal or lie above it are
    /// wanted.
    /// </summary>
    UpperOfUpperTimes,
}
