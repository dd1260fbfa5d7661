using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Tests;

/// <summary>In each case a bar marks the cursor.</summary>
[Collection(RunningKernel.Shared)]
public class CodeHelpTests
{
    private readonly JupyterClient _client;

    public CodeHelpTests(RunningKernel kernel)
    {
        _client = kernel.Client;
        _client.Run("var belief = new Gaussian(0, 1); var σPrior = 2.0;");
    }

    [Theory]
    [InlineData("belief.Sam|", "belief.Sample")]
    [InlineData("belief.sam|", "belief.Sample")]
    [InlineData("belief.Sam|(3, 1)", "belief.Sample(3, 1)")]
    [InlineData("σP|", "σPrior")]
    [InlineData("var s = \"𝜎𝜎σ\"; belief.Cd|; // 𝜎", "var s = \"𝜎𝜎σ\"; belief.Cdf; // 𝜎")]
    [InlineData("// 𝜎\r\n// σ\r\nbelief.Cd|\r\n", "// 𝜎\r\n// σ\r\nbelief.Cdf\r\n")]
    [InlineData("new[] { 1 }.SelectM|", "new[] { 1 }.SelectMany")]
    [InlineData("new HashSe|", "new HashSet")]
    [InlineData("#!time\nbelief.Cd|", "#!time\nbelief.Cdf")]
    [InlineData("#!fsh|", "#!fsharp")]
    public void Tab_completes_the_prefix(string typed, string completed)
    {
        JsonNode reply = Ask("complete_request", typed);
        string[] letters = [.. typed.Replace("|", "").EnumerateRunes().Select(letter => letter.ToString())];
        string before = string.Concat(letters[..(int)reply["cursor_start"]!]);
        string after = string.Concat(letters[(int)reply["cursor_end"]!..]);
        Assert.Equal(completed, before + Assert.Single(Matches(reply)) + after);
    }

    [Fact]
    public void After_a_dot_every_member_is_offered_once_as_a_plain_name()
    {
        string[] matches = Matches(Ask("complete_request", "Grid.Between(0, 1).|"));
        Assert.Contains("Length", matches);
        Assert.Contains("Select", matches);
        Assert.Distinct(matches);
        Assert.All(matches, match => Assert.Matches(@"^\w+$", match));
    }

    [Theory]
    [InlineData("Grid.Betw|een(0, 1)", @"Grid.Between\(double from[\s\S]*both ends included")]
    [InlineData("belief.Sample|", @"Sample\(int count, int seed\)\s+Independent draws")]
    [InlineData("/* 𝜎𝜎𝜎𝜎𝜎𝜎𝜎𝜎 */ belief.M|ean + σPrior", @"^double Gaussian.Mean")]
    [InlineData("new Gaussian(1, |", @"double mean, double variance\)[\s\S]*variance: The square")]
    [InlineData("belief.Cdf(σPrior|)", @"double σPrior[\s\S]*Cdf\(double")]
    [InlineData("Bayes.Update(|", @"Update\(Gaussian prior[\s\S]*Update\(MultivariateGaussian prior")]
    [InlineData("Gaussian|", @"class .*Gaussian\s+The Gaussian")]
    public void Shift_Tab_shows_the_signature_and_the_docs(string typed, string pattern) =>
        Assert.Matches(pattern, (string?)Ask("inspect_request", typed)["data"]!["text/plain"]);

    [Theory]
    [InlineData("|")]
    [InlineData("1 + |")]
    [InlineData("noSuchThing|")]
    public void Where_there_is_no_help_the_reply_says_so(string typed) =>
        Assert.False((bool)Ask("inspect_request", typed)["found"]!);

    [Theory]
    [InlineData(-3)]
    [InlineData(1000)]
    public void A_cursor_outside_the_cell_is_moved_to_its_edge(int position) =>
        Assert.Equal("ok", _client.Request("complete_request", new { code = "belief.", cursor_pos = position }).Status);

    [Theory]
    [InlineData("1 + 1", "complete")]
    [InlineData("notYetDeclared.Length", "complete")]
    [InlineData("", "complete")]
    [InlineData("if (true) {", "incomplete")]
    [InlineData("Math.Max(1,", "incomplete")]
    [InlineData("var x = 1 2;", "invalid")]
    [InlineData("#!fsharp\nlet x =", "unknown")]
    public void Unfinished_code_is_told_from_finished_and_from_wrong(string code, string status) =>
        Assert.Equal(status, _client.Request("is_complete_request", new { code }).Status);

    private static string[] Matches(JsonNode reply) => [.. reply["matches"]!.AsArray().GetValues<string>()];

    private JsonNode Ask(string type, string typed)
    {
        int position = typed.Split('|')[0].EnumerateRunes().Count();
        Exchange answer = _client.Request(type, new { code = typed.Replace("|", ""), cursor_pos = position });
        Assert.Equal("ok", answer.Status);
        return answer.Reply.Content;
    }
}
