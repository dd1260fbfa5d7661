namespace UqNotebooks.Assimilation;

/// <summary>One quantity over all the members, split into its mean and the departures from it.</summary>
/// <param name="Mean">⟨u⟩.</param>
/// <param name="Anomalies">u_j − ⟨u⟩ for each member j.</param>
internal readonly record struct CentredRow(double Mean, double[] Anomalies);
