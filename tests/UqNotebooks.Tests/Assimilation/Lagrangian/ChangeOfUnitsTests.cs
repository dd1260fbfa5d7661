using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Flows;

namespace UqNotebooks.Tests.Assimilation;

public class ChangeOfUnitsTests
{
    [Theory]
    [InlineData(2, 1e6, 0)]
    [InlineData(20, 1e-100, 0)]
    [InlineData(20, 1e100, 0)]
    [InlineData(20, 1, 1_700_000_000)]
    public void The_Lagrangian_smoother_does_not_depend_on_the_unit_of_length_or_the_origin_of_time(
        int tracers,
        double unit,
        double origin
    )
    {
        // A step of 1/64 is exact beside the origin.
        var flow = new RandomFlow(maxWavenumber: 1, damping: 0.5, noise: 0.5);
        FlowHistory truth = flow.Simulate(new TimeGrid(end: 1, step: 1.0 / 64), seed: 1);
        TrackSet tracks = Tracers.Advect(truth, tracers, noise: 0.05, seed: 1);
        var otherFlow = new RandomFlow(1, damping: 0.5, noise: 0.5 * unit, domainSize: flow.DomainSize * unit);
        IEnumerable<Track> otherTracks = tracks.Select(track => new Track(
            track.Id,
            track.Times.Select(time => origin + time),
            track.X.Select(x => x * unit),
            track.Y.Select(y => y * unit)
        ));

        FlowEstimate plain = new LagrangianFilter(flow, 0.05).Smooth(tracks);
        FlowEstimate other = new LagrangianFilter(otherFlow, 0.05 * unit).Smooth(otherTracks);

        Expect.Close(plain.At(0.5).State.Mean, other.At(origin + 0.5).State.Mean / unit, 1e-9);
        Expect.Close(plain.Dispersion.Values, other.Dispersion.Values, 1e-9);
        Expect.Close(plain.NormalisedInnovations.Values, other.NormalisedInnovations.Values, 1e-9);
    }
}
