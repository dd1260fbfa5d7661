using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>
/// One Runge–Kutta step of Lorenz 63, in two halves. Each lane of a vector carries its own member:
/// dx/dt = σ (y − x), dy/dt = x (ρ − z) − y, dz/dt = x y − β z.
/// </summary>
/// <remarks>
/// The operations and their order are those of the general solver, so the two agree to the last bit. Chaos would turn
/// any difference in rounding into a different trajectory.
/// </remarks>
internal readonly struct LorenzStep<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T _sigma;
    private readonly T _rho;
    private readonly T _beta;
    private readonly T _wholeStep;
    private readonly T _halfStep;
    private readonly T _sixthStep;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LorenzStep(double sigma, double rho, double beta, double step)
    {
        _sigma = T.All(sigma);
        _rho = T.All(rho);
        _beta = T.All(beta);
        _wholeStep = T.All(step);
        _halfStep = T.All(step / 2);
        _sixthStep = T.All(step / 6);
    }

    /// <summary>Takes the slopes k₁ and k₂.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(ref Members members)
    {
        T two = T.All(2);

        // k₁, the slope at the start
        T x = members.X;
        T y = members.Y;
        T z = members.Z;
        T dx1 = _sigma * (y - x);
        T dy1 = x * (_rho - z) - y;
        T dz1 = x * y - _beta * z;

        // k₂, the slope half a step along k₁
        x += _halfStep * dx1;
        y += _halfStep * dy1;
        z += _halfStep * dz1;
        T dx2 = _sigma * (y - x);
        T dy2 = x * (_rho - z) - y;
        T dz2 = x * y - _beta * z;

        members.TrialX = members.X + _halfStep * dx2;
        members.TrialY = members.Y + _halfStep * dy2;
        members.TrialZ = members.Z + _halfStep * dz2;
        members.SumX = dx1 + two * dx2;
        members.SumY = dy1 + two * dy2;
        members.SumZ = dz1 + two * dz2;
    }

    /// <summary>Takes the slopes k₃ and k₄, and moves the members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Finish(ref Members members)
    {
        T two = T.All(2);

        // k₃, the slope half a step along k₂
        T x = members.TrialX;
        T y = members.TrialY;
        T z = members.TrialZ;
        T dx3 = _sigma * (y - x);
        T dy3 = x * (_rho - z) - y;
        T dz3 = x * y - _beta * z;

        // k₄, the slope a whole step along k₃
        x = members.X + _wholeStep * dx3;
        y = members.Y + _wholeStep * dy3;
        z = members.Z + _wholeStep * dz3;
        T dx4 = _sigma * (y - x);
        T dy4 = x * (_rho - z) - y;
        T dz4 = x * y - _beta * z;

        // x ← x + h (k₁ + 2k₂ + 2k₃ + k₄)/6
        members.X += _sixthStep * (members.SumX + two * dx3 + dx4);
        members.Y += _sixthStep * (members.SumY + two * dy3 + dy4);
        members.Z += _sixthStep * (members.SumZ + two * dz3 + dz4);
    }

    /// <summary>One vector of members, and what the first half of a step leaves for the second.</summary>
    public struct Members
    {
        public T X;
        public T Y;
        public T Z;

        // The state half a step along k₂
        public T TrialX;
        public T TrialY;
        public T TrialZ;

        // k₁ + 2k₂
        public T SumX;
        public T SumY;
        public T SumZ;
    }
}
