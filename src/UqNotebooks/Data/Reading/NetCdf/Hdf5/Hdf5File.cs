using PureHDF;
using PureHDF.VOL.Native;

namespace UqNotebooks.Data.Reading;

/// <summary>A NetCDF-4 file, open in PureHDF. Every call to PureHDF goes through <see cref="Guarded"/>.</summary>
internal sealed class Hdf5File : IDisposable
{
    private readonly MeteredStream _stream;
    private readonly NativeFile _root;

    public Hdf5File(DataSource file, Stream stream)
    {
        File = file;
        stream.Position = 0;
        _stream = new(stream);
        _root = Guarded(() => H5File.Open(_stream, leaveOpen: true));
        try
        {
            Variables = Guarded(() => new Hdf5Catalogue(this, _root).ReadVariables(), CdfLimits.MostHeaderBytes);
        }
        catch
        {
            _root.Dispose();
            throw;
        }
    }

    public DataSource File { get; }

    public CdfVariable[] Variables { get; }

    /// <summary>Makes a call to PureHDF, which reports every fault of a file as a bare exception.</summary>
    /// <param name="call">The call.</param>
    /// <param name="extraBytes">What it may read, beyond a header's worth.</param>
    public T Guarded<T>(Func<T> call, double extraBytes = 0)
    {
        _stream.Allowance = CdfLimits.MostHeaderBytes + extraBytes;
        try
        {
            return call();
        }
        catch (Exception error) when (error is not (DataFileException or OperationCanceledException))
        {
            string reason = error.GetBaseException().Message;
            const string Cure = "If it is sound, rewrite it with: nccopy -k nc4 -F none -d 1 in.nc out.nc";
            throw new DataFileException(
                $"{File.Name}: It is damaged, or uses a part of HDF5 that cannot be read. {reason} {Cure}",
                error
            );
        }
    }

    public void Dispose() => _root.Dispose();
}
