using System.Collections;
using System.Linq.Expressions;
using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Data;
using UqNotebooks.Dynamics;
using Complex = System.Numerics.Complex;

namespace UqNotebooks.Tests.Robustness;

/// <summary>
/// Finds a working call to every public member, then spoils each argument in turn. The result must be free of NaN, or the
/// library's own error: never a fault from deeper down, never a hang, and never a change to the caller's array.
/// </summary>
public class CarelessLearnerTests
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Assembly Library = typeof(Grid).Assembly;

    // Members that touch files or the network have tests of their own, on their own files and servers.
    public static TheoryData<string> Types =>
        [
            .. Library
                .GetExportedTypes()
                .Except([typeof(Csv), typeof(Download), typeof(LongCalls)])
                .Where(type => Members(type).Any())
                .Select(type => type.FullName!),
        ];

    [Theory]
    [MemberData(nameof(Types))]
    public async Task Any_spoilt_argument_gives_a_sound_result_or_a_clear_error(string name)
    {
        var faults = new List<string>();
        foreach (MethodBase member in Members(Library.GetType(name)!))
        {
            ParameterInfo[] parameters = member.GetParameters();
            object?[] receivers =
                member.IsStatic || member.IsConstructor
                    ? new object?[] { null }
                    : SoundValues.Of(member.DeclaringType!);
            var calls = receivers
                .Select(receiver =>
                    (
                        Receiver: receiver,
                        Arguments: Combinations(parameters)
                            .Take(20_000)
                            .FirstOrDefault(arguments =>
                                Record.Exception(() => Call(member, receiver, arguments)) is null
                            )
                    )
                )
                .Where(call => call.Arguments is not null)
                .ToArray();
            faults.AddRange(
                calls.Length == 0 ? [$"No working call to {member} was found. Add what it needs to SoundValues."] : []
            );
            foreach ((object? receiver, object?[]? sound) in calls)
            {
                foreach (
                    (ParameterInfo parameter, (string label, object? value)) in parameters.SelectMany(p =>
                        Spoilt(p.ParameterType, sound![p.Position]).Select(bad => (p, bad))
                    )
                )
                {
                    object?[] arguments = [.. sound!];
                    arguments[parameter.Position] = value;
                    string what = $"{receiver?.GetType().Name}.{member.Name}({parameter.Name}: {label})";
                    Task<string?> trial = Task.Run(() => Fault(member, receiver, arguments));
                    Assert.True(
                        await Task.WhenAny(trial, Task.Delay(TimeSpan.FromMinutes(2))) == trial,
                        $"{what} hangs, and cannot be cancelled."
                    );
                    faults.AddRange(await trial is { } fault ? [$"{what} {fault}"] : []);
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
    }

    private static IEnumerable<MethodBase> Members(Type type) =>
        type.GetConstructors()
            .Concat<MethodBase>(type.GetMethods(Declared))
            .Where(member =>
                member.GetParameters().Length > 0
                && !member.IsGenericMethod
                && member.Name is not ("Equals" or "Read" or "op_Equality" or "op_Inequality" or "op_Implicit")
                && !member.Name.StartsWith("set_", StringComparison.Ordinal)
            );

    private static IEnumerable<object?[]> Combinations(IEnumerable<ParameterInfo> parameters) =>
        parameters.Aggregate(
            (IEnumerable<object?[]>)
                [
                    [],
                ],
            (starts, parameter) =>
                from start in starts
                from value in parameter.HasDefaultValue
                    ? new[] { parameter.DefaultValue }
                    : SoundValues.Of(parameter.ParameterType)
                select (object?[])[.. start, value]
        );

    private static object? Call(MethodBase member, object? receiver, object?[] arguments) =>
        member is ConstructorInfo constructor
            ? constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [.. arguments], null)
            : member.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, [.. arguments], null);

    private static string? Fault(MethodBase member, object? receiver, object?[] arguments)
    {
        double[] Numbers() =>
            [
                .. arguments
                    .OfType<double[][]>()
                    .SelectMany(rows => rows)
                    .Concat(arguments.OfType<double[]>())
                    .SelectMany(row => row ?? []),
            ];
        double[] before = Numbers();

        // A huge but lawful request may run for long, provided that it can be interrupted.
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        using var watch = LongCalls.Watch(cancellation: patience.Token);
        try
        {
            object? result = Call(member, receiver, arguments);
            return !before.SequenceEqual(Numbers()) ? "changed its input."
                : HoldsNaN(result, depth: 3) ? "gave NaN."
                : null;
        }
        catch (Exception error)
        {
            return IsOurs(error)
                ? null
                : $"threw {error.GetType().Name} from {error.TargetSite?.DeclaringType?.Name}: {error.Message}";
        }
    }

    private static bool IsOurs(Exception error) =>
        error is OperationCanceledException or ModelFailedException or LearnersOwnException
        || (
            error is ArgumentException { ParamName: not null } or ArithmeticException or InvalidOperationException
            && error.TargetSite?.DeclaringType?.Assembly == Library
            && error.Message.Contains(". ", StringComparison.Ordinal)
        );

    private static bool HoldsNaN(object? value, int depth) =>
        value switch
        {
            double number => double.IsNaN(number),
            Complex number => double.IsNaN(number.Real) || double.IsNaN(number.Imaginary),
            Matrix<double> matrix => matrix.Enumerate().Any(double.IsNaN),
            System.Runtime.CompilerServices.ITuple tuple => Enumerable
                .Range(0, tuple.Length)
                .Any(i => HoldsNaN(tuple[i], depth)),
            IEnumerable items and not string => items.Cast<object>().Take(50).Any(item => HoldsNaN(item, depth)),
            _ => depth > 0
                && value?.GetType().Assembly == Library
                && value
                    .GetType()
                    .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                    .Where(property => property.GetIndexParameters().Length == 0)
                    .Any(property => HoldsNaN(Read(property, value), depth - 1)),
        };

    private static object? Read(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        catch (Exception error) when (IsOurs(error))
        {
            return null;
        }
    }

    private static IEnumerable<(string Label, object? Value)> Spoilt(Type type, object? sound)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        double[] odd =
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
        IEnumerable<(string, object?)> Each<T>(IEnumerable<T> values) =>
            values.Select(value => ($"{value}", (object?)value));
        IEnumerable<(string Label, double[] Values)> Lists(double[] x) =>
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
        (string Label, double[,] Entries)[] matrices =
        [
            (
                "asymmetric",
                new[,]
                {
                    { 1, 0.5 },
                    { 0, 1 },
                }
            ),
            (
                "singular",
                new[,]
                {
                    { 1.0, 1 },
                    { 1, 1 },
                }
            ),
            (
                "indefinite",
                new[,]
                {
                    { 1.0, 2 },
                    { 2, 1 },
                }
            ),
            (
                "NaN",
                new[,]
                {
                    { 1, 0 },
                    { 0, double.NaN },
                }
            ),
            (
                "huge",
                new[,]
                {
                    { 1e12, 0 },
                    { 0, 1e12 },
                }
            ),
            (
                "tiny",
                new[,]
                {
                    { 1e-12, 0 },
                    { 0, 1e-12 },
                }
            ),
            ("oblong", new double[2, 3]),
            ("empty", new double[0, 0]),
        ];
        IEnumerable<(string, object?)> values = sound switch
        {
            _ when type == typeof(double) => Each(odd),
            _ when type == typeof(Complex) => Each(odd.Select(part => new Complex(1, part))),
            _ when type.IsEnum => Each([Enum.ToObject(type, 99)]),
            int => Each([0, 1, -1, int.MaxValue, int.MinValue]),
            double[] x => Lists(x).Select(list => (list.Label, (object?)list.Values)),
            Complex[] z => Lists([.. z.Select(value => value.Real)])
                .Select(list => (list.Label, (object?)Array.ConvertAll(list.Values, part => new Complex(part, part)))),
            double[][] rows =>
            [
                .. Lists(rows[^1])
                    .Select(list => ($"a row {list.Label}", (object?)rows[..^1].Append(list.Values).ToArray())),
                ("a null row", rows.Append(null).ToArray()),
                ("no rows", rows[..0]),
            ],
            double[,] => matrices.Select(matrix => (matrix.Label, (object?)matrix.Entries)),
            Matrix<double> => matrices.Select(matrix =>
                (matrix.Label, (object?)Matrix<double>.Build.DenseOfArray(matrix.Entries))
            ),
            TimeGrid =>
            [
                ("a billion steps", new TimeGrid(end: 2e9, step: 1)),
                ("a huge step", new TimeGrid(end: 1e7, step: 1e6)),
            ],
            Array items when !items.GetType().GetElementType()!.IsValueType =>
            [
                ("empty", Array.CreateInstanceFromArrayType(items.GetType(), 0)),
                ("holding null", Array.CreateInstanceFromArrayType(items.GetType(), 1)),
            ],
            Delegate => BadLambdas(type),

            // Another sound value of the type is usually one of the wrong size.
            _ => Each(SoundValues.Of(type)),
        };
        return type.IsValueType ? values : values.Append(("null", null));
    }

    private static IEnumerable<(string, object?)> BadLambdas(Type type)
    {
        Type result = type.GetGenericArguments()[^1];
        Delegate Lambda(Expression body) =>
            Expression
                .Lambda(type, body, type.GetGenericArguments()[..^1].Select(input => Expression.Parameter(input)))
                .Compile();
        object?[] results =
        [
            double.NaN,
            double.PositiveInfinity,
            new Complex(double.NaN, 0),
            new[] { double.NaN, 0 },
            Array.Empty<double>(),
            null,
        ];
        return results
            .Where(value => value is null ? !result.IsValueType : result.IsInstanceOfType(value))
            .Select(value => ($"returns {value ?? "null"}", (object?)Lambda(Expression.Constant(value, result))))
            .Append(("throws", Lambda(Expression.Throw(Expression.New(typeof(LearnersOwnException)), result))));
    }

    private sealed class LearnersOwnException : Exception;
}
