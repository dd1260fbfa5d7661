using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using UqNotebooks.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string[] names = [.. Workloads.All.Select(workload => workload.Name)],
    chosen = args.Length > 1 ? args[1..] : names;
switch (args)
{
    case ["json", ..] when chosen.All(names.Contains):
        Array.ForEach(chosen, name =>
            Console.WriteLine(
                JsonSerializer.Serialize(
                    Measure(name, Workloads.All.Single(workload => workload.Name == name).Run),
                    JsonSerializerOptions.Web
                )
            )
        );
        return 0;
    case ["compare", ..] when chosen.All(names.Contains):
        return Compare(chosen);
    case ["growth"]:
        Console.WriteLine($"{"Ten times the", -28}{"seconds", 18}{"peak MB", 16}");
        foreach ((int job, (string name, _)) in Workloads.Scalable.Index())
        {
            double[][] runs =
            [
                .. Enumerable
                    .Range(0, 2)
                    .Select(power =>
                        JsonSerializer.Deserialize<double[]>(Self("scaled", $"{job}", $"{Math.Pow(10, power)}"))!
                    ),
            ];
            Console.WriteLine(
                $"{name, -28}{$"{runs[0][0]:F3} → {runs[1][0]:F2}", 18}{$"{runs[0][1]:F0} → {runs[1][1]:F0}", 16}"
            );
        }

        return 0;
    case ["scaled", string job, string scale]:
        // One job in a process of its own, so that the peak memory is that job's.
        double seconds = Measure("", () =>
            Workloads
                .Scalable[int.Parse(job, CultureInfo.InvariantCulture)]
                .Run(int.Parse(scale, CultureInfo.InvariantCulture))
        ).Seconds;
        Console.WriteLine($"[{seconds}, {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6}]");
        return 0;
    default:
        Console.Error.WriteLine(
            $"Usage: compare [workload…] | json [workload…] | growth\nThe workloads are {string.Join(", ", names)}."
        );
        return 2;
}

// The best of three, as in the baseline, which also leaves compilation out.
static Timing Measure(string name, Func<double> run) =>
    Enumerable
        .Range(0, 3)
        .Select(_ =>
        {
            GC.Collect();
            var clock = Stopwatch.StartNew();
            double result = run();
            return new Timing(name, Math.Round(clock.Elapsed.TotalSeconds, 4), Math.Round(result, 3));
        })
        .MinBy(timing => timing.Seconds)!;

static int Compare(string[] workloads)
{
    string?[] candidates = [Environment.GetEnvironmentVariable("PYTHON"), "python3", "/usr/bin/python3", "python"];
    if (
        candidates.FirstOrDefault(python =>
            python is not null && Output(python, "-c", "import numba, scipy") is not null
        )
        is not { } found
    )
    {
        Console.Error.WriteLine(
            "No Python with NumPy, SciPy and Numba was found. Install them (on Debian: python3-scipy python3-numba), set PYTHON, or use \"json\" for our side alone."
        );
        return 1;
    }

    Console.WriteLine($"{"workload", -18}{"baseline s", 12}{"ours s", 10}{"ratio", 8}   results");
    foreach (string name in workloads)
    {
        string baseline = Output(found, Path.Combine(AppContext.BaseDirectory, "baseline.py"), name)
            ?? throw new InvalidOperationException($"baseline.py failed on {name}. Run it alone to see why.");
        Timing theirs = JsonSerializer.Deserialize<Timing>(baseline, JsonSerializerOptions.Web)!,
            ours = JsonSerializer.Deserialize<Timing>(Self("json", name), JsonSerializerOptions.Web)!;
        Console.WriteLine(
            $"{name, -18}{theirs.Seconds, 12:F3}{ours.Seconds, 10:F3}{theirs.Seconds / ours.Seconds, 7:F1}×   {theirs.Result} and {ours.Result}"
        );
    }

    return 0;
}

static string Self(params string[] arguments) =>
    Output("dotnet", [typeof(Timing).Assembly.Location, .. arguments])
    ?? throw new InvalidOperationException($"\"{string.Join(' ', arguments)}\" failed. Run it alone to see why.");

static string? Output(string program, params string[] arguments)
{
    var command = new ProcessStartInfo(program, arguments)
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
    };
    try
    {
        using Process process = Process.Start(command)!;
        process.BeginErrorReadLine();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : null;
    }
    catch (System.ComponentModel.Win32Exception)
    {
        return null;
    }
}

internal sealed record Timing(string Workload, double Seconds, double Result);
