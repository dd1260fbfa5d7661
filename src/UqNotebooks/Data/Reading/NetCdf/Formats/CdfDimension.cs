namespace UqNotebooks.Data.Reading;

/// <summary>An axis that variables share. Two of one name, in different groups, are different axes.</summary>
internal sealed class CdfDimension(string name, long length)
{
    public string Name { get; } = name;

    /// <summary>Final once the file is open. An unlimited dimension is as long as its longest variable.</summary>
    public long Length { get; set; } = length;

    public override string ToString() => FormattableString.Invariant($"{Name} = {Length}");
}
