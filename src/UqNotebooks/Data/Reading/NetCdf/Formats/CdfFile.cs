using System.Runtime.CompilerServices;

namespace UqNotebooks.Data.Reading;

/// <summary>An open NetCDF file of either format, and the choice of a variable from it.</summary>
internal sealed class CdfFile : IDisposable
{
    private const int MostListed = 30;

    private readonly Stream _stream;
    private readonly IDisposable? _hdf5;

    public CdfFile(DataSource file)
    {
        File = file;
        _stream = file.Open();
        try
        {
            if (ClassicHeader.Begins(file))
            {
                Variables = new ClassicHeader(file, _stream).ReadVariables();
                return;
            }

            (_hdf5, Variables) = OpenHdf5(file, _stream);
        }
        catch
        {
            _stream.Dispose();
            throw;
        }
    }

    public DataSource File { get; }

    public CdfVariable[] Variables { get; }

    public IEnumerable<CdfVariable> Numeric => Variables.Where(variable => !variable.Type.IsText());

    /// <summary>Whether a file begins as NetCDF does, whatever its name.</summary>
    public static bool Recognises(DataSource file) => ClassicHeader.Begins(file) || Hdf5Superblock.Begins(file);

    /// <summary>Variables with their units, for a message.</summary>
    public static string List(IEnumerable<CdfVariable> variables)
    {
        CdfVariable[] all = [.. variables];
        string shown = string.Join(", ", all.Take(MostListed).Select(variable => variable.WithUnits()));
        return all.Length switch
        {
            0 => "none",
            > MostListed => FormattableString.Invariant($"{shown} and {all.Length - MostListed} more"),
            _ => shown,
        };
    }

    /// <summary>
    /// The variable that an argument names: exactly, or else without its group, in another letter case, or by its
    /// standard or long name.
    /// </summary>
    /// <param name="column">The argument's value.</param>
    /// <param name="argument">The argument's name.</param>
    /// <param name="suitable">What to suggest if there is no such variable.</param>
    public CdfVariable Find(Column column, string argument, IEnumerable<CdfVariable> suitable)
    {
        if (column.Name is not { } name)
        {
            throw File.Error(
                $"{argument} is {column}, but NetCDF variables have no positions.",
                $"Pass one of these names: {List(suitable)}."
            );
        }

        bool IsName(string? text) => string.Equals(text, name.Trim(), StringComparison.OrdinalIgnoreCase);
        Func<CdfVariable, bool>[] matches =
        [
            variable => variable.Path == name.TrimStart('/'),
            variable => variable.Name == name,
            variable => IsName(variable.Path) || IsName(variable.Name),
            variable => IsName(variable.Text("standard_name")) || IsName(variable.Text("long_name")),
        ];
        return Best(Variables, matches, $"{column}", argument)
            ?? throw File.Error($"It has no variable {column}. Pass {argument}: with one of these: {List(suitable)}.");
    }

    /// <summary>
    /// The candidate that passes the earliest test, or null if none passes any. Later tests break a tie, and a tie that
    /// remains is an error.
    /// </summary>
    /// <param name="candidates">The variables to choose from.</param>
    /// <param name="tests">Signs of the right one, surest first.</param>
    /// <param name="role">What is sought, for the message.</param>
    /// <param name="argument">The argument that settles a tie.</param>
    public CdfVariable? Best(
        IEnumerable<CdfVariable> candidates,
        Func<CdfVariable, bool>[] tests,
        string role,
        string argument
    )
    {
        CdfVariable[] left = [.. candidates.Where(variable => tests.Any(test => test(variable)))];
        foreach (Func<CdfVariable, bool> test in tests)
        {
            left = left.Any(test) ? [.. left.Where(test)] : left;
        }

        return left.Length > 1
            ? throw File.Error($"Several variables could be {role}: {List(left)}. Pass {argument}: with one's name.")
            : left.FirstOrDefault();
    }

    /// <summary>The numeric variables that have a value for each place along a dimension, and no other axis.</summary>
    public IEnumerable<CdfVariable> Along(CdfDimension dimension) =>
        Numeric.Where(variable => variable.Dimensions.Contains(dimension) && variable.Axes.All(dimension.Equals));

    public void Dispose()
    {
        _hdf5?.Dispose();
        _stream.Dispose();
    }

    // Kept out of line, so that PureHDF is loaded only for a file that needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (IDisposable Hdf5, CdfVariable[] Variables) OpenHdf5(DataSource file, Stream stream)
    {
        Hdf5Superblock.RequireWhole(file);
        var hdf5 = new Hdf5File(file, stream);
        return (hdf5, hdf5.Variables);
    }
}
