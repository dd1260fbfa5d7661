namespace UqNotebooks.Data.Reading;

/// <summary>The one way in which the library opens a file to read it.</summary>
internal static class SharedFile
{
    /// <summary>
    /// A spreadsheet program that has a file open lets others read it only if they allow it to write the file, and to
    /// replace it on saving. File.OpenRead and File.ReadAllBytes allow neither.
    /// </summary>
    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
}
