using System.Reflection;
using UqNotebooks.Kernel.Interactive;

namespace UqNotebooks.Course.Jupyter;

/// <summary>
/// The kernel's own files. They are copied beside its kernelspec, so that it outlives a moved checkout.
/// </summary>
internal static class KernelFiles
{
    private static readonly Assembly Kernel = typeof(InteractiveProcess).Assembly;

    /// <summary>The name of the kernel's entry assembly.</summary>
    public static string Program => Path.GetFileName(Kernel.Location);

    /// <returns>Whether any file changed.</returns>
    public static bool Install(CourseFolder course, string folder)
    {
        HashSet<string> files = [Path.ChangeExtension(Kernel.Location, ".runtimeconfig.json"), InteractiveStart.Hook];
        AddWithReferences(Kernel, files);

        bool changed = false;
        foreach (string file in files)
        {
            changed |= AtomicFile.Write(Path.Combine(folder, Path.GetFileName(file)), File.ReadAllBytes(file));
        }

        // Jupyter serves this folder to the browser, so a live figure finds plotly.js here.
        // With define, module and exports hidden, the bundle sets window.Plotly even where require.js is loaded.
        var plotly = PlotlyScript.Read(course);
        string script = $$"""
            (function (define, module, exports) {
            {{plotly.Text}}
            }).call(window);
            window.uqPlotly = window.Plotly;

            """;
        return AtomicFile.Write(Path.Combine(folder, plotly.FileName), script) || changed;
    }

    /// <summary>Adds an assembly, and those that it needs which are not part of .NET.</summary>
    private static void AddWithReferences(Assembly assembly, HashSet<string> files)
    {
        if (!files.Add(assembly.Location))
        {
            return;
        }

        foreach (AssemblyName reference in assembly.GetReferencedAssemblies())
        {
            if (File.Exists(Path.Combine(AppContext.BaseDirectory, reference.Name + ".dll")))
            {
                AddWithReferences(Assembly.Load(reference), files);
            }
        }
    }
}
