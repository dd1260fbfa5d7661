using System.Runtime.CompilerServices;

namespace UqNotebooks.Information;

/// <summary>The check that a list of numbers is a discrete distribution.</summary>
internal static class Probabilities
{
    // Admits rounding, even in single precision, but not a forgotten outcome or a list of percentages.
    private const double Rounding = 1e-6;

    private const string ForSamples =
        "If these are samples, estimate their density first, with DensityEstimate.Kernel.";

    /// <summary>
    /// A private copy of non-negative numbers that sum to one, rescaled to remove any rounding in that sum.
    /// </summary>
    public static double[] Checked(
        IEnumerable<double>? values,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        double[] copy = Guard.Numbers(values, name: name);
        int negative = Array.FindIndex(copy, value => value < 0);
        if (negative >= 0)
        {
            const string Cure = "Pass probabilities, from 0 to 1.";
            throw Guard.Error(name, $"{name}[{negative}] is {copy[negative]}. {Cure} {ForSamples}");
        }

        double sum = copy.Sum();
        bool sumsToOne = Math.Abs(sum - 1) <= Rounding;
        if (!sumsToOne)
        {
            const string Cure = "List every outcome, and divide counts or percentages by their total.";
            throw Guard.Error(name, $"The sum of {name} is {sum:G9}, not 1. {Cure} {ForSamples}");
        }

        return Array.ConvertAll(copy, value => value / sum);
    }
}
