using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Data;
using UqNotebooks.Dynamics;
using Complex = System.Numerics.Complex;

namespace UqNotebooks.Tests.Robustness;

/// <summary>
/// Finds a working call to every public member, then spoils each argument in turn. The result must be free of NaN, or
/// the library's own error: never a fault from deeper down, never a hang, and never a change to the caller's array.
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
            SoundCall[] calls = [.. WorkingCalls(member)];
            if (calls.Length == 0)
            {
                faults.Add($"No working call to {member} was found. Add what it needs to SoundValues.");
            }

            foreach (SoundCall call in calls)
            {
                faults.AddRange(await FaultsWhenSpoilt(member, call));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
    }

    private static IEnumerable<MethodBase> Members(Type type) =>
        type.GetConstructors().Concat<MethodBase>(type.GetMethods(Declared)).Where(CanBeSpoilt);

    private static bool CanBeSpoilt(MethodBase member) =>
        member.GetParameters().Length > 0
        && !member.IsGenericMethod
        && member.Name is not ("Equals" or "Read" or "op_Equality" or "op_Inequality" or "op_Implicit")
        && !member.Name.StartsWith("set_", StringComparison.Ordinal);

    /// <summary>For each sound receiver, the first sound arguments with which the member does not throw.</summary>
    private static IEnumerable<SoundCall> WorkingCalls(MethodBase member)
    {
        bool needsReceiver = !member.IsStatic && !member.IsConstructor;
        object?[] receivers = needsReceiver ? SoundValues.Of(member.DeclaringType!) : new object?[] { null };
        foreach (object? receiver in receivers)
        {
            bool Works(object?[] arguments) => Record.Exception(() => Call(member, receiver, arguments)) is null;
            object?[]? working = Combinations(member.GetParameters()).Take(20_000).FirstOrDefault(Works);
            if (working is not null)
            {
                yield return new SoundCall(receiver, working);
            }
        }
    }

    /// <summary>Every choice of sound arguments, with the last changing fastest.</summary>
    private static IEnumerable<object?[]> Combinations(ParameterInfo[] parameters)
    {
        if (parameters.Length == 0)
        {
            yield return [];
            yield break;
        }

        ParameterInfo last = parameters[^1];
        object?[] choices = last.HasDefaultValue ? new[] { last.DefaultValue } : SoundValues.Of(last.ParameterType);
        foreach (object?[] earlier in Combinations(parameters[..^1]))
        {
            foreach (object? choice in choices)
            {
                yield return [.. earlier, choice];
            }
        }
    }

    private static async Task<List<string>> FaultsWhenSpoilt(MethodBase member, SoundCall call)
    {
        var faults = new List<string>();
        foreach (ParameterInfo parameter in member.GetParameters())
        {
            object? sound = call.Arguments[parameter.Position];
            foreach (SpoiltValue spoilt in SpoiltValues.Of(parameter.ParameterType, sound))
            {
                object?[] arguments = [.. call.Arguments];
                arguments[parameter.Position] = spoilt.Value;
                string what = $"{call.Receiver?.GetType().Name}.{member.Name}({parameter.Name}: {spoilt.Label})";

                Task<string?> trial = Task.Run(() => Fault(member, call.Receiver, arguments));
                Task firstToEnd = await Task.WhenAny(trial, Task.Delay(TimeSpan.FromMinutes(2)));
                Assert.True(firstToEnd == trial, $"{what} hangs, and cannot be cancelled.");

                string? fault = await trial;
                if (fault is not null)
                {
                    faults.Add($"{what} {fault}");
                }
            }
        }

        return faults;
    }

    private static object? Call(MethodBase member, object? receiver, object?[] arguments) =>
        member is ConstructorInfo constructor
            ? constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [.. arguments], null)
            : member.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, [.. arguments], null);

    private static string? Fault(MethodBase member, object? receiver, object?[] arguments)
    {
        double[] before = NumbersIn(arguments);

        // A huge but lawful request may run for long, provided that it can be interrupted.
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        using var watch = LongCalls.Watch(cancellation: patience.Token);
        try
        {
            object? result = Call(member, receiver, arguments);
            if (!before.SequenceEqual(NumbersIn(arguments)))
            {
                return "changed its input.";
            }

            return HoldsNaN(result, depth: 3) ? "gave NaN." : null;
        }
        catch (Exception error)
        {
            return IsOurs(error)
                ? null
                : $"threw {error.GetType().Name} from {error.TargetSite?.DeclaringType?.Name}: {error.Message}";
        }
    }

    private static double[] NumbersIn(object?[] arguments)
    {
        var rowsOfTables = arguments.OfType<double[][]>().SelectMany(rows => rows);
        var arrays = rowsOfTables.Concat(arguments.OfType<double[]>());
        return [.. arrays.SelectMany(array => array ?? [])];
    }

    private static bool IsOurs(Exception error)
    {
        if (error is OperationCanceledException or ModelFailedException or LearnersOwnException)
        {
            return true;
        }

        bool isRefusal =
            error is ArgumentException { ParamName: not null } or ArithmeticException or InvalidOperationException;
        bool fromLibrary = error.TargetSite?.DeclaringType?.Assembly == Library;
        bool offersCure = error.Message.Contains(". ", StringComparison.Ordinal);
        return isRefusal && fromLibrary && offersCure;
    }

    private static bool HoldsNaN(object? value, int depth) =>
        value switch
        {
            double number => double.IsNaN(number),
            Complex number => double.IsNaN(number.Real) || double.IsNaN(number.Imaginary),
            Matrix<double> matrix => matrix.Enumerate().Any(double.IsNaN),
            ITuple tuple => Enumerable.Range(0, tuple.Length).Any(i => HoldsNaN(tuple[i], depth)),
            IEnumerable items and not string => items.Cast<object>().Take(50).Any(item => HoldsNaN(item, depth)),
            _ => PropertyHoldsNaN(value, depth),
        };

    private static bool PropertyHoldsNaN(object? owner, int depth)
    {
        if (depth <= 0 || owner is null || owner.GetType().Assembly != Library)
        {
            return false;
        }

        PropertyInfo[] properties = owner.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance);
        return properties
            .Where(property => property.GetIndexParameters().Length == 0)
            .Any(property => HoldsNaN(Read(property, owner), depth - 1));
    }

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

    private sealed record SoundCall(object? Receiver, object?[] Arguments);
}
