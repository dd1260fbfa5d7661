using System.Globalization;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace UqNotebooks;

/// <summary>Argument checks. Each message names the argument, its value and the cure.</summary>
internal static class Guard
{
    /// <summary>An error about one argument, with its numbers written the same way in every culture.</summary>
    public static ArgumentException Error(string name, FormattableString message) =>
        new(message.ToString(CultureInfo.InvariantCulture), name);

    /// <summary>The same, for a message in two parts, which a space joins.</summary>
    public static ArgumentException Error(string name, FormattableString problem, FormattableString cure) =>
        Error(name, $"{problem} {cure}");

    public static T NotNull<T>(T? value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : class =>
        value
        ?? throw new ArgumentNullException(
            name,
            $"{name} is null. Give it a value; in a notebook, run the cell that defines it."
        );

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Error(name, $"{name} is {value}. Pass a finite number.");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw Error(name, $"{name} is {value}. Pass a finite number above zero.");

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw Error(name, $"{name} is {value}. Pass zero or a finite positive number.");

    public static double Between(
        double value,
        double least,
        double most,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) =>
        value >= least && value <= most
            ? value
            : throw Error(name, $"{name} is {value}. Pass a number from {least} to {most}.");

    public static int AtLeast(int value, int least, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= least ? value : throw Error(name, $"{name} is {value}. Pass {least} or more.");

    public static int Index(int value, int count, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= 0 && value < count
            ? value
            : throw Error(name, $"{name} is {value}. Pass an index from 0 to {count - 1}.");

    /// <summary>A private copy of at least <paramref name="least"/> finite numbers.</summary>
    public static double[] Numbers(
        IEnumerable<double>? values,
        int least = 1,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        double[] copy = [.. NotNull(values, name)];
        return NumbersToRead(copy, least, name);
    }

    /// <summary>
    /// The same check for numbers that are only read and not kept, so that an array need not be copied.
    /// </summary>
    public static double[] NumbersToRead(
        IEnumerable<double>? values,
        int least = 1,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        double[] numbers = values as double[] ?? [.. NotNull(values, name)];
        if (numbers.Length < least)
        {
            throw Error(name, $"{name} holds {numbers.Length} value(s). Pass at least {least}.");
        }

        for (int i = 0; i < numbers.Length; i++)
        {
            if (!double.IsFinite(numbers[i]))
            {
                throw Error(name, $"{name}[{i}] is {numbers[i]}. Remove or replace the values that are not finite.");
            }
        }

        return numbers;
    }

    /// <summary>A private copy of finite numbers, each larger than the one before.</summary>
    public static double[] Increasing(
        IEnumerable<double>? values,
        int least = 1,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        double[] copy = Numbers(values, least, name);
        for (int i = 1; i < copy.Length; i++)
        {
            if (copy[i] <= copy[i - 1])
            {
                throw Error(
                    name,
                    $"{name}[{i}] is {copy[i]}, after {copy[i - 1]}. Sort the values upwards and remove repeats."
                );
            }
        }

        return copy;
    }

    /// <summary>A private, dense copy of a matrix that has entries, all finite.</summary>
    public static Matrix<double> Entries(
        Matrix<double>? matrix,
        [CallerArgumentExpression(nameof(matrix))] string name = ""
    )
    {
        Matrix<double> given = NotNull(matrix, name);
        double[] entries = Numbers(given.ToColumnMajorArray(), name: name);
        return Matrix<double>.Build.Dense(given.RowCount, given.ColumnCount, entries);
    }

    public static void SameLength(int length, string name, int otherLength, string otherName)
    {
        if (length != otherLength)
        {
            throw Error(
                name,
                $"{name} has {length} value(s) but {otherName} has {otherLength}. Give both the same number."
            );
        }
    }

    /// <summary>Refuses, before any work, to store more numbers than half the memory or one array can hold.</summary>
    public static void FitsInMemory(double numbers, string name, string cure)
    {
        double halfOfMemory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2.0;
        double largestArray = (double)Array.MaxLength * sizeof(double);
        double limit = Math.Min(halfOfMemory, largestArray);
        double bytes = numbers * sizeof(double);
        if (bytes > limit)
        {
            throw Error(
                name,
                $"{name} asks for {numbers:G3} numbers, or {bytes / 1e9:G3} GB;",
                $"the limit on this machine is {limit / 1e9:G3} GB. {cure}"
            );
        }
    }
}
