using System.Text.RegularExpressions;

namespace UqNotebooks.Kernel.Errors;

/// <summary>
/// The types that cells have declared. Each run of a declaration makes a new type of the same name, and the compiler
/// then says such things as "cannot convert from List&lt;Reading&gt; to List&lt;Reading&gt;".
/// </summary>
internal sealed partial class DeclaredTypes
{
    private readonly HashSet<string> _declared = [];
    private readonly HashSet<string> _redeclared = [];

    /// <summary>Takes note of code that has compiled.</summary>
    public void Note(string code)
    {
        foreach (string name in Declaration().Matches(code).Select(match => match.Groups["name"].Value).Distinct())
        {
            if (!_declared.Add(name))
            {
                _redeclared.Add(name);
            }
        }
    }

    /// <summary>Whether an error sets a redeclared type against its own namesake.</summary>
    public bool AreConfusedIn(string message) =>
        Word()
            .Matches(message)
            .CountBy(word => word.Value)
            .Any(word => word.Value > 1 && _redeclared.Contains(word.Key));

    [GeneratedRegex(@"\b(?:(?:record|class|struct|enum|interface)\s+)+(?<name>\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
