namespace UqNotebooks.Data.Reading;

/// <summary>A line of a file, without its line ending.</summary>
/// <param name="Number">Its place in the file, counted from 1.</param>
/// <param name="Text">What it says.</param>
internal readonly record struct NumberedLine(int Number, string Text);
