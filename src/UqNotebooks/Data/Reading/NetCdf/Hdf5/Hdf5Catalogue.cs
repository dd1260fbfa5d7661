using PureHDF;
using PureHDF.VOL.Native;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Finds NetCDF's variables and dimensions among HDF5's datasets. A dimension is a dataset marked as a "scale", which
/// the variables refer to. It may be a variable too.
/// </summary>
internal sealed class Hdf5Catalogue(Hdf5File file, NativeFile root)
{
    private const int DeepestGroup = 16;
    private const string OnlyADimension = "This is a netCDF dimension but not a netCDF variable";

    /// <summary>Put before the name of a variable that shares it with a dimension that it does not label.</summary>
    private const string NotACoordinate = "_nc4_non_coord_";

    private readonly List<CdfVariable> _variables = [];
    private readonly Dictionary<NativeObjectReference1, string> _scaleNames = [];
    private readonly Dictionary<double, CdfDimension> _dimensionsById = [];
    private readonly Dictionary<long, CdfDimension> _unnamedByLength = [];
    private int _objects;

    public CdfVariable[] ReadVariables()
    {
        ReadGroup(root, prefix: "", inherited: []);
        return [.. _variables.OrderBy(variable => variable.Path, StringComparer.OrdinalIgnoreCase)];
    }

    private static long[] ShapeOf(NativeDataset dataset) =>
        Array.ConvertAll(dataset.Space.Dimensions, length => checked((long)length));

    private void ReadGroup(IH5Group group, string prefix, Dictionary<string, CdfDimension> inherited)
    {
        IH5Object[] children = [.. group.Children().Take(CdfLimits.MostVariables + 1)];
        _objects += children.Length;
        if (_objects > CdfLimits.MostVariables || prefix.Count('/') > DeepestGroup)
        {
            throw file.File.Error(
                $"It has over {CdfLimits.MostVariables} variables, or groups over {DeepestGroup} deep.",
                $"Copy the variables that you need to a file of their own."
            );
        }

        Item[] items = [.. children.OfType<NativeDataset>().Select(dataset => new Item(dataset, new(dataset)))];
        var visible = new Dictionary<string, CdfDimension>(inherited);
        foreach (Item scale in items.Where(item => item.IsScale))
        {
            var dimension = new CdfDimension(scale.Dataset.Name, ShapeOf(scale.Dataset)[0]);
            visible[dimension.Name] = dimension;
            if (scale.Attributes.Find("_Netcdf4Dimid")?.Numbers is [var id])
            {
                _dimensionsById[id] = dimension;
            }
        }

        foreach (Item item in items.Where(item => item.IsVariable))
        {
            AddVariable(item, prefix, visible);
        }

        foreach (IH5Group inner in children.OfType<IH5Group>())
        {
            ReadGroup(inner, $"{prefix}{inner.Name}/", visible);
        }
    }

    private void AddVariable(Item item, string prefix, Dictionary<string, CdfDimension> visible)
    {
        if (Hdf5Attributes.TypeOf(item.Dataset.Type) is not { } type)
        {
            return;
        }

        long[] shape = ShapeOf(item.Dataset);
        var dimensions = new CdfDimension[shape.Length];
        for (int d = 0; d < shape.Length; d++)
        {
            dimensions[d] = NamedDimension(item, d, visible) ?? UnnamedDimension(shape[d]);
            dimensions[d].Length = Math.Max(dimensions[d].Length, shape[d]);
        }

        string name = item.Dataset.Name.Replace(NotACoordinate, "", StringComparison.Ordinal);
        _variables.Add(new Hdf5Variable(file, prefix + name, type, dimensions, item.Dataset, item.Attributes));
    }

    private CdfDimension? NamedDimension(Item item, int d, Dictionary<string, CdfDimension> visible)
    {
        // A scale cannot refer to other scales, so it lists any further dimensions by number.
        if (item.IsScale)
        {
            double[] ids = item.Attributes.Find("_Netcdf4Coordinates")?.Numbers ?? [];
            CdfDimension? numbered = d < ids.Length ? _dimensionsById.GetValueOrDefault(ids[d]) : null;
            return d == 0 ? visible[item.Dataset.Name] : numbered;
        }

        if (item.Attributes.DimensionList().ElementAtOrDefault(d) is not [var scale, ..])
        {
            return null;
        }

        if (!_scaleNames.TryGetValue(scale, out string? name))
        {
            name = root.Get(scale).Name;
            _scaleNames[scale] = name;
        }

        return visible.GetValueOrDefault(name);
    }

    /// <summary>
    /// Plain HDF5 names no dimensions. As in NetCDF's own library, those of one length are taken as one.
    /// </summary>
    private CdfDimension UnnamedDimension(long length)
    {
        _unnamedByLength.TryAdd(length, new("unnamed", length));
        return _unnamedByLength[length];
    }

    private sealed record Item(NativeDataset Dataset, Hdf5Attributes Attributes)
    {
        public bool IsScale => Attributes.Find("CLASS")?.Text == "DIMENSION_SCALE" && Dataset.Space.Rank > 0;

        public bool IsVariable =>
            Dataset.Space.Type != H5DataspaceType.Null
            && Attributes.Find("NAME")?.Text?.StartsWith(OnlyADimension, StringComparison.Ordinal) != true;
    }
}
