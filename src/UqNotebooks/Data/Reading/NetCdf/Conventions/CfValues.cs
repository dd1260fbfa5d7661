using System.Globalization;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// What a variable's stored numbers mean, by the CF conventions: first those that are missing are found, and then the
/// rest are unpacked.
/// </summary>
internal sealed class CfValues
{
    private readonly CdfVariable _variable;
    private readonly double _scale;
    private readonly double _offset;
    private readonly double[] _fills;
    private readonly Bound? _least;
    private readonly Bound? _most;

    /// <summary>What a negative number is short by, if a signed type holds unsigned numbers; otherwise 0.</summary>
    private readonly double _wrap;

    private long _invalid;

    public CfValues(CdfVariable variable)
    {
        if (variable.Type.IsText())
        {
            throw variable.File.Error($"{variable} holds text. Choose a variable of numbers.");
        }

        _variable = variable;
        bool isUnsigned = string.Equals(variable.Text("_Unsigned"), "true", StringComparison.OrdinalIgnoreCase);
        _wrap = isUnsigned && !variable.Type.IsFloating() ? Math.Pow(256, variable.Type.Size()) : 0;
        _scale = Packing("scale_factor") ?? 1;
        _offset = Packing("add_offset") ?? 0;

        double[] declared = [.. Numbers("_FillValue"), .. Numbers("missing_value")];
        bool usesDefault = Numbers("_FillValue").Length == 0 && _wrap == 0;
        double[] unwritten = usesDefault && variable.Type.DefaultFill() is { } fill ? [fill] : [];
        _fills = [.. declared.Concat(unwritten).Select(AsStored)];
        _least = BoundFrom("valid_range", 0) ?? BoundFrom("valid_min", 0);
        _most = BoundFrom("valid_range", 1) ?? BoundFrom("valid_max", 0);
        DeclaresMissing = declared.Any(double.IsFinite) || _least is not null || _most is not null;
    }

    /// <summary>Whether the variable says which numbers are missing, so that there is no need to guess.</summary>
    public bool DeclaresMissing { get; }

    /// <summary>All of a variable's values, with NaN for those that are missing.</summary>
    public static double[] Of(CdfVariable variable)
    {
        var meaning = new CfValues(variable);
        double[] values = meaning.Read(variable.Whole);
        meaning.NoteInvalid();
        return values;
    }

    /// <summary>The same, and without the user's fill numbers, or else any usual ones that were not declared.</summary>
    public static double[] WithoutFillNumbers(CdfVariable variable, double[]? missing)
    {
        double[] values = Of(variable);
        var meaning = new CfValues(variable);
        if (missing is not null || !meaning.DeclaresMissing)
        {
            double[]? given = missing is null ? null : [.. missing, .. missing.Select(meaning.AsStored)];
            FillNumbers.Remove(values, given, variable.File);
        }

        return values;
    }

    public double[] Read(Slab slab)
    {
        double[] values = _variable.ReadStored(slab);
        foreach (ref double value in values.AsSpan())
        {
            value = Unpack(value < 0 ? value + _wrap : value);
        }

        return values;
    }

    /// <summary>A range that is itself mistaken would drop good values, so what it dropped is noted.</summary>
    public void NoteInvalid() =>
        _variable.File.NoteIfAny(
            _invalid,
            $"Took {_invalid} value(s) outside the valid range of {_variable} as missing."
        );

    private double Unpack(double stored)
    {
        double value = stored * _scale + _offset;
        if (!double.IsFinite(value) || _fills.Contains(stored))
        {
            return double.NaN;
        }

        if (_least?.Excess(stored, value) < 0 || _most?.Excess(stored, value) > 0)
        {
            _invalid++;
            return double.NaN;
        }

        return value;
    }

    private double[] Numbers(string attribute) => _variable.Attribute(attribute)?.Numbers ?? [];

    private double? Packing(string attribute)
    {
        if (_variable.Attribute(attribute) is not { } found)
        {
            return null;
        }

        if (found.Numbers is not [var number] || !double.IsFinite(number))
        {
            throw _variable.File.Error($"The {attribute} of {_variable} is not one number. Mend that attribute.");
        }

        // In single precision 0.01 is 0.00999999978. The writer meant the short decimal.
        string shortest = ((float)number).ToString(CultureInfo.InvariantCulture);
        return found.Type == CdfType.Single ? double.Parse(shortest, CultureInfo.InvariantCulture) : number;
    }

    /// <summary>A number as the variable would hold it. An attribute may be of a wider type than its variable.</summary>
    private double AsStored(double number)
    {
        if (_variable.Type == CdfType.Single)
        {
            return (float)number;
        }

        return number < 0 ? number + _wrap : number;
    }

    private Bound? BoundFrom(string attribute, int index)
    {
        if (_variable.Attribute(attribute) is not { } found || index >= found.Numbers.Length)
        {
            return null;
        }

        // CF puts bounds on the stored numbers. But many files of packed integers bound the unpacked values, and show
        // it by giving the bounds in floating point.
        bool isPacked = !_variable.Type.IsFloating() && (_scale != 1 || _offset != 0);
        return isPacked && found.Type.IsFloating()
            ? new(found.Numbers[index], IsUnpacked: true, Slack: Math.Abs(_scale) / 2)
            : new(AsStored(found.Numbers[index]), IsUnpacked: false, Slack: 0);
    }

    /// <summary>One end of the valid range. Packing may have moved a value past it by <paramref name="Slack"/>.</summary>
    private sealed record Bound(double Limit, bool IsUnpacked, double Slack)
    {
        public double Excess(double stored, double unpacked)
        {
            double excess = (IsUnpacked ? unpacked : stored) - Limit;
            return Math.Abs(excess) <= Slack ? 0 : excess;
        }
    }
}
