using System.Text;

namespace UqNotebooks.Data.Reading;

/// <summary>Finds how a file's bytes stand for letters: UTF-16, UTF-8, or failing those Windows-1252.</summary>
internal static class TextEncoding
{
    private const int HeadBytes = 4096;
    private const int BufferSize = 1 << 16;

    public static Encoding Detect(FileStream bytes, TextFile file)
    {
        var head = new byte[Math.Min(file.Length, HeadBytes)];
        bytes.ReadExactly(head);
        OtherFormats.Refuse(head, file);
        if (Utf16(head) is { } utf16)
        {
            return utf16;
        }

        bool hasZeroWithin = head.AsSpan().TrimEnd((byte)0).Contains((byte)0);
        if (hasZeroWithin)
        {
            throw file.Error($"It is not a text file. Export it as CSV from the program that made it.");
        }

        if (IsUtf8(bytes))
        {
            return Encoding.UTF8;
        }

        file.Note($"The file is not UTF-8, so it was read as Windows-1252.");
        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    /// <summary>UTF-16 shows by its mark, or by a zero in every other byte. Null if neither is there.</summary>
    private static Encoding? Utf16(byte[] head)
    {
        int evenZeros = head.Where((value, i) => value == 0 && i % 2 == 0).Count();
        int oddZeros = head.Where((value, i) => value == 0 && i % 2 == 1).Count();
        bool hasByteOrderMark = head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, 0, 0xFE, 0xFF, ..];
        bool zerosAlternate = Math.Abs(evenZeros - oddZeros) > head.Length / 4;
        if (!hasByteOrderMark && !zerosAlternate)
        {
            return null;
        }

        return evenZeros > oddZeros ? Encoding.BigEndianUnicode : Encoding.Unicode;
    }

    private static bool IsUtf8(FileStream bytes)
    {
        bytes.Position = 0;
        var strict = new UTF8Encoding(false, throwOnInvalidBytes: true);
        using var reader = new StreamReader(bytes, strict, detectEncodingFromByteOrderMarks: false, BufferSize);
        var buffer = new char[BufferSize];
        try
        {
            while (reader.Read(buffer) > 0)
            {
                // Reading to the end is the test.
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }
}
