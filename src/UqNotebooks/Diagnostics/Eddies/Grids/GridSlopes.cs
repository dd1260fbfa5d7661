namespace UqNotebooks.Diagnostics;

/// <summary>The gradient of gridded velocities by differences, on a plane or on the globe.</summary>
internal sealed class GridSlopes
{
    private readonly Field _u;
    private readonly Field _v;
    private readonly GridAxis _x;
    private readonly GridAxis _y;

    // For each row: the x that a unit of length eastwards covers, and tan φ / R. On a plane they are 1 and 0.
    private readonly double[] _stretch;
    private readonly double[] _curvature;

    public GridSlopes(Field u, Field v, bool periodic)
    {
        _u = u;
        _v = v;
        _x = new(u.X, periodic, nameof(u));
        if (u.Globe is not { } globe)
        {
            _y = new(u.Y, periodic, nameof(u));
            _stretch = [.. u.Y.Select(_ => 1.0)];
            _curvature = new double[u.Y.Length];
            return;
        }

        if (periodic)
        {
            throw Guard.Error(nameof(periodic), $"periodic is true, but u is a map of the Earth. Pass false.");
        }

        double[] latitudes = [.. u.Y.Select(y => double.DegreesToRadians(globe.LatitudeAt(y)))];
        double[] northings = [.. latitudes.Select(latitude => EqualAreaMap.Radius * latitude)];
        _y = new(northings, periodic, nameof(u));
        _stretch = [.. u.Y.Select(globe.Stretch)];
        _curvature = [.. latitudes.Select(latitude => Math.Tan(latitude) / EqualAreaMap.Radius)];
    }

    /// <summary>The map of one quantity. It is missing wherever a difference would need a missing velocity.</summary>
    public Field Map(Func<VelocityGradient, double> pick)
    {
        return _u.OnSameGrid((i, j) => At(i, j) is { } gradient ? pick(gradient) : null);
    }

    private VelocityGradient? At(int i, int j)
    {
        // The directions east and north turn as one goes east, which adds the terms in tan φ.
        // u_x = ∂u/∂λ / (R cos φ) − v tan φ / R
        // v_x = ∂v/∂λ / (R cos φ) + u tan φ / R
        double ux = _stretch[j] * _x.Slope(n => _u[n, j], i) - _v[i, j] * _curvature[j];
        double vx = _stretch[j] * _x.Slope(n => _v[n, j], i) + _u[i, j] * _curvature[j];
        double uy = _y.Slope(n => _u[i, n], j);
        double vy = _y.Slope(n => _v[i, n], j);

        bool touchesLand = (_u.HasMissing || _v.HasMissing) && double.IsNaN(ux + uy + vx + vy);
        return touchesLand ? null : new(ux, uy, vx, vy);
    }
}
