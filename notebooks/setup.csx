// Loads the library into a lesson. Every lesson begins with: #!import setup.csx
if (!System.IO.File.Exists("../.course/lib/UqNotebooks.Display.dll"))
{
    var cell = Microsoft.DotNet.Interactive.KernelInvocationContext.Current;
    cell.Fail(cell.Command, message:
        "The library is not built yet, or this notebook is not in the course's notebooks folder. In the course's folder, run\n\n"
        + "    dotnet run --project src/UqNotebooks.Course -- setup\n\nthen run this cell again.");
}

// Plotly.NET asks for a newer FSharp.Core than the kernel has. The kernel's copy serves; a second copy would clash with it.
AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
    request.Name.StartsWith("FSharp.Core, Version", StringComparison.Ordinal) ? System.Reflection.Assembly.Load("FSharp.Core") : null;

#!csharp
#r "../.course/lib/FftFlat.dll"
#r "../.course/lib/MathNet.Numerics.dll"
#r "../.course/lib/Fable.Core.dll"
#r "../.course/lib/DynamicObj.dll"
#r "../.course/lib/Giraffe.ViewEngine.dll"
#r "../.course/lib/Plotly.NET.dll"
#r "../.course/lib/Plotly.NET.CSharp.dll"
#r "../.course/lib/Plotly.NET.Interactive.dll"
#r "../.course/lib/UqNotebooks.dll"
#r "../.course/lib/UqNotebooks.Display.dll"
#r "../.course/lib/UqNotebooks.Exercises.dll"

using MathNet.Numerics.LinearAlgebra;
using UqNotebooks;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Diagnostics;
using UqNotebooks.Display;
using UqNotebooks.Dynamics;
using UqNotebooks.Flows;
using UqNotebooks.Information;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;
using UqNotebooks.Turbulence;
using static Plotly.NET.CSharp.GenericChartExtensions;
using Complex = System.Numerics.Complex;
using GenericChart = Plotly.NET.GenericChart;

AppContext.SetSwitch("UqNotebooks.ExercisesAreReferenced", true);
Notebook.Start();
