namespace UqNotebooks.Assimilation;

/// <summary>
/// One number v = g·u + ε, whose noise is independent of the others'. A noisy reading is divided by its noise's
/// standard deviation, so that ε is N(0, 1). An exact one has ε = 0, and keeps its units.
/// </summary>
/// <param name="Number">Its place among the sensor's numbers.</param>
/// <param name="Row">g.</param>
/// <param name="Value">v.</param>
/// <param name="LogSd">The logarithm of what it was divided by.</param>
/// <param name="IsExact">Whether it has no noise.</param>
internal readonly record struct Reading(int Number, double[] Row, double Value, double LogSd, bool IsExact)
{
    /// <summary>For a reading that combines several: the sum of the sizes of the terms in each entry of g.</summary>
    public double[]? RowTerms { get; init; }

    /// <summary>For such a reading: the sum of the sizes of the terms in v.</summary>
    public double ValueTerms { get; init; }
}
