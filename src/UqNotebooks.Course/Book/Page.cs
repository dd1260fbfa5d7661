namespace UqNotebooks.Course.Book;

/// <summary>The parts of the book. Search lists its results under these names.</summary>
internal enum Part
{
    Home,
    Lessons,
    Manual,
    Reference,
}

/// <summary>One page of the book, before it is framed.</summary>
/// <param name="Address">Its path within the book, escaped as in a link.</param>
/// <param name="Title">Plain text.</param>
/// <param name="Part">Where it belongs.</param>
/// <param name="Body">Its HTML, in which every heading has an anchor.</param>
internal sealed record Page(string Address, string Title, Part Part, string Body)
{
    /// <summary>What a link from a page in one of the book's subfolders begins with.</summary>
    public const string Up = "../";

    /// <summary>What leads from this page to the book's own folder.</summary>
    public string Root => Address.Contains('/') ? Up : "";
}
