using System.Globalization;

namespace UqNotebooks.Data;

/// <summary>A column of a file. Pass its name, in any letter case, or its position counted from 1.</summary>
public sealed class Column
{
    private Column(string? name, int position)
    {
        Name = name;
        Position = position;
    }

    internal string? Name { get; }

    internal int Position { get; }

    /// <summary>The column of this name.</summary>
    public static implicit operator Column?(string? name) => name is null ? null : new(name, 0);

    /// <summary>The column at this position, counted from 1.</summary>
    public static implicit operator Column(int position) => new(null, position);

    /// <summary>The name in quotes, or the position.</summary>
    public override string ToString() => Name is null ? Position.ToString(CultureInfo.InvariantCulture) : $"\"{Name}\"";
}
