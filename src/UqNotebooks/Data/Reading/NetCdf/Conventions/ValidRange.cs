namespace UqNotebooks.Data.Reading;

/// <summary>
/// The range outside which a variable's values are missing. A range may itself be mistaken, as when it was left
/// unchanged by a tool that changed the values, so what it excludes is counted and reported.
/// </summary>
internal sealed class ValidRange
{
    private readonly CdfVariable _variable;
    private readonly Bound? _least;
    private readonly Bound? _most;
    private long _inside;
    private long _outside;

    private ValidRange(CdfVariable variable, Bound? least, Bound? most)
    {
        _variable = variable;
        _least = least;
        _most = most;
    }

    /// <summary>Whether it has both ends.</summary>
    public bool IsClosed => _least is not null && _most is not null;

    /// <summary>The range that a variable declares, or null.</summary>
    /// <param name="variable">The variable.</param>
    /// <param name="packingStep">The scale factor if it holds packed integers, and otherwise null.</param>
    /// <param name="asStored">Gives a number as the variable would hold it.</param>
    public static ValidRange? Of(CdfVariable variable, double? packingStep, Func<double, double> asStored)
    {
        Bound? least = BoundFrom("valid_range", 0) ?? BoundFrom("valid_min", 0);
        Bound? most = BoundFrom("valid_range", 1) ?? BoundFrom("valid_max", 0);
        return least is null && most is null ? null : new(variable, least, most);

        Bound? BoundFrom(string attribute, int index)
        {
            if (variable.Attribute(attribute) is not { } found || index >= found.Numbers.Length)
            {
                return null;
            }

            // CF puts bounds on the stored numbers. But many files of packed integers bound the unpacked values, and
            // show it by giving the bounds in floating point.
            double limit = found.Numbers[index];
            return packingStep is { } step && found.Type.IsFloating()
                ? new(limit, IsUnpacked: true, Slack: Math.Abs(step) / 2)
                : new(asStored(limit), IsUnpacked: false, Slack: 0);
        }
    }

    /// <summary>Whether a value is valid. It is counted either way.</summary>
    public bool Admits(double stored, double unpacked)
    {
        if (_least?.Excess(stored, unpacked) < 0 || _most?.Excess(stored, unpacked) > 0)
        {
            _outside++;
            return false;
        }

        _inside++;
        return true;
    }

    /// <summary>A few values outside the range get a note, many a warning, and all an error.</summary>
    /// <param name="cure">What to do if the range is mistaken, as the end of a sentence.</param>
    public void Report(string cure)
    {
        DataSource file = _variable.File;
        double least = _least?.Limit ?? double.NegativeInfinity;
        double most = _most?.Limit ?? double.PositiveInfinity;
        FormattableString range = $"the valid range of {_variable}, {least:G7} to {most:G7}";
        FormattableString advice = $"If that range is mistaken, {cure}.";
        if (_outside > 0 && _inside == 0)
        {
            throw file.Error($"Every value is outside {range}.", advice);
        }

        if (DroppedRows.AreMany(_outside, _inside))
        {
            file.Warn($"{_outside} of {_outside + _inside} values are outside {range}, and count as missing.", advice);
            return;
        }

        file.NoteIfAny(_outside, $"Took {_outside} value(s) outside {range}, as missing.");
    }

    /// <summary>One end of the range. Packing may have moved a value past it by <paramref name="Slack"/>.</summary>
    private sealed record Bound(double Limit, bool IsUnpacked, double Slack)
    {
        public double Excess(double stored, double unpacked)
        {
            double excess = (IsUnpacked ? unpacked : stored) - Limit;
            return Math.Abs(excess) <= Slack ? 0 : excess;
        }
    }
}
