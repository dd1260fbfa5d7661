using System.Linq.Expressions;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace UqNotebooks.Tests.Robustness;

/// <summary>A bad argument, and what a report calls it.</summary>
internal sealed record SpoiltValue(string Label, object? Value);

/// <summary>What a learner's lambda throws.</summary>
internal sealed class LearnersOwnException : Exception;

/// <summary>What a careless learner might pass in place of a sound value.</summary>
internal static class SpoiltValues
{
    private static readonly double[] OddNumbers =
    [
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
        0,
        -1,
        1e12,
        1e-12,
        1e300,
        1e-300,
    ];

    public static IEnumerable<SpoiltValue> Of(Type type, object? sound)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        IEnumerable<SpoiltValue> values = sound switch
        {
            _ when type == typeof(double) => Each(OddNumbers),
            _ when type == typeof(Complex) => Each(OddNumbers.Select(part => new Complex(1, part))),
            _ when type.IsEnum => Each([Enum.ToObject(type, 99)]),
            int => Each([0, 1, -1, int.MaxValue, int.MinValue]),
            double[] x => Lists(x).Select(list => new SpoiltValue(list.Label, list.Values)),
            Complex[] z => ComplexLists(z),
            double[][] rows => Tables(rows),
            double[,] => Matrices().Select(matrix => new SpoiltValue(matrix.Label, matrix.Entries)),
            Matrix<double> => MathNetMatrices(),
            TimeGrid => TimeGrids(),
            Array items when !items.GetType().GetElementType()!.IsValueType => ArraysOfObjects(items.GetType()),
            Delegate => Lambdas(type),

            // Another sound value of the type is usually one of the wrong size.
            _ => Each(SoundValues.Of(type)),
        };
        return type.IsValueType ? values : values.Append(new("null", null));
    }

    private static IEnumerable<SpoiltValue> Each<T>(IEnumerable<T> values) =>
        values.Select(value => new SpoiltValue($"{value}", value));

    private static (string Label, double[] Values)[] Lists(double[] x) =>
        [
            ("empty", []),
            ("one value", x[..1]),
            ("one too few", x[..^1]),
            ("one too many", [.. x, 9]),
            ("constant", [.. x.Select(_ => 1.0)]),
            ("zeros", new double[x.Length]),
            ("offset by 1e9", [.. x.Select(value => value + 1e9)]),
            ("negated", [.. x.Select(value => -value)]),
            ("NaN", [.. x[..^1], double.NaN]),
            ("infinity", [.. x[..^1], double.PositiveInfinity]),
        ];

    private static IEnumerable<SpoiltValue> ComplexLists(Complex[] z)
    {
        double[] realParts = [.. z.Select(value => value.Real)];
        foreach ((string label, double[] parts) in Lists(realParts))
        {
            yield return new(label, Array.ConvertAll(parts, part => new Complex(part, part)));
        }
    }

    private static IEnumerable<SpoiltValue> Tables(double[][] rows)
    {
        foreach ((string label, double[] lastRow) in Lists(rows[^1]))
        {
            yield return new($"a row {label}", rows[..^1].Append(lastRow).ToArray());
        }

        yield return new("a null row", rows.Append(null).ToArray());
        yield return new("no rows", rows[..0]);
    }

    private static (string Label, double[,] Entries)[] Matrices() =>
        [
            ("asymmetric", TwoByTwo(1, 0.5, 0, 1)),
            ("singular", TwoByTwo(1, 1, 1, 1)),
            ("indefinite", TwoByTwo(1, 2, 2, 1)),
            ("NaN", TwoByTwo(1, 0, 0, double.NaN)),
            ("huge", TwoByTwo(1e12, 0, 0, 1e12)),
            ("tiny", TwoByTwo(1e-12, 0, 0, 1e-12)),
            ("oblong", new double[2, 3]),
            ("empty", new double[0, 0]),
        ];

    private static double[,] TwoByTwo(double a, double b, double c, double d) =>
        new[,]
        {
            { a, b },
            { c, d },
        };

    private static IEnumerable<SpoiltValue> MathNetMatrices() =>
        Matrices().Select(matrix => new SpoiltValue(matrix.Label, Matrix<double>.Build.DenseOfArray(matrix.Entries)));

    private static SpoiltValue[] TimeGrids() =>
        [
            new("a billion steps", new TimeGrid(end: 2e9, step: 1)),
            new("a huge step", new TimeGrid(end: 1e7, step: 1e6)),
        ];

    private static SpoiltValue[] ArraysOfObjects(Type arrayType) =>
        [
            new("empty", Array.CreateInstanceFromArrayType(arrayType, 0)),
            new("holding null", Array.CreateInstanceFromArrayType(arrayType, 1)),
        ];

    private static IEnumerable<SpoiltValue> Lambdas(Type type)
    {
        Type[] inputTypes = type.GetGenericArguments()[..^1];
        Type resultType = type.GetGenericArguments()[^1];
        Delegate Lambda(Expression body) =>
            Expression.Lambda(type, body, inputTypes.Select(input => Expression.Parameter(input))).Compile();

        object?[] results =
        [
            double.NaN,
            double.PositiveInfinity,
            new Complex(double.NaN, 0),
            new[] { double.NaN, 0 },
            Array.Empty<double>(),
            null,
        ];
        foreach (object? result in results)
        {
            bool fits = result is null ? !resultType.IsValueType : resultType.IsInstanceOfType(result);
            if (fits)
            {
                yield return new($"returns {result ?? "null"}", Lambda(Expression.Constant(result, resultType)));
            }
        }

        Expression failure = Expression.New(typeof(LearnersOwnException));
        yield return new("throws", Lambda(Expression.Throw(failure, resultType)));
    }
}
