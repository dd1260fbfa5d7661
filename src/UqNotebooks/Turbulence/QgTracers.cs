using System.Globalization;
using System.Numerics;
using UqNotebooks.Data;

namespace UqNotebooks.Turbulence;

/// <summary>Lesson 18's drifters in the QG ocean: dx/dt = u(x, t), with every scale of the flow and no noise.</summary>
public static class QgTracers
{
    /// <summary>
    /// Runs the ocean with tracers in it. They feel the eddies, and in the upper layer the background current too.
    /// </summary>
    /// <param name="model">The ocean. Tracers take one Runge–Kutta step for each of its steps.</param>
    /// <param name="start">The ocean when the tracers are released.</param>
    /// <param name="positions">
    /// Where they are released, in metres from the corner of the square, like the maps of a <see cref="QgState"/>.
    /// <see cref="QgState.Mode"/> measures from the first grid point, which is half a cell further along x and y.
    /// </param>
    /// <param name="steps">How many steps the model takes.</param>
    /// <param name="every">The steps from one fix to the next. It does not change the paths.</param>
    /// <param name="layer">The layer that carries the tracers.</param>
    /// <returns>
    /// The tracks, on the states' clock and wrapped into the square, and the ocean at each fix, the release included.
    /// </returns>
    /// <exception cref="ArithmeticException">The step is too long for the flow, and is unstable.</exception>
    public static (TrackSet Tracks, QgState[] States) Advect(
        QgModel model,
        QgState start,
        IEnumerable<(double X, double Y)> positions,
        int steps,
        int every,
        Layer layer = Layer.Upper
    )
    {
        Guard.NotNull(model);
        model.RequireRun(start, steps, every);
        Complex[] places = PlacesOf(positions, model.DomainSize);
        double numbersPerFix = 2.0 * model.Points * model.Points + 4.0 * places.Length;
        Guard.FitsInMemory((steps / every + 1.0) * numbersPerFix, nameof(every), "Take fewer fixes, or fewer tracers.");

        // The start may come from a model with other physics. From now on, this model says what velocity its q gives.
        List<QgState> states = [new(model, start.Time, start.Spectrum)];
        List<Complex[]> fixes = [places];
        var before = new QgVelocity(states[0], layer);
        int stepsDone = 0;
        model.Run(start, steps, every: 1, state =>
        {
            var after = new QgVelocity(state, layer);
            places = Array.ConvertAll(places, place => Step(place, before, after, model));
            before = after;
            stepsDone++;
            if (stepsDone % every == 0)
            {
                states.Add(state);
                fixes.Add(places);
            }
        });

        return (TracksOf(fixes, states), [.. states]);
    }

    /// <summary>One RK4 step. A place is held as x + iy, and a velocity as u + iv.</summary>
    private static Complex Step(Complex x, QgVelocity before, QgVelocity after, QgModel model)
    {
        double dt = model.Step;

        // The ocean is known only at the two ends of the step, so u(x, t + Δt/2) = (u(x, t) + u(x, t + Δt))/2.
        Complex HalfWay(Complex place) => (before.At(place) + after.At(place)) / 2;

        // k₁ = u(x, t)
        Complex k1 = before.At(x);

        // k₂ = u(x + k₁ Δt/2, t + Δt/2)
        Complex k2 = HalfWay(x + k1 * dt / 2);

        // k₃ = u(x + k₂ Δt/2, t + Δt/2)
        Complex k3 = HalfWay(x + k2 * dt / 2);

        // k₄ = u(x + k₃ Δt, t + Δt)
        Complex k4 = after.At(x + k3 * dt);

        // x ← x + (k₁ + 2k₂ + 2k₃ + k₄) Δt/6
        Complex next = x + (k1 + 2 * k2 + 2 * k3 + k4) * dt / 6;
        return Wrap(next, model.DomainSize);
    }

    private static Complex[] PlacesOf(IEnumerable<(double X, double Y)> positions, double side)
    {
        (double X, double Y)[] points = [.. Guard.NotNull(positions)];
        Guard.Numbers(points.SelectMany(point => new[] { point.X, point.Y }), name: nameof(positions));
        return Array.ConvertAll(points, point => Wrap(new Complex(point.X, point.Y), side));
    }

    /// <summary>What leaves by one edge comes back by the opposite one.</summary>
    private static Complex Wrap(Complex place, double side)
    {
        double Inside(double x) => x % side < 0 ? x % side + side : x % side;
        return new(Inside(place.Real), Inside(place.Imaginary));
    }

    private static TrackSet TracksOf(List<Complex[]> fixes, List<QgState> states)
    {
        double[] times = [.. states.Select(state => state.Time)];
        Track TrackOf(int tracer)
        {
            double[] x = [.. fixes.Select(places => places[tracer].Real)];
            double[] y = [.. fixes.Select(places => places[tracer].Imaginary)];
            return new(times, x, y, (tracer + 1).ToString(CultureInfo.InvariantCulture));
        }

        return new(Enumerable.Range(0, fixes[0].Length).Select(TrackOf));
    }
}
