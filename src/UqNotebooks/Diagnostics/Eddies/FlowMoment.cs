using UqNotebooks.Flows;

namespace UqNotebooks.Diagnostics;

/// <summary>The flow at any time. Between the stored ones, the amplitudes are joined by straight lines.</summary>
internal sealed class FlowMoment
{
    private readonly RandomFlow _flow;

    public FlowMoment(FlowHistory history, double time)
    {
        double[] times = history.Times;
        int found = Array.BinarySearch(times, time);
        int firstNotBefore = found < 0 ? ~found : found;
        int after = Math.Clamp(firstNotBefore, 1, times.Length - 1);
        double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
        double[] earlier = history.States.State(after - 1);
        double[] later = history.States.State(after);

        _flow = history.Flow;
        State = [.. earlier.Zip(later, (a, b) => a + share * (b - a))];
        Slopes = new(_flow, State);
    }

    public double[] State { get; }

    public FlowSlopes Slopes { get; }

    /// <summary>
    /// A bound on the velocity gradient, plus the rate at which the drift carries a parcel through the shortest wave.
    /// </summary>
    public double FastestRate()
    {
        double waves = 0;
        for (int m = 0; m < _flow.Wavenumbers.Count; m++)
        {
            (int kx, int ky) = _flow.Wavenumbers[m];
            double amplitude = double.Hypot(State[2 * m], State[2 * m + 1]);
            waves += 2 * double.Hypot(kx, ky) * amplitude;
        }

        double drift = _flow.HasDrift ? _flow.MaxWavenumber * (Math.Abs(State[^2]) + Math.Abs(State[^1])) : 0;
        return 2 * Math.PI / _flow.DomainSize * (waves + drift);
    }

    /// <summary>
    /// How far the amplitudes move from this moment to another, as a share of their size: 2 if they reverse. The waves
    /// are also judged without the drift, which adds nothing to the vorticity.
    /// </summary>
    public double ChangeTo(FlowMoment other) =>
        Math.Max(ChangeTo(other, State.Length), ChangeTo(other, 2 * _flow.Wavenumbers.Count));

    private double ChangeTo(FlowMoment other, int count)
    {
        double change = 0;
        double sizeHere = 0;
        double sizeThere = 0;
        for (int i = 0; i < count; i++)
        {
            change += Math.Abs(other.State[i] - State[i]);
            sizeHere += Math.Abs(State[i]);
            sizeThere += Math.Abs(other.State[i]);
        }

        return change == 0 ? 0 : change / Math.Max(sizeHere, sizeThere);
    }
}
