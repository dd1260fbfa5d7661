namespace UqNotebooks.Display;

/// <summary>What is running the notebook.</summary>
internal enum Host
{
    /// <summary>The course command, which stores the outputs or puts them in the book.</summary>
    Command,

    /// <summary>The course's Jupyter kernel.</summary>
    CourseKernel,

    /// <summary>.NET Interactive alone, under Jupyter or Polyglot Notebooks.</summary>
    StockKernel,
}

internal static class Hosts
{
    public static Host Current =>
        Environment.GetEnvironmentVariable("UQNOTEBOOKS_FIGURES") switch
        {
            "json" => Host.Command,
            "live" => Host.CourseKernel,
            _ => Host.StockKernel,
        };
}
