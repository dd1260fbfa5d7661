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
    public static string Arithmetic { get; } =
        Hash(
            FormattableString.Invariant(
                $"{RuntimeInformation.ProcessArchitecture} {System.Numerics.Vector<double>.Count} {Vector512.IsHardwareAccelerated} "
            )
                + Convert.ToHexString(
                    MemoryMarshal.AsBytes<double>([
                        .. Enumerable
                            .Range(1, 5000)
                            .Select(i => i / 97.0)
                            .SelectMany(x =>
                                new[]
                                {
                                    Math.Exp(x),
                                    Math.Log(x),
                                    Math.Sin(x),
                                    Math.Cos(x),
                                    Math.Pow(x, 0.3),
                                    Math.Atan2(x, 7),
                                }
                            ),
                    ])
                )
        );

    /// <summary>What a notebook's metadata records of the run that filled it.</summary>
    public static JsonObject Stamp(LessonRun run) =>
        new()
        {
            ["arithmetic"] = Arithmetic,
            ["code"] = CodeHash(run.Lesson),
            ["exercises"] = new JsonArray([
                .. run
                    .Results.SelectMany(result => result.Verdicts)
                    .Where(verdict => !verdict.Solved)
                    .Select(verdict => JsonValue.Create(verdict.Exercise)),
            ]),
        };

    public static bool SharesArithmetic(Lesson lesson) =>
        (string?)lesson.Json["metadata"]?["uqnotebooks"]?["arithmetic"] == Arithmetic;

    public static bool CodeIsUnchanged(Lesson lesson) =>
        (string?)lesson.Json["metadata"]?["uqnotebooks"]?["code"] == CodeHash(lesson);

    /// <summary>Each way in which the stored outputs differ from a fresh run.</summary>
    public static IEnumerable<string> Differences(LessonRun run)
    {
        string cure = $"Run \"publish {run.Lesson.Name[..2]}\".";
        if (!CodeIsUnchanged(run.Lesson))
        {
            return [$"{run.Lesson.Name}: the code has changed since the outputs were stored. {cure}"];
        }

        return run
            .Lesson.Code.Zip(run.Results)
            .Where(pair =>
                !Matches(
                    pair.First,
                    pair.Second,
                    numbersToo: SharesArithmetic(run.Lesson) && !pair.First.HasTag("timing")
                )
            )
            .Select(pair => run.Describe(pair.First, $"The stored output is stale. {cure}"));
    }

    public static bool Matches(Cell cell, CellResult fresh, bool numbersToo) =>
        cell
            .Outputs.Select(output => Essence(output, numbersToo))
            .SequenceEqual(fresh.Outputs.Select(output => Essence(output, numbersToo)));

    private static string Essence(JsonObject output, bool numbersToo)
    {
        string words = Output.PlainText(output);
        return numbersToo
            ? words
                + Output.Form(output, "text/html")
                + Output.Form(output, Output.Markdown)
                + Canonical(Output.Figure(output))
            : NumbersAndSpaces().Replace(words, " ").Trim();
    }

    // Jupyter sorts keys and respells numbers when it saves.
    private static string Canonical(JsonNode? node) =>
        node switch
        {
            JsonObject members =>
                $"{{{string.Join(',', members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(member => $"{member.Key}:{Canonical(member.Value)}"))}}}",
            JsonArray items => $"[{string.Join(',', items.Select(Canonical))}]",
            JsonValue value when value.GetValueKind() == JsonValueKind.Number => FormattableString.Invariant(
                $"{value.GetValue<double>()}"
            ),
            _ => node?.ToString() ?? "",
        };

    private static string CodeHash(Lesson lesson) => Hash(string.Join('\0', lesson.Code.Select(cell => cell.Source)));

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];

    [GeneratedRegex(@"(?:\s|∞|\b(?:yes|no)\b|-?\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?)+")]
    private static partial Regex NumbersAndSpaces();
}
