using System.Diagnostics;
using System.Globalization;

namespace UqNotebooks.Course.Tests;

[Collection(RunningKernel.Shared)]
public class LifetimeTests(RunningKernel kernel)
{
    private const string Announce = "Console.Write(Environment.ProcessId); ";

    [Fact]
    public void Interrupt_cancels_a_library_call_keeps_the_variables_and_removes_the_bar()
    {
        JupyterClient client = kernel.Client;
        client.Run("var kept = 42;");
        string id = client.Start(ScratchCourse.LongCall);
        string queued = client.Start("kept = 0;");
        Received bar = client.Until(id, message => message.Type == "display_data")[^1];
        Assert.Contains("<progress", (string?)bar.Content["data"]!["text/html"], StringComparison.Ordinal);

        client.Interrupt();
        Exchange cell = client.Finish(id);
        Assert.Equal("The cell was cancelled. Your variables are kept.", cell.Error);
        AssertBarIsGone(cell);
        Assert.Equal("aborted", client.Finish(queued).Status);
        Assert.Equal("48", client.Run("kept + Enumerable.Range(1, 3).InParallel(n => n).Sum()").Value);
    }

    [Fact]
    public void A_call_that_fails_leaves_no_bar_even_if_the_cell_goes_on()
    {
        const string Failing = """
            int cores = Environment.ProcessorCount;
            int Slow(int n) { System.Threading.Thread.Sleep(100); return n < 10 * cores ? n : 1 / (n - n); }
            try { Enumerable.Range(0, 40 * cores).InParallel(Slow); } catch (DivideByZeroException) { }
            """;
        AssertBarIsGone(kernel.Client.Run(Failing));
    }

    [Fact]
    public void Interrupt_ends_a_wait_for_input_and_does_nothing_between_cells()
    {
        JupyterClient client = kernel.Client;
        client.Run("var kept = 42;");
        string id = client.Start("input()");
        client.Receive(client.Stdin);
        client.Interrupt();
        Assert.Contains("are kept", client.Finish(id).Error, StringComparison.Ordinal);
        client.Interrupt();
        Assert.Equal("42", client.Run("kept").Value);
    }

    [Theory]
    [InlineData("while (true) { }")]
    [InlineData("while (true) await Task.Delay(10);")]
    [InlineData("while (true) Console.WriteLine();")]
    public async Task A_loop_that_will_not_stop_costs_the_variables_and_says_so(string loop)
    {
        using JupyterClient client = kernel.StartAnother();
        client.Run("var lost = 1;");
        string id = client.Start(Announce + loop);
        int child = AnnouncedProcess(client, id);
        client.Interrupt();
        client.Interrupt();
        Assert.Matches(@"did not stop.*\nYour variables are gone", client.Finish(id).Error);
        await UntilGoneAsync(child);
        Assert.Contains("CS0103", client.Run("lost").Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task When_the_child_dies_the_cell_gives_the_reason_and_the_next_cell_works()
    {
        using JupyterClient client = kernel.StartAnother();
        Assert.Matches(@"exit code 3\.\nYour variables are gone", client.Run("Environment.Exit(3);").Error);
        Assert.Matches(
            @"Stack overflow\.\nYour variables",
            client.Run("int Deep(int n) => Deep(n + 1) + 1; Deep(0)").Error
        );

        // Between cells there is no cell to fail, so the next one runs, with a notice.
        int child = int.Parse(client.Run("Environment.ProcessId").Value, CultureInfo.InvariantCulture);
        Process.GetProcessById(child).Kill();
        await UntilGoneAsync(child);
        client.Request("is_complete_request", new { code = "1" });
        Exchange next = client.Run("1 + 1");
        Assert.Equal("2", next.Value);
        Assert.Contains("variables are gone", next.Stream("stderr"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Without_its_engine_the_kernel_still_starts_and_each_cell_gives_the_cure()
    {
        using ScratchCourse course = await ScratchCourse.CreateWithKernelAsync();
        string spec = await File.ReadAllTextAsync(course.KernelSpec);
        await File.WriteAllTextAsync(course.KernelSpec, spec.Replace("Interactive.App.dll", "Missing.dll"));
        using var client = new JupyterClient(course);
        Assert.Matches(@"did not start[\s\S]*""setup""", client.Run("1").Error);
        Assert.Matches(@"did not start[\s\S]*""setup""", client.Run("2").Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Shutdown_is_answered_during_a_cell_and_leaves_nothing(bool restart)
    {
        using JupyterClient client = kernel.StartAnother();
        int child = AnnouncedProcess(client, client.Start(Announce + "while (true) { }"));
        client.Send(client.Control, "shutdown_request", new { restart });
        Assert.Equal(restart, (bool)client.Receive(client.Control).Content["restart"]!);
        await client.Process.WaitForExitAsync().WaitAsync(Wait.Limit);
        Assert.Equal(0, client.Process.ExitCode);
        await UntilGoneAsync(child);
    }

    [Fact]
    public async Task The_child_does_not_outlive_a_kernel_that_is_killed()
    {
        using JupyterClient client = kernel.StartAnother();
        int child = AnnouncedProcess(client, client.Start(Announce + "while (true) { }"));
        client.Process.Kill(entireProcessTree: false);
        await UntilGoneAsync(child);
    }

    private static void AssertBarIsGone(Exchange cell)
    {
        Received last = cell.Outputs.Last(output => output.Type == "update_display_data");
        Assert.Equal("""{"text/plain":""}""", last.Content["data"]!.ToJsonString());
    }

    private static int AnnouncedProcess(JupyterClient client, string id)
    {
        string text = client.Until(id, message => message.Type == "stream")[^1].Text("text");
        return int.Parse(text.Trim(), CultureInfo.InvariantCulture);
    }

    private static Task UntilGoneAsync(int id) => Wait.UntilAsync(() => !IsRunning(id), $"process {id} to end");

    private static bool IsRunning(int id)
    {
        try
        {
            // In a container nothing may collect a dead orphan, which then stays listed, with no memory.
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
