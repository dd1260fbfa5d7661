namespace UqNotebooks.Kernel.Interactive;

/// <summary>Whom the cells are run for.</summary>
internal enum Audience
{
    /// <summary>The course command, which stores the outputs or writes the book.</summary>
    Command,

    /// <summary>A person at a Jupyter front end, who gets live figures, progress bars and completion.</summary>
    Learner,
}
