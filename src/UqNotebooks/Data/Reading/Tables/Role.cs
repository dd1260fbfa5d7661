namespace UqNotebooks.Data.Reading;

/// <summary>What a column's heading says that it holds.</summary>
internal enum Role
{
    Other,
    Time,
    Year,
    Month,
    Day,
    DayOfYear,
    Hour,
    Minute,
    Second,
    Longitude,
    Latitude,
    X,
    Y,

    /// <summary>Says outright that it identifies a track, as floe_id does.</summary>
    Id,

    /// <summary>May name a track, as buoy does.</summary>
    Label,

    /// <summary>Numbers the rows, as the index that pandas writes does.</summary>
    Counter,
}
