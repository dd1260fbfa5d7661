namespace UqNotebooks.Display;

/// <summary>
/// One way to write a value. An output holds several, and the front end picks the one that it shows best.
/// </summary>
internal sealed record Form<T>(string MimeType, Func<T, string> Write);
