namespace UqNotebooks.Kernel.Interactive;

/// <summary>Whoever a cell is run for: a Jupyter front end, or the course command.</summary>
internal interface ICellViewer
{
    void Show(CellOutput output);

    /// <returns>The line that the reader typed, or null if none can be had.</returns>
    Task<string?> AskAsync(string prompt, bool isPassword);
}
