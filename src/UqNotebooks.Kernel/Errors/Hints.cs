using System.Text.RegularExpressions;

namespace UqNotebooks.Kernel.Errors;

/// <summary>
/// One line of cure for the compiler errors that people from Python meet most. An error is known by its code and its
/// source, never by its words, which are in the user's language.
/// </summary>
internal static partial class Hints
{
    public const string Redeclared =
        "A type was declared again when its cell was run again, and older variables and functions still use the old "
        + "one. Run the cells that make them again.";

    private const string Power = "C# has no ** or ^ for a power. Write x * x, or Math.Pow(x, 3).";

    private const string ArrayArithmetic =
        "Arithmetic does not apply to a whole array. Write a.Select(x => 2 * x).ToArray(), "
        + "or a.Zip(b, (x, y) => x + y).ToArray() for two.";

    private const string Semicolon =
        "End each statement with a semicolon (;). Only a cell's last line goes without, to show its value.";

    private const string Unknown =
        "Check the spelling and the capitals, and run the cells above, beginning with the first. "
        + "A new variable is declared with var.";

    private static readonly Dictionary<string, string> PythonNames = new()
    {
        ["print"] = "Console.WriteLine(x)",
        ["len"] = "a.Length for an array, and a.Count for a list",
        ["range"] = "Enumerable.Range(start, count)",
        ["True"] = "true",
        ["False"] = "false",
        ["None"] = "null",
    };

    /// <param name="error">The error.</param>
    /// <param name="source">The line of code that it is in.</param>
    /// <param name="types">The types that cells have declared.</param>
    public static string? For(Diagnostic error, string source, DeclaredTypes types)
    {
        string rest = source[Math.Min(error.Column, source.Length)..];
        return error.Code switch
        {
            // The compiler takes ** for pointers, in one of several ways.
            "CS0193" or "CS0214" or "CS0118" or "CS0246" or "CS1525" when source.Contains("**") => Power,
            "CS0019" when error.Message.Contains('^') && !error.Message.Contains("bool") => Power,
            "CS0019" or "CS0023" when IsArithmeticOnCollection(error.Message) => ArrayArithmetic,

            // A conversion, a comparison or an extension method between two types that do not fit.
            "CS0019"
            or "CS0029"
            or "CS0030"
            or "CS0173"
            or "CS0266"
            or "CS1503"
            or "CS1929" when types.AreConfusedIn(error.Message) => Redeclared,
            "CS1002" => Semicolon,

            // After a declaration, the compiler expects a comma and another variable.
            "CS1003" when error.InCell && EndOfLine().IsMatch(rest) && !IsInsideBrackets(source) => Semicolon,
            "CS0103" when PythonNames.TryGetValue(Word().Match(rest).Value, out string? name) =>
                $"In C#, write {name}.",
            "CS0103" or "CS0246" => Unknown,
            _ => null,
        };
    }

    private static bool IsArithmeticOnCollection(string message) =>
        ArithmeticOperator().IsMatch(message) && Collection().IsMatch(message);

    private static bool IsInsideBrackets(string source) =>
        source.Count(letter => letter is '(' or '[') > source.Count(letter => letter is ')' or ']');

    [GeneratedRegex(@"(?<![\w\[,])[-+*/%]=?(?![\w\],])")]
    private static partial Regex ArithmeticOperator();

    [GeneratedRegex(@"\[[*,]*\]|List<|IEnumerable<")]
    private static partial Regex Collection();

    [GeneratedRegex(@"^\s*(//.*)?$")]
    private static partial Regex EndOfLine();

    [GeneratedRegex(@"^\w+")]
    private static partial Regex Word();
}
