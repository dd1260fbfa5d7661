namespace UqNotebooks.Data.Reading;

/// <summary>What may be read from a NetCDF file. The file's own size is not limited.</summary>
internal static class CdfLimits
{
    public const int MostValues = 50_000_000;
    public const int MostVariables = 10_000;
    public const int MostDimensionsOfVariable = 32;
    public const int MostHeaderBytes = 16_000_000;

    // Data do not pack into less than a twentieth of a byte each. Only a small variable may be emptier than that.
    private const int MostValuesPerByte = 20;
    private const int SmallVariable = 5_000_000;

    public const string FetchAgain = "Download or copy it again.";

    /// <summary>Throws before any memory is taken, if so many values are too many to hold at once.</summary>
    public static void RequireReadable(CdfVariable variable, double values)
    {
        DataSource file = variable.File;
        if (values > MostValues)
        {
            throw file.Error(
                $"Reading {variable.WithShape()} takes {values:G3} values at once, and the limit is {MostValues}.",
                $"Cut out the part that you need, for instance with ncks or xarray."
            );
        }

        if (values > SmallVariable && values > (double)MostValuesPerByte * file.Length)
        {
            throw TooPacked(variable, values);
        }
    }

    public static DataFileException TooPacked(CdfVariable variable, double values) =>
        variable.File.Error(
            $"{variable} would unpack to {values:G3} values, far more than a file of its size holds.",
            $"It is nearly all empty, or is damaged. Cut out the part that has data."
        );

    public static DataFileException CutShort(DataSource file, double neededBytes) =>
        file.Error(
            $"This NetCDF file is cut short: it has {file.Length} bytes, and needs at least {neededBytes:G15}.",
            $"{FetchAgain}"
        );

    public static DataFileException Damaged(DataSource file, FormattableString symptom) =>
        file.Error($"Its NetCDF header is damaged: {symptom}. {FetchAgain}");
}
