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
    private readonly ValidRange? _range;

    /// <summary>What a negative number is short by, if a signed type holds unsigned numbers; otherwise 0.</summary>
    private readonly double _wrap;

    public CfValues(CdfVariable variable, bool ignoresRange = false)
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

        // A coordinate cannot be missing, and its range goes stale when files are joined or longitudes shifted.
        bool isPacked = !variable.Type.IsFloating() && (_scale != 1 || _offset != 0);
        _range =
            ignoresRange || variable.IsCoordinate ? null : ValidRange.Of(variable, isPacked ? _scale : null, AsStored);
    }

    /// <summary>All of a variable's values, with NaN for those that are missing.</summary>
    public static double[] Of(CdfVariable variable)
    {
        var meaning = new CfValues(variable);
        double[] values = meaning.Read(variable.Whole);
        meaning.ReportInvalid();
        return values;
    }

    /// <summary>The same, and without the user's fill numbers, or else any usual ones that were not declared.</summary>
    public static double[] WithoutFillNumbers(CdfVariable variable, double[]? missing)
    {
        var meaning = new CfValues(variable, ignoresRange: missing is []);
        double[] values = meaning.Read(variable.Whole);
        meaning._range?.Report(cure: "pass missing: []");

        // A number within a declared range is data, however much it looks like a fill.
        if (missing is not null || meaning._range is not { IsClosed: true })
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

    /// <summary>Reports what was outside the valid range, of all that has been read.</summary>
    public void ReportInvalid() => _range?.Report(cure: "remove its attributes, for instance with ncatted");

    private double Unpack(double stored)
    {
        double value = stored * _scale + _offset;
        bool isFill = !double.IsFinite(value) || _fills.Contains(stored);
        return isFill || _range?.Admits(stored, value) == false ? double.NaN : value;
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

    /// <summary>
    /// A number as the variable would hold it. An attribute may be of a wider type than its variable.
    /// </summary>
    private double AsStored(double number)
    {
        if (_variable.Type == CdfType.Single)
        {
            return (float)number;
        }

        return number < 0 ? number + _wrap : number;
    }
}
