using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace UqNotebooks.Data.Reading;

/// <summary>
/// Goes through an XML file once, from element to element. It opens no other file or address, expands no entity that
/// the file defines, and holds little in memory. A fault, or a limit that is passed, is an XmlException.
/// </summary>
internal sealed partial class XmlWalker : IDisposable
{
    private const int MostDepth = 100;
    private const int MostNames = 10_000;

    /// <summary>The most characters in one tag, comment or text.</summary>
    private const int LongestPiece = 1_000_000;

    private readonly RationedReader _letters;
    private readonly XmlReader _xml;
    private readonly CancellationToken _cancellation;
    private string _namespace = "";

    public XmlWalker(DataSource file, CancellationToken cancellation = default)
    {
        _cancellation = cancellation;
        _letters = new RationedReader(Letters(file.Open(), file.Head));
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            NameTable = new FewNames(),
        };
        _xml = XmlReader.Create(_letters, settings);
    }

    /// <summary>The line that has been reached.</summary>
    public int Line => ((IXmlLineInfo)_xml).LineNumber;

    /// <summary>Whether the first letter of a file is that of a tag.</summary>
    public static bool BeginsWithTag(byte[] head)
    {
        using StreamReader letters = Letters(new MemoryStream(head), head);
        return letters.Peek() == '<';
    }

    /// <summary>Moves to the outermost element, and gives its name.</summary>
    public string Root()
    {
        while (Advance() && _xml.NodeType != XmlNodeType.Element)
        {
            // A declaration and comments may come first.
        }

        _namespace = _xml.NamespaceURI;
        return _xml.LocalName;
    }

    /// <summary>Moves to each child of this element in turn, but for those of other namespaces.</summary>
    public IEnumerable<string> Children()
    {
        int depth = _xml.Depth;
        foreach (XmlNodeType node in Contents())
        {
            bool isOwn = _xml.NamespaceURI == _namespace || _xml.NamespaceURI == "";
            if (node == XmlNodeType.Element && _xml.Depth == depth + 1 && isOwn)
            {
                yield return _xml.LocalName;
            }
        }
    }

    public string? Attribute(string name) => _xml.GetAttribute(name);

    /// <summary>The text within this element, without the blanks around it.</summary>
    public string Text()
    {
        var text = new StringBuilder();
        foreach (XmlNodeType node in Contents())
        {
            if (node is XmlNodeType.Text or XmlNodeType.CDATA && text.Length < LongestPiece)
            {
                text.Append(_xml.Value);
            }
        }

        return text.ToString().Trim();
    }

    /// <summary>Reads on to the end, so that a second document is not passed over in silence.</summary>
    public void Finish()
    {
        while (Advance())
        {
            // Reading to the end is the test.
        }
    }

    public void Dispose()
    {
        _xml.Dispose();
        _letters.Dispose();
    }

    /// <summary>A byte order mark outranks the declaration, which an editor leaves as it was on saving.</summary>
    private static StreamReader Letters(Stream bytes, byte[] head)
    {
        Encoding encoding = head switch
        {
            [not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => DeclaredEncoding(head),
        };
        var letters = new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: true);

        // XML allows no blank before its declaration, but scripts often write one.
        for (int skipped = 0; skipped < head.Length && letters.Peek() is ' ' or '\t' or '\r' or '\n'; skipped++)
        {
            letters.Read();
        }

        return letters;
    }

    private static Encoding DeclaredEncoding(byte[] head)
    {
        string name = Declaration().Match(Encoding.Latin1.GetString(head)).Groups[1].Value;
        if (name.Equals(Encoding.Latin1.WebName, StringComparison.OrdinalIgnoreCase))
        {
            return Encoding.Latin1;
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.UTF8;
    }

    private IEnumerable<XmlNodeType> Contents()
    {
        int depth = _xml.Depth;
        bool isEmpty = _xml.IsEmptyElement;
        while (!isEmpty && Advance() && _xml.Depth > depth)
        {
            yield return _xml.NodeType;
        }
    }

    private bool Advance()
    {
        _cancellation.ThrowIfCancellationRequested();
        _letters.Renew();
        bool hasMore = _xml.Read();
        return _xml.Depth <= MostDepth ? hasMore : throw OverLimit($"Elements are nested over {MostDepth} deep.");
    }

    private static XmlException OverLimit(FormattableString message) => new(FormattableString.Invariant(message));

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex Declaration();

    /// <summary>Hands out only so many letters until it is renewed. XmlReader holds a whole tag in memory.</summary>
    private sealed class RationedReader(TextReader letters) : TextReader
    {
        private int _left = LongestPiece;

        public void Renew() => _left = LongestPiece;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_left < 0)
            {
                throw OverLimit($"A tag or a text is longer than {LongestPiece} characters.");
            }

            int given = letters.Read(buffer, index, count);
            _left -= given;
            return given;
        }

        protected override void Dispose(bool disposing)
        {
            letters.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>XmlReader remembers every name of an element or an attribute that it has seen.</summary>
    private sealed class FewNames : NameTable
    {
        private int _count;

        public override string Add(char[] key, int start, int len) =>
            Get(key, start, len) ?? Add(new string(key, start, len));

        public override string Add(string key)
        {
            _count += Get(key) is null ? 1 : 0;
            return _count <= MostNames ? base.Add(key) : throw OverLimit($"It has over {MostNames} kinds of tag.");
        }
    }
}
