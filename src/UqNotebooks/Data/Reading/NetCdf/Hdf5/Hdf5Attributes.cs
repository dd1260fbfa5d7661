using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.VOL.Native;

namespace UqNotebooks.Data.Reading;

/// <summary>The attributes of one HDF5 dataset, each decoded when it is first asked for.</summary>
internal sealed class Hdf5Attributes(IH5Object owner)
{
    private readonly Dictionary<string, IH5Attribute> _stored = owner.Attributes().ToDictionary(each => each.Name);
    private readonly Dictionary<string, CdfProperty?> _decoded = [];

    /// <summary>The NetCDF type that an HDF5 type stands for, or null for one such as a compound.</summary>
    public static CdfType? TypeOf(IH5DataType type) =>
        (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? CdfType.Int8 : CdfType.UInt8,
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? CdfType.Int16 : CdfType.UInt16,
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? CdfType.Int32 : CdfType.UInt32,
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? CdfType.Int64 : CdfType.UInt64,
            (H5DataTypeClass.FloatingPoint, 4) => CdfType.Single,
            (H5DataTypeClass.FloatingPoint, 8) => CdfType.Double,
            (H5DataTypeClass.String, 1) => CdfType.Char,
            (H5DataTypeClass.String, _) => CdfType.String,
            (H5DataTypeClass.VariableLength, _) when type.VariableLength.BaseType.Size == 1 => CdfType.String,
            _ => null,
        };

    public CdfProperty? Find(string name)
    {
        if (!_decoded.TryGetValue(name, out CdfProperty? value))
        {
            value = _stored.TryGetValue(name, out IH5Attribute? attribute) ? Decode(attribute) : null;
            _decoded[name] = value;
        }

        return value;
    }

    /// <summary>For each dimension, the datasets that label it. Empty if the dataset names none.</summary>
    public NativeObjectReference1[]?[] DimensionList() =>
        _stored.TryGetValue("DIMENSION_LIST", out IH5Attribute? list) && HasValues(list)
            ? list.Read<NativeObjectReference1[]?[]>()
            : [];

    private static bool HasValues(IH5Attribute attribute)
    {
        double count = attribute.Space.Dimensions.Aggregate(1.0, (size, length) => size * length);
        if (count * attribute.Type.Size > CdfLimits.MostHeaderBytes)
        {
            throw new InvalidDataException($"The attribute {TextFile.Quote(attribute.Name)} is absurdly large.");
        }

        return attribute.Space.Type != H5DataspaceType.Null && count > 0;
    }

    private static CdfProperty? Decode(IH5Attribute attribute)
    {
        if (TypeOf(attribute.Type) is not { } type || !HasValues(attribute))
        {
            return null;
        }

        if (type.IsText())
        {
            string separator = type == CdfType.Char ? "" : " ";
            return CdfProperty.FromText(string.Join(separator, attribute.Read<string[]>()));
        }

        // PureHDF decodes a number as any type of the same size.
        byte[] bytes = type.Size() switch
        {
            1 => attribute.Read<byte[]>(),
            2 => BytesOf<short>(attribute),
            4 => BytesOf<int>(attribute),
            _ => BytesOf<long>(attribute),
        };
        return CdfProperty.FromBytes(type, bytes, isBigEndian: false);
    }

    private static byte[] BytesOf<T>(IH5Attribute attribute)
        where T : struct => [.. MemoryMarshal.AsBytes(attribute.Read<T[]>().AsSpan())];
}
