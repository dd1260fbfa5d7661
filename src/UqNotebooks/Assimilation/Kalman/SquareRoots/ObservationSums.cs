using UqNotebooks.Numerics;

namespace UqNotebooks.Assimilation;

/// <summary>All that an update needs of many observations, each divided by its noise's standard deviation.</summary>
/// <param name="Products">GᵀG, with Gᵀv as one more column.</param>
/// <param name="Count">How many numbers were observed.</param>
/// <param name="Squares">vᵀv.</param>
/// <param name="LogSds">The sum of the logarithms of those standard deviations.</param>
internal readonly record struct ObservationSums(Block Products, int Count, double Squares, double LogSds);
