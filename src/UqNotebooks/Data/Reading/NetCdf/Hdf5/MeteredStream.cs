using System.Runtime.CompilerServices;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// The file as PureHDF sees it. PureHDF believes every address, so one that points back at itself would be followed for
/// ever, or until the stack overflowed and took the kernel with it. This stream fails first.
/// </summary>
internal sealed class MeteredStream(Stream file) : Stream
{
    /// <summary>The bytes that may still be read.</summary>
    public double Allowance { get; set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        Allowance -= buffer.Length;
        if (Allowance < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InvalidDataException("Its structure is endless, or far larger than its contents.");
        }

        return file.Read(buffer);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
