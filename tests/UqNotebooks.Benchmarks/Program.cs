using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using UqNotebooks.Benchmarks;

// As in a notebook's kernel. The runtime reads it from the environment, so each workload runs in a child process.
const string HotCallsVariable = "DOTNET_TC_CallCountThreshold";
const string HotCalls = "400";

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string[] shared = [.. Workloads.All.Select(workload => workload.Name)];
string[] names = [.. shared, .. Workloads.OursAlone.Select(workload => workload.Name)];
switch (args)
{
    case ["json", .. var chosen] when chosen.All(names.Contains):
        Array.ForEach(chosen.Length > 0 ? chosen : names, name => Console.Write(Self("timed", name)));
        return 0;
    case ["timed", string name]:
        PrintTiming(name);
        return 0;
    case ["compare", .. var chosen] when chosen.All(shared.Contains):
        return Compare(chosen.Length > 0 ? chosen : shared);
    case ["growth"]:
        PrintGrowth();
        return 0;
    case ["scaled", string job, string scale]:
        PrintScaled(int.Parse(job, CultureInfo.InvariantCulture), int.Parse(scale, CultureInfo.InvariantCulture));
        return 0;
    default:
        Console.Error.WriteLine(
            $"Usage: compare [workload…] | json [workload…] | growth\nThe workloads are {string.Join(", ", shared)}. "
                + $"Only json takes {string.Join(" and ", names.Except(shared))}."
        );
        return 2;
}

static void PrintTiming(string name)
{
    Func<double> run = Workloads.All.Concat(Workloads.OursAlone).Single(workload => workload.Name == name).Run;
    Console.WriteLine(JsonSerializer.Serialize(Measure(name, run), JsonSerializerOptions.Web));
}

static void PrintGrowth()
{
    Console.WriteLine($"{"Ten times the", -28}{"seconds", 18}{"peak MB", 16}");
    for (int job = 0; job < Workloads.Scalable.Length; job++)
    {
        var small = CostOf(job, scale: 1);
        var large = CostOf(job, scale: 10);
        string seconds = $"{small.Seconds:F3} → {large.Seconds:F2}";
        string megabytes = $"{small.Megabytes:F0} → {large.Megabytes:F0}";
        Console.WriteLine($"{Workloads.Scalable[job].Name, -28}{seconds, 18}{megabytes, 16}");
    }
}

// One job in a process of its own, so that the peak memory is that job's.
static (double Seconds, double Megabytes) CostOf(int job, int scale)
{
    double[] cost = JsonSerializer.Deserialize<double[]>(Self("scaled", $"{job}", $"{scale}"))!;
    return (cost[0], cost[1]);
}

static void PrintScaled(int job, int scale)
{
    double seconds = Measure("", () => Workloads.Scalable[job].Run(scale)).Seconds;
    double peakMegabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
    Console.WriteLine($"[{seconds}, {peakMegabytes}]");
}

// The best of three, as in the baseline, which also leaves compilation out.
static Timing Measure(string name, Func<double> run)
{
    Timing[] timings = [TimeOnce(name, run), TimeOnce(name, run), TimeOnce(name, run)];
    return timings.MinBy(timing => timing.Seconds)!;
}

static Timing TimeOnce(string name, Func<double> run)
{
    GC.Collect();
    var clock = Stopwatch.StartNew();
    double result = run();
    return new Timing(name, Math.Round(clock.Elapsed.TotalSeconds, 4), Math.Round(result, 3));
}

static int Compare(string[] workloads)
{
    string? python = FindPython();
    if (python is null)
    {
        Console.Error.WriteLine(
            "No Python with NumPy, SciPy and Numba was found. Install them (on Debian: python3-scipy python3-numba), "
                + "set PYTHON, or use \"json\" for our side alone."
        );
        return 1;
    }

    string script = Path.Combine(AppContext.BaseDirectory, "baseline.py");
    Console.WriteLine($"{"workload", -18}{"baseline s", 12}{"ours s", 10}{"ratio", 8}   results");
    foreach (string name in workloads)
    {
        string baseline = Output(python, script, name)
            ?? throw new InvalidOperationException($"baseline.py failed on {name}. Run it alone to see why.");
        Timing theirs = JsonSerializer.Deserialize<Timing>(baseline, JsonSerializerOptions.Web)!;
        Timing ours = JsonSerializer.Deserialize<Timing>(Self("timed", name), JsonSerializerOptions.Web)!;
        double ratio = theirs.Seconds / ours.Seconds;
        string results = $"{theirs.Result} and {ours.Result}";
        Console.WriteLine($"{name, -18}{theirs.Seconds, 12:F3}{ours.Seconds, 10:F3}{ratio, 7:F1}×   {results}");
    }

    return 0;
}

static string? FindPython()
{
    string?[] candidates = [Environment.GetEnvironmentVariable("PYTHON"), "python3", "/usr/bin/python3", "python"];
    return candidates
        .OfType<string>()
        .FirstOrDefault(python => Output(python, "-c", "import numba, scipy") is not null);
}

// What this program prints when it is run again with these arguments.
static string Self(params string[] arguments) =>
    Output("dotnet", [typeof(Timing).Assembly.Location, .. arguments])
    ?? throw new InvalidOperationException($"\"{string.Join(' ', arguments)}\" failed. Run it alone to see why.");

// What a program prints, or null if it fails or cannot be started.
static string? Output(string program, params string[] arguments)
{
    var command = new ProcessStartInfo(program, arguments)
    {
        RedirectStandardOutput = true,
        RedirectStandardError = true,
        Environment = { ["OPENBLAS_NUM_THREADS"] = "1", [HotCallsVariable] = HotCalls },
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
