using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Kernel.Requests;

/// <summary>
/// Answers questions about code that is still being typed: Tab, Shift-Tab, and whether it is finished.
/// </summary>
internal sealed partial class CodeHelp(InteractiveSession session)
{
    /// <summary>Cells wait behind these requests, so one that gets no answer is given up.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>After a cell, the next completion must first study it. This has that done while nobody waits.</summary>
    public async Task WarmUpAsync()
    {
        if (session.Process.Ready.IsCompletedSuccessfully)
        {
            const string Code = "new double[0].";
            await CompleteAsync(new Cursor(Code, Code.Length));
        }
    }

    public async Task<JsonObject> CompleteAsync(Cursor cursor)
    {
        Envelope? answer = await AskAsync("RequestCompletions", cursor.ToCommand(), "CompletionsProduced");
        Cursor start = StartOfPrefix(cursor, answer);
        string prefix = cursor.Code[start.Index..cursor.Index];
        Completion[] matches =
        [
            .. (answer?.Items("completions") ?? [])
                .Select(Completion.From)
                .Where(item => item.Text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                .DistinctBy(item => item.Text),
        ];

        // Capitals matter only while something matches with them, so that "belief.sam" still finds Sample.
        Completion[] exact = [.. matches.Where(item => item.Text.StartsWith(prefix, StringComparison.Ordinal))];
        matches = exact.Length > 0 ? exact : matches;

        int from = start.CodePoints;
        int to = cursor.CodePoints;
        IEnumerable<JsonObject> kinds = matches.Select(item => new JsonObject
        {
            ["text"] = item.Text,
            ["type"] = item.Kind,
            ["start"] = from,
            ["end"] = to,
        });
        return Replies.Ok(
            new()
            {
                ["matches"] = new JsonArray([.. matches.Select(item => JsonValue.Create(item.Text))]),
                ["cursor_start"] = from,
                ["cursor_end"] = to,
                ["metadata"] = new JsonObject { ["_jupyter_types_experimental"] = new JsonArray([.. kinds]) },
            }
        );
    }

    /// <summary>Describes the name at the cursor, and the call whose brackets the cursor is in.</summary>
    public async Task<JsonObject> InspectAsync(Cursor cursor)
    {
        string[] parts = [await DescribeNameAsync(cursor), await DescribeCallAsync(cursor.Before)];
        string help = string.Join("\n\n", parts.Where(part => part != "").Distinct());
        JsonObject data = help == "" ? [] : new() { ["text/plain"] = help };
        return Replies.Ok(
            new()
            {
                ["found"] = help != "",
                ["data"] = data,
                ["metadata"] = new JsonObject(),
            }
        );
    }

    public async Task<JsonObject> CheckSyntaxAsync(string code)
    {
        // A magic command may change the language, and only C# can be judged.
        Envelope? answer = MagicCommand().IsMatch(code)
            ? null
            : await AskAsync("CheckSyntax", new() { ["code"] = code }, "DisplayedValueProduced");
        string status = (string?)answer?.Items("formattedValues").First()["value"] ?? "unknown";
        return status == "incomplete" ? new() { ["status"] = status, ["indent"] = "" } : new() { ["status"] = status };
    }

    /// <summary>
    /// .NET Interactive says how much to replace only for a magic command, whose "#!" is part of the prefix.
    /// </summary>
    private static Cursor StartOfPrefix(Cursor cursor, Envelope? answer)
    {
        if (answer?.Body["linePositionSpan"] is null)
        {
            return cursor.NameStart;
        }

        return cursor with
        {
            Index = cursor.Before.LastIndexOfAny([' ', '\t', '\n']) + 1,
        };
    }

    private async Task<string> DescribeNameAsync(Cursor cursor)
    {
        Cursor start = cursor.NameStart;
        Cursor end = cursor.NameEnd;
        if (start == end || char.IsDigit(cursor.Code[start.Index]))
        {
            return "";
        }

        // Hovering describes one overload, and asking about a call describes them all.
        string overloads = await DescribeCallAsync(end.Before + "(");
        if (overloads != "")
        {
            return overloads;
        }

        return HelpText.FromHover(await AskAsync("RequestHoverText", start.ToCommand(), "HoverTextProduced"));
    }

    private async Task<string> DescribeCallAsync(string codeSoFar)
    {
        // An unclosed call is not recognised.
        var insideCall = new Cursor(codeSoFar + ")", codeSoFar.Length);
        Envelope? answer = await AskAsync("RequestSignatureHelp", insideCall.ToCommand(), "SignatureHelpProduced");
        return HelpText.FromSignatures(answer);
    }

    /// <returns>The event of the wanted type, or null if none came.</returns>
    private async Task<Envelope?> AskAsync(string commandType, JsonObject command, string eventType)
    {
        Envelope? answer = null;
        void Keep(Envelope envelope) => answer = envelope.Type == eventType ? envelope : answer;
        try
        {
            await session.Process.Ready.WaitAsync(Patience);
            await session.Process.SendAsync(commandType, command, Keep).WaitAsync(Patience);
        }
        catch (Exception error) when (error is InteractiveStoppedException or TimeoutException)
        {
            // The next cell that is run will say what is wrong.
        }

        return answer;
    }

    [GeneratedRegex(@"^\s*#!", RegexOptions.Multiline)]
    private static partial Regex MagicCommand();

    /// <param name="Text">What to insert.</param>
    /// <param name="Kind">The word from which a front end chooses an icon.</param>
    private sealed record Completion(string Text, string Kind)
    {
        public static Completion From(JsonNode item)
        {
            // A method comes as a snippet, such as "Cdf($1)" or "Select<$1>($2)", which Jupyter would insert as it is.
            string text = (string?)item["insertText"] ?? "";
            string name = text.Split(["($", "<$"], StringSplitOptions.None)[0];
            string kind = (string?)item["kind"] switch
            {
                "Method" or "ExtensionMethod" => "function",
                "Class" or "Structure" or "Interface" or "Enum" or "Delegate" => "class",
                "Namespace" or "Module" => "module",
                "Keyword" => "keyword",
                "Property" => "property",
                _ => "instance",
            };
            return new(name, kind);
        }
    }
}
