namespace UqNotebooks.Data.Reading;

/// <summary>The types of NetCDF's values, numbered as in a classic header.</summary>
internal enum CdfType
{
    Int8 = 1,
    Char,
    Int16,
    Int32,
    Single,
    Double,
    UInt8,
    UInt16,
    UInt32,
    Int64,
    UInt64,
    String,
}
