using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>
/// Maps of a flow's strain, vorticity and Okubo–Weiss parameter. Start from <see cref="Of(FlowSnapshot, int)"/> or from
/// gridded velocities.
/// </summary>
public sealed class GradientField
{
    private readonly Mapper _map;

    private GradientField(Mapper map)
    {
        _map = map;
        OkuboWeiss = map(gradient => gradient.OkuboWeiss);
    }

    /// <summary>Makes the map of one quantity, given how to pick it from the gradient at a point.</summary>
    private delegate Field Mapper(Func<VelocityGradient, double> pick);

    /// <inheritdoc cref="VelocityGradient.NormalStrain"/>
    public Field NormalStrain => field ??= _map(gradient => gradient.NormalStrain);

    /// <inheritdoc cref="VelocityGradient.ShearStrain"/>
    public Field ShearStrain => field ??= _map(gradient => gradient.ShearStrain);

    /// <inheritdoc cref="VelocityGradient.Strain"/>
    public Field Strain => field ??= _map(gradient => gradient.Strain);

    /// <inheritdoc cref="VelocityGradient.Vorticity"/>
    public Field Vorticity => field ??= _map(gradient => gradient.Vorticity);

    /// <inheritdoc cref="VelocityGradient.OkuboWeiss"/>
    public Field OkuboWeiss { get; }

    /// <summary>The exact gradient of a flow, on a grid of <paramref name="points"/> a side.</summary>
    public static GradientField Of(FlowSnapshot flow, int points = 36)
    {
        Guard.NotNull(flow);
        var slopes = new FlowSlopes(flow.Flow, flow.State);
        return new(pick => flow.Flow.OnGrid(points, basis => pick(slopes.At(basis))));
    }

    /// <summary>
    /// The gradient of gridded velocities by second-order differences, at the edges too. It is missing on land and
    /// beside it. Fields from <see cref="VelocityMaps"/> are differenced on the globe.
    /// </summary>
    /// <param name="u">
    /// The velocity along x, on at least 3 × 3 points. Both axes must be in the same unit of length, so not in degrees.
    /// </param>
    /// <param name="v">The velocity along y, on the same grid.</param>
    /// <param name="periodic">
    /// Whether the first point of each axis comes one step after its last. If so, space them evenly, and do not repeat
    /// the first at the end.
    /// </param>
    public static GradientField Of(Field u, Field v, bool periodic)
    {
        Guard.NotNull(u).RequireSameGrid(v, nameof(v));
        if (Math.Min(u.X.Length, u.Y.Length) < 3)
        {
            throw Guard.Error(nameof(u), $"u has {u}. Pass at least 3 points along each axis.");
        }

        return new(new GridSlopes(u, v, periodic).Map);
    }

    /// <summary>The size and extent of the grid.</summary>
    public override string ToString() => $"A velocity gradient at {OkuboWeiss}";
}
