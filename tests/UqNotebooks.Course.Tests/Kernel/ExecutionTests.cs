using System.Text.Json.Nodes;
using UqNotebooks.Course.Notebooks;

namespace UqNotebooks.Course.Tests;

[Collection(RunningKernel.Shared)]
public class ExecutionTests(RunningKernel kernel)
{
    private readonly JupyterClient _client = kernel.Client;

    [Fact]
    public void Outputs_come_in_the_order_that_the_cell_made_them()
    {
        Exchange cell = _client.Run(
            """
            Console.Write("σ 𝜎");
            var shown = display("first");
            Console.Error.Write("careful");
            shown.Update("second");
            6L * 7
            """
        );
        Assert.Equal(
            ["stream", "display_data", "stream", "update_display_data", "execute_result"],
            cell.Outputs.Select(output => output.Type)
        );
        Assert.Equal(("σ 𝜎", "careful", "42"), (cell.Stream("stdout"), cell.Stream("stderr"), cell.Value));
        Assert.Equal(DisplayId(cell.Only("display_data")), DisplayId(cell.Only("update_display_data")));
    }

    [Fact]
    public void Each_display_can_be_updated_from_a_later_cell()
    {
        Exchange shown = _client.Run("var first = 1.Display(); var second = 2.Display();");
        Exchange updated = _client.Run("second.Update(4); first.Update(3);");
        Assert.Equal(shown.Outputs.Reverse().Select(DisplayId), updated.Outputs.Select(DisplayId));
        Assert.Equal(["4", "3"], updated.Outputs.Select(output => (string?)output.Content["data"]!["text/plain"]));
    }

    [Fact]
    public void A_flood_of_lines_arrives_whole_in_few_messages()
    {
        const int Lines = 5000;
        Exchange cell = _client.Run($"for (int i = 0; i < {Lines}; i++) Console.Write($\"{{i}},\");");
        Assert.Equal(string.Concat(Enumerable.Range(0, Lines).Select(i => $"{i},")), cell.Stream("stdout"));
        Assert.InRange(cell.Outputs.Length, 1, Lines / 5);
    }

    [Theory]
    [InlineData("#!fsharp\n[1; 2; 3] |> List.sum", "text/plain", "6")]
    [InlineData("#!markdown\n**bold**", "text/html", "<strong>bold</strong>")]
    [InlineData("#!html\n<i>slanted</i>", "text/html", "<i>slanted</i>")]
    [InlineData("#!js\nconsole.log(1)", "application/javascript", "console.log(1)")]
    [InlineData("new Table(\"a\").Row(1)", "text/markdown", "| a |\n| --: |\n| 1 |")]
    [InlineData("Lesson00.CheckAverage(values => values.Average())", "text/markdown", "**Solved: the average.**")]
    public void Other_languages_tables_and_verdicts_show(string code, string mimeType, string expected)
    {
        JsonObject data = Assert.Single(_client.Run(code).Outputs).Content["data"]!.AsObject();
        Assert.Contains(expected, (string?)data[mimeType], StringComparison.Ordinal);
        Assert.Equal(mimeType == "text/html", data.ContainsKey("text/html"));
    }

    [Theory]
    [InlineData("\"{not JSON\"")]
    [InlineData("\"[\\\"\\\\ud800\\\"]\"")]
    [InlineData("new string('[', 63) + new string(']', 63)")]
    public void JSON_that_cannot_be_sent_is_shown_as_text(string text)
    {
        Exchange cell = _client.Run($"({text}).DisplayAs(\"application/json\");");
        JsonObject data = cell.Only("display_data").Content["data"]!.AsObject();
        Assert.Equal("text/plain", Assert.Single(data).Key);
    }

    [Fact]
    public void The_warm_up_runs_to_its_end()
    {
        const string WarmUp = "UqNotebooks.KernelHook.WarmUp.Finished";
        Assert.Equal("True", _client.Run($"await {WarmUp}; {WarmUp} != Task.CompletedTask").Value);
    }

