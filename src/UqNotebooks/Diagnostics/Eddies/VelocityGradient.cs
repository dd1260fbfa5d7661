using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// How the velocity (u, v) changes around one point, and so how a small blob there is stretched and turned (lesson 12).
/// </summary>
public readonly record struct VelocityGradient
{
    /// <summary>Sets ∂u/∂x, ∂u/∂y, ∂v/∂x and ∂v/∂y.</summary>
    public VelocityGradient(double ux, double uy, double vx, double vy)
    {
        Ux = Guard.Finite(ux);
        Uy = Guard.Finite(uy);
        Vx = Guard.Finite(vx);
        Vy = Guard.Finite(vy);
    }

    /// <summary>∂u/∂x.</summary>
    public double Ux { get; }

    /// <summary>∂u/∂y.</summary>
    public double Uy { get; }

    /// <summary>∂v/∂x.</summary>
    public double Vx { get; }

    /// <summary>∂v/∂y.</summary>
    public double Vy { get; }

    /// <summary>s_n = ∂u/∂x − ∂v/∂y: stretching along one axis and squeezing along the other.</summary>
    public double NormalStrain => Ux - Vy;

    /// <summary>s_s = ∂v/∂x + ∂u/∂y: stretching along one diagonal and squeezing along the other.</summary>
    public double ShearStrain => Vx + Uy;

    /// <summary>The root of the sum of both squared strains. It does not depend on how the axes are turned.</summary>
    public double Strain => double.Hypot(NormalStrain, ShearStrain);

    /// <summary>ω = ∂v/∂x − ∂u/∂y: twice the rate at which a blob turns anticlockwise.</summary>
    public double Vorticity => Vx - Uy;

    /// <summary>Strain² − vorticity². It is below zero where rotation wins.</summary>
    // OW = s_n² + s_s² − ω² = (u_x − v_y)² + 4 v_x u_y
    // Multiplied out, so that the large squares of a strong shear never have to cancel.
    public double OkuboWeiss => NormalStrain * NormalStrain + 4 * Vx * Uy;

    /// <summary>The exact gradient of a flow at a point.</summary>
    public static VelocityGradient At(FlowSnapshot flow, double x, double y)
    {
        Guard.NotNull(flow);
        var slopes = new FlowSlopes(flow.Flow, flow.State);
        return slopes.At(flow.Flow.BasisAt(x, y));
    }

    /// <summary>The strain, the vorticity and the Okubo–Weiss parameter.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Strain {Strain:G6}, vorticity {Vorticity:G6}, Okubo–Weiss {OkuboWeiss:G6}");
}
