using System.Numerics;
using UqNotebooks.Numerics;

namespace UqNotebooks.Turbulence;

/// <summary>One of the QG model's two layers.</summary>
public enum Layer
{
    /// <summary>The thin, fast layer at the surface.</summary>
    Upper,

    /// <summary>The deep layer that feels the bottom.</summary>
    Lower,
}

/// <summary>The QG ocean at one moment, in metres and seconds. Velocities leave out the background current.</summary>
public sealed class QgState
{
    internal QgState(QgModel model, double time, double[] spectrum) =>
        (Model, Time, Spectrum) = (model, time, spectrum);

    /// <summary>Seconds since the start.</summary>
    public double Time { get; }

    internal QgModel Model { get; }

    /// <summary>q̂₁ + i q̂₂, as a <see cref="SquareGrid"/> stores it.</summary>
    internal double[] Spectrum { get; }

    /// <summary>
    /// The stream function's amplitude for m cycles along x and n along y: ψ[i, j] = Σ amplitude · exp(2πi (m i + n j) / N) over all m and n.
    /// </summary>
    public Complex Mode(int m, int n, Layer layer = Layer.Upper)
    {
        int half = Model.Points / 2;
        Guard.Between(m, -half, half);
        Guard.Between(n, -half, half);
        (Complex upper, Complex lower) = Vorticities(m, n);
        return Pick(Model.Invert(m, n, upper, lower), layer);
    }

    /// <summary>q, per second: the quantity that each layer carries along.</summary>
    public Field PotentialVorticity(Layer layer = Layer.Upper) => OnGrid((m, n) => Pick(Vorticities(m, n), layer));

    /// <summary>ψ, in m²/s, with u = −∂ψ/∂y and v = ∂ψ/∂x.</summary>
    public Field StreamFunction(Layer layer = Layer.Upper) => OnGrid((m, n) => Mode(m, n, layer));

    /// <summary>The velocity along x, in m/s.</summary>
    public Field U(Layer layer = Layer.Upper) => OnGrid((m, n) => -Slope(n) * Mode(m, n, layer));

    /// <summary>The velocity along y, in m/s.</summary>
    public Field V(Layer layer = Layer.Upper) => OnGrid((m, n) => Slope(m) * Mode(m, n, layer));

    /// <summary>The mean of (u² + v²) / 2 over a layer, in m²/s².</summary>
    public double KineticEnergy(Layer layer = Layer.Upper)
    {
        double sum = 0;
        EachMode(
            (m, n) =>
            {
                Complex psi = Mode(m, n, layer);
                sum += Model.SquaredWavenumber(m, n) * (psi.Real * psi.Real + psi.Imaginary * psi.Imaginary);
            }
        );
        return sum / 2;
    }

    /// <summary>The day and the grid.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A QG ocean of {Model.Points} × {Model.Points} points on day {Time / 86_400:G6}");

    private static Complex Pick((Complex Upper, Complex Lower) both, Layer layer) =>
        layer switch
        {
            Layer.Upper => both.Upper,
            Layer.Lower => both.Lower,
            _ => throw Guard.Error(nameof(layer), $"layer is {layer}. Pass Layer.Upper or Layer.Lower."),
        };

    private Complex Slope(int cycles) => new(0, 2 * Math.PI * cycles / Model.DomainSize);

    private (Complex Upper, Complex Lower) Vorticities(int m, int n)
    {
        int size = Model.Points,
            mask = size - 1;
        Complex here = SquareGrid.Read(Spectrum, size, n & mask, m & mask),
            opposite = Complex.Conjugate(SquareGrid.Read(Spectrum, size, -n & mask, -m & mask));
        return ((here + opposite) * 0.5, (here - opposite) * new Complex(0, -0.5));
    }

    private void EachMode(Action<int, int> visit)
    {
        for (int m = -Model.Points / 2; m < Model.Points / 2; m++)
        {
            for (int n = -Model.Points / 2; n < Model.Points / 2; n++)
            {
                visit(m, n);
            }
        }
    }

    private Field OnGrid(Func<int, int, Complex> amplitude)
    {
        int size = Model.Points;
        var spectrum = new SquareGrid(size);
        EachMode((m, n) => spectrum[n & (size - 1), m & (size - 1)] = amplitude(m, n));
        SquareGrid grid = new StripFft(size).Transform(spectrum, StripFft.Inverse);
        var values = new double[size, size];
        EachMode((m, n) => values[m + size / 2, n + size / 2] = grid[m + size / 2, n + size / 2].Real);
        return new(Model.Axis, Model.Axis, values);
    }
}