    [Fact]
    public void A_figures_HTML_holds_its_JSON_even_after_the_chart_is_changed_in_place()
    {
        _client.Run("var changing = Figure.Axes(\"x\", \"y\").Line([0, 1], [0, 1]);");
        foreach (string title in new[] { "first-title", "second-title" })
        {
            string code = $"Plotly.NET.GenericChart.getLayout(changing).SetProperty(\"meta\", \"{title}\"); changing";
            JsonNode forms = _client.Run(code).Only("execute_result").Content["data"]!;
            Assert.Equal(title, (string?)forms["application/vnd.plotly.v1+json"]!["layout"]!["meta"]);
            Assert.Contains(title, (string?)forms["text/html"], StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_package_can_be_referenced()
    {
        // Every build of the course has put this one in NuGet's cache.
        using JupyterClient client = kernel.StartAnother();
        Assert.Equal("8", client.Run("#r \"nuget: FftFlat, 1.0.1\"\nnew FftFlat.FastFourierTransform(8).Length").Value);
    }

    [Fact]
    public void A_figure_is_Plotly_JSON_beside_a_little_HTML_and_the_first_cell_holds_no_script()
    {
        JsonNode greeting = _client.Run(ScratchCourse.Setup).Only("display_data").Content["data"]!;
        Assert.Equal("""{"text/plain":"UqNotebooks is ready."}""", greeting.ToJsonString());

        Exchange cell = _client.Run("Figure.UseOnlineMode(); Figure.Axes(\"x\", \"y\").Line([0, 1], [2, 3])");
        JsonNode data = cell.Only("execute_result").Content["data"]!;
        Assert.Equal("[2,3]", data[Output.Plotly]!["data"]![0]!["y"]!.ToJsonString());
        Assert.Matches(">Figure: y against x. To see it, trust this notebook", (string?)data["text/html"]);
        Assert.InRange(data.ToJsonString().Length, 1, 20_000);
    }

    [Theory]
    [InlineData("input(\"Name?\")", "Name?", false)]
    [InlineData("await Microsoft.DotNet.Interactive.Kernel.GetInputAsync(\"Name?\")", "Name?", false)]
    [InlineData("password(\"Key?\").GetClearTextPassword()", "Key?", true)]
    [InlineData("Console.ReadLine()", "", false)]
    [InlineData("#!set --name typed --value @input:Name\ntyped", "Name", false)]
    public void A_cell_can_ask_for_input(string code, string prompt, bool hidden)
    {
        string id = _client.Start(code);
        Received question = _client.Receive(_client.Stdin);
        Assert.Equal(
            (id, prompt, hidden),
            (question.ParentId, question.Text("prompt"), (bool)question.Content["password"]!)
        );
        _client.Send(_client.Stdin, "input_reply", new { value = 5 });
        _client.Send(_client.Stdin, "input_reply", new { value = "José" });
        Assert.Equal("José", _client.Finish(id).Value);
    }

    [Fact]
    public void Several_inputs_are_asked_for_in_turn()
    {
        string id = _client.Start("#!set --name @input:Name --value @input:Value\nchosen");
        foreach (string value in new[] { "chosen", "its value" })
        {
            _client.Receive(_client.Stdin);
            _client.Send(_client.Stdin, "input_reply", new { value });
        }

        Assert.Equal("its value", _client.Finish(id).Value);
    }

    [Fact]
    public void Input_fails_at_once_where_nobody_can_answer() =>
        Assert.Contains(
            "asked for input",
            _client.Request("execute_request", new { code = "input()", allow_stdin = false }).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_silent_cell_runs_but_shows_nothing_and_is_not_counted()
    {
        int before = Count(_client.Run("var quiet = 1;"));
        Exchange silent = _client.Request("execute_request", new { code = "Console.Write(++quiet); 5", silent = true });
        Exchange after = _client.Run("quiet");
        Assert.Empty(silent.Outputs);
        Assert.Equal((before, before + 1, "2"), (Count(silent), Count(after), after.Value));
    }

    [Theory]
    [InlineData(true, "aborted")]
    [InlineData(false, "ok")]
    public void A_failure_skips_the_cells_queued_behind_it_unless_told_not_to(bool stopOnError, string status)
    {
        const string Code = "input(); throw new Exception();";
        string failing = _client.Send(
            _client.Shell,
            "execute_request",
            new { code = Code, stop_on_error = stopOnError }
        );
        string queued = _client.Start("1");
        _client.Receive(_client.Stdin);
        _client.Send(_client.Stdin, "input_reply", new { value = "" });
        Assert.Equal("error", _client.Finish(failing).Status);
        Assert.Equal(status, _client.Finish(queued).Status);
        Assert.Equal("2", _client.Run("2").Value);
    }

    [Theory]
    [InlineData("history_request", "ok")]
    [InlineData("comm_info_request", "ok")]
    [InlineData("debug_request", "error")]
    [InlineData("create_subshell_request", "error")]
    [InlineData("never_heard_of_request", "error")]
    [InlineData("execute_request", "error")]
    [InlineData("complete_request", "error")]
    public void Every_request_is_answered_on_either_socket_even_with_no_content(string type, string status)
    {
        foreach (NetMQ.NetMQSocket socket in new[] { _client.Shell, _client.Control })
        {
            Exchange answer = _client.Finish(_client.Send(socket, type, new { }), socket);
            Assert.Equal((type.Replace("_request", "_reply"), status), (answer.Reply.Type, answer.Status));
        }
    }

    [Fact]
    public void A_channel_that_a_front_end_opens_is_closed_again()
    {
        string id = _client.Send(_client.Shell, "comm_open", new { comm_id = "c1", target_name = "jupyter.widget" });
        Assert.Equal("c1", _client.Until(id, message => message.Type == "comm_close")[^1].Text("comm_id"));
    }

    [Needs(Tool.Unix)]
    public void What_another_program_prints_is_shown_and_does_not_confuse_the_kernel() =>
        Assert.Equal(
            "{no end of line",
            _client
                .Run("System.Diagnostics.Process.Start(\"printf\", [\"{no end of line\"]).WaitForExit();")
                .Stream("stdout")
        );

    private static int Count(Exchange cell) => (int)cell.Reply.Content["execution_count"]!;

    private static string DisplayId(Received output) => (string)output.Content["transient"]!["display_id"]!;
}
