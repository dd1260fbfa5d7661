namespace UqNotebooks.Dynamics;

/// <summary>Checks the states from which ordinary and stochastic models start.</summary>
internal static class Starts
{
    /// <summary>A private copy of one state.</summary>
    public static double[] One(IEnumerable<double> values, int dimension, string name)
    {
        double[] state = Guard.Numbers(values, least: 0, name);
        if (state.Length != dimension)
        {
            throw Guard.Error(
                name,
                $"{name} has {state.Length} value(s) but the model has {dimension} variable(s).",
                $"Pass one value for each."
            );
        }

        return state;
    }

    /// <summary>
    /// Private copies of an ensemble's starts. <paramref name="single"/> names the method that runs just one.
    /// </summary>
    public static double[][] Many(IEnumerable<IEnumerable<double>> starts, int dimension, string single)
    {
        Guard.NotNull(starts);
        double[][] states = [.. starts.Select((start, member) => One(start, dimension, $"{nameof(starts)}[{member}]"))];
        if (states.Length < 2)
        {
            throw Guard.Error(
                nameof(starts),
                $"starts holds {states.Length} member(s). Pass at least 2, or call {single} for a single run."
            );
        }

        return states;
    }

    /// <summary>Each number as the state of a model of one variable.</summary>
    public static IEnumerable<double[]> OfOneVariable(IEnumerable<double> starts) =>
        Guard.Numbers(starts, least: 0).Select(start => new[] { start });
}
