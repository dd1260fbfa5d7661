using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Course.Kernel;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Publishing;

/// <summary>Decides whether a lesson's stored outputs are those that its code gives now.</summary>
internal static partial class Freshness
{
    /// <summary>
    /// Names this machine's arithmetic. Chaos turns a last-digit difference in exp, or in the order of a vector sum,
    /// into another trajectory, so numbers are compared only where the arithmetic is the publisher's.
    /// </summary>
    public static string Arithmetic { get; } = Hash(Processor() + MathsLibrary());

    /// <summary>What a notebook's metadata records of the run that filled it.</summary>
    public static JsonObject Stamp(LessonRun run)
    {
        IEnumerable<ShownVerdict> starters = run.Verdicts.Where(verdict => !verdict.Solved);
        return new()
        {
            ["arithmetic"] = Arithmetic,
            ["code"] = CodeHash(run.Lesson),
            ["exercises"] = new JsonArray([.. starters.Select(verdict => JsonValue.Create(verdict.Exercise))]),
        };
    }

    /// <summary>Whether the code is as it was when the outputs were stored.</summary>
    public static bool HasPublishedCode(Lesson lesson) => (string?)lesson.Stamp?["code"] == CodeHash(lesson);

    /// <summary>Each way in which the stored outputs differ from a fresh run.</summary>
    public static IEnumerable<string> Differences(LessonRun run)
    {
        Lesson lesson = run.Lesson;
        string cure = $"Run \"publish {lesson.Number}\".";
        if (!HasPublishedCode(lesson))
        {
            yield return $"{lesson.Name}: the code has changed since the outputs were stored. {cure}";
            yield break;
        }

        bool sameArithmetic = (string?)lesson.Stamp?["arithmetic"] == Arithmetic;
        foreach ((Cell cell, CellResult fresh) in run.Cells)
        {
            if (!Matches(cell, fresh, numbersToo: sameArithmetic && !cell.HasTag("timing")))
            {
                yield return run.Describe(cell, $"The stored output is stale. {cure}");
            }
        }
    }

    public static bool Matches(Cell cell, CellResult fresh, bool numbersToo)
    {
        Func<JsonObject, string> essence = numbersToo ? Everything : WordsAlone;
        return cell.Outputs.Select(essence).SequenceEqual(fresh.Outputs.Select(essence));
    }

    private static string Processor()
    {
        int vectorWidth = System.Numerics.Vector<double>.Count;
        return $"{RuntimeInformation.ProcessArchitecture} {vectorWidth} {Vector512.IsHardwareAccelerated} ";
    }

    /// <summary>Every bit of the common functions at many points.</summary>
    private static string MathsLibrary()
    {
        static double[] FunctionsOf(double x) =>
            [Math.Exp(x), Math.Log(x), Math.Sin(x), Math.Cos(x), Math.Pow(x, 0.3), Math.Atan2(x, 7)];

        double[] values = [.. Enumerable.Range(1, 5000).SelectMany(i => FunctionsOf(i / 97.0))];
        return Convert.ToHexString(MemoryMarshal.AsBytes<double>(values));
    }

    private static string Everything(JsonObject output) =>
        Output.PlainText(output)
        + Output.Form(output, "text/html")
        + Output.Form(output, Output.Markdown)
        + Canonical(Output.Figure(output));

    private static string WordsAlone(JsonObject output) =>
        NumbersAndSpaces().Replace(Output.PlainText(output), " ").Trim();

    /// <summary>One spelling for equal JSON, since Jupyter sorts keys and respells numbers when it saves.</summary>
    private static string Canonical(JsonNode? node)
    {
        switch (node)
        {
            case JsonObject members:
                IEnumerable<string> sorted = members
                    .OrderBy(member => member.Key, StringComparer.Ordinal)
                    .Select(member => $"{member.Key}:{Canonical(member.Value)}");
                return "{" + string.Join(',', sorted) + "}";
            case JsonArray items:
                return "[" + string.Join(',', items.Select(Canonical)) + "]";
            case JsonValue value when value.GetValueKind() == JsonValueKind.Number:
                return value.GetValue<double>().ToString(CultureInfo.InvariantCulture);
            default:
                return node?.ToString() ?? "";
        }
    }

    private static string CodeHash(Lesson lesson) => Hash(string.Join('\0', lesson.Code.Select(cell => cell.Source)));

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];

    [GeneratedRegex(@"(?:\s|∞|\b(?:yes|no)\b|-?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?)+")]
    private static partial Regex NumbersAndSpaces();
}
