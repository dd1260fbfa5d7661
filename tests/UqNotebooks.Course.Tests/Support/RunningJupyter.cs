using System.Diagnostics;
using System.Text.Json.Nodes;

namespace UqNotebooks.Course.Tests;

/// <summary>A server that the "jupyter" verb has started on a free port of this machine.</summary>
internal sealed class RunningJupyter(ScratchCourse course, Process command, int port) : IAsyncDisposable
{
    public int Port => port;

    public string Token { get; private set; } = "";

    /// <param name="course">The course to serve.</param>
    /// <param name="program">The one Jupyter on PATH: jupyter-lab or jupyter-notebook.</param>
    /// <param name="script">What that program does, as a shell script.</param>
    /// <param name="environment">More variables for the command.</param>
    public static async Task<RunningJupyter> StartAsync(
        ScratchCourse course,
        string program,
        string script,
        params (string Name, string Value)[] environment
    )
    {
        int port = JupyterClient.FreePorts(1)[0];
        string[] arguments =
        [
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            $"--port={port}",
            "--log-level=CRITICAL",
        ];
        ProcessStartInfo jupyter = course.Command(["jupyter", .. arguments]);

        // The hardest case for Interrupt: a script's background job, which ignores that signal.
        ProcessStartInfo start = course.Program(
            "/bin/sh",
            ["-c", "trap '' INT; exec \"$@\"", "sh", jupyter.FileName, .. jupyter.ArgumentList]
        );
        start.Environment["PATH"] = course.OnlyProgram(program, script);
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        var server = new RunningJupyter(course, Process.Start(start)!, port);
        string runtime = Path.Combine(course.JupyterData, "runtime");
        await Wait.UntilAsync(
            () => Directory.Exists(runtime) && Directory.GetFiles(runtime, "*server-*-open.html").Length > 0,
            "Jupyter to start"
        );
        string about = await File.ReadAllTextAsync(Directory.GetFiles(runtime, "*server-*.json").Single());
        server.Token = (string)JsonNode.Parse(about)!["token"]!;
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await Wait.ForExitAsync(course.Program("/bin/sh", "-c", $"kill -TERM {command.Id}"));
        using var limit = new CancellationTokenSource(Wait.Limit);
        await Shell.WaitAsync(command, limit.Token);
        command.Dispose();
    }
}
