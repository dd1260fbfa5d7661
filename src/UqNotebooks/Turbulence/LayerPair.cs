using System.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>One mode's amplitude in each of the QG model's two layers.</summary>
/// <param name="Upper">The amplitude in layer 1.</param>
/// <param name="Lower">The amplitude in layer 2.</param>
internal readonly record struct LayerPair(Complex Upper, Complex Lower)
{
    public Complex In(Layer layer) =>
        layer switch
        {
            Layer.Upper => Upper,
            Layer.Lower => Lower,
            _ => throw Guard.Error(nameof(layer), $"layer is {layer}. Pass Layer.Upper or Layer.Lower."),
        };
}
