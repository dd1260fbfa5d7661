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

/// <summary>
/// Lesson 14's QG ocean at one moment, in metres and seconds. Velocities leave out the background current.
/// </summary>
public sealed class QgState
{
    internal QgState(QgModel model, double time, Complex[][] spectrum)
    {
        Model = model;
        Time = time;
        Spectrum = spectrum;
    }

    /// <summary>Seconds since the start.</summary>
    public double Time { get; }

    internal QgModel Model { get; }

    /// <summary>q̂₁ + i q̂₂, by its cycles along x and then along y.</summary>
    internal Complex[][] Spectrum { get; }

    /// <summary>
    /// The stream function's amplitude for m cycles along x and n along y:
    /// ψ[i, j] = Σ amplitude · exp(2πi (m i + n j) / N) over all m and n.
    /// </summary>
    public Complex Mode(int m, int n, Layer layer = Layer.Upper)
    {
        int half = Model.Points / 2;
        Guard.Between(m, -half, half);
        Guard.Between(n, -half, half);
        LayerPair q = Vorticities(m, n);
        LayerPair psi = Model.Invert(m, n, q);
        return psi.In(layer);
    }

    /// <summary>q, per second: the quantity that each layer carries along.</summary>
    public Field PotentialVorticity(Layer layer = Layer.Upper) => OnGrid((m, n) => Vorticities(m, n).In(layer));

    /// <summary>ψ, in m²/s, with u = −∂ψ/∂y and v = ∂ψ/∂x.</summary>
    public Field StreamFunction(Layer layer = Layer.Upper) => OnGrid((m, n) => Mode(m, n, layer));

    /// <summary>The velocity along x, u = −∂ψ/∂y, in m/s.</summary>
    public Field U(Layer layer = Layer.Upper) => OnGrid((m, n) => -Model.Derivative(n) * Mode(m, n, layer));

    /// <summary>The velocity along y, v = ∂ψ/∂x, in m/s.</summary>
    public Field V(Layer layer = Layer.Upper) => OnGrid((m, n) => Model.Derivative(m) * Mode(m, n, layer));

    /// <summary>The mean of (u² + v²) / 2 over a layer, in m²/s².</summary>
    public double KineticEnergy(Layer layer = Layer.Upper)
    {
        // The mean of u² + v² is Σ K² |ψ̂|² over the modes.
        double sum = 0;
        EachMode(
            (m, n) =>
            {
                Complex psi = Mode(m, n, layer);
                double squaredSize = psi.Real * psi.Real + psi.Imaginary * psi.Imaginary;
                sum += Model.SquaredWavenumber(m, n) * squaredSize;
            }
        );
        return sum / 2;
    }

    /// <summary>The day and the grid.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"A QG ocean of {Model.Points} × {Model.Points} points on day {Time / 86_400:G6}");

    /// <summary>One mode of q in each layer, taken apart from the stored q̂₁ + i q̂₂.</summary>
    internal LayerPair Vorticities(int m, int n)
    {
        // Both layers are real, so the conjugate of the opposite mode is q̂₁ − i q̂₂.
        Complex here = StoredMode(m, n);
        Complex opposite = Complex.Conjugate(StoredMode(-m, -n));
        Complex upper = (here + opposite) * 0.5;
        Complex lower = (here - opposite) * new Complex(0, -0.5);
        return new(upper, lower);
    }

    // A spectrum keeps negative wavenumbers at its far end. Its size is a power of two, so a mask wraps them round.
    internal int IndexOf(int cycles) => cycles & (Model.Points - 1);

    private Complex StoredMode(int m, int n) => Spectrum[IndexOf(m)][IndexOf(n)];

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

    /// <summary>The real field whose modes have these amplitudes.</summary>
    private Field OnGrid(Func<int, int, Complex> amplitude)
    {
        int size = Model.Points;
        Complex[][] spectrum = SquareFft.Zeros(size);
        EachMode((m, n) => spectrum[IndexOf(m)][IndexOf(n)] = amplitude(m, n));
        Complex[][] grid = SquareFft.Inverse(spectrum);
        var values = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                values[i, j] = grid[j][i].Real;
            }
        }

        return new(Model.Axis, Model.Axis, values);
    }
}
