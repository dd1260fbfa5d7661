using MathNet.Numerics.LinearAlgebra;
using UqNotebooks.Assimilation;
using UqNotebooks.Data;
using UqNotebooks.Diagnostics;
using UqNotebooks.Dynamics;
using UqNotebooks.Flows;
using UqNotebooks.Probability;
using UqNotebooks.Surrogates;
using UqNotebooks.Turbulence;
using Complex = System.Numerics.Complex;

namespace UqNotebooks.Tests.Robustness;

/// <summary>
/// Small, valid values of every type in the public API, from which a working call to any member can be put together.
/// </summary>
internal static class SoundValues
{
    private static readonly object[] All = Make();

    public static object[] Of(Type type)
    {
        Type wanted = Nullable.GetUnderlyingType(type) ?? type;
        return [.. All.Where(wanted.IsInstanceOfType)];
    }

    private static object[] Make()
    {
        double[] pair = [0.25, 0.75];
        double[] axis = Grid.Between(-4, 4, 16);
        double[][] rows =
        [
            [1, 2],
            [2, 1],
            [0, 0],
            [1, 1],
            [3, 1],
            [0, 2],
            [1, 0],
            [2, 2],
            [1, 3],
            [0, 1],
        ];
        var time = new TimeGrid(end: 1, step: 0.05);
        var longer = new TimeGrid(end: 200, step: 0.1);
        var gaussian = new Gaussian(0, 1);
        var joint = MultivariateGaussian.Independent([0, 0], [1, 1]);
        var eye = Matrix<double>.Build.DenseIdentity(2);
        var process = new OrnsteinUhlenbeck(1, 0, 1);
        var spinning = new ComplexOrnsteinUhlenbeck(1, 1, 0, 1);
        Series record = process.Simulate(longer, seed: 1);
        Complex[] turns = spinning.Simulate(longer, seed: 1);
        var ode = new OdeModel(2, (_, x) => [x[1], -x[0]]);
        var model = new LinearModel(eye, eye);
        var sensor = new LinearSensor(eye, eye);
        var kalman = new KalmanFilter(joint, model, sensor);
        var problem = new FilteringProblem(joint, new(ode, 0.1), new(x => x, pair));
        var localisation = new Localisation(2, 2, radius: 3, (i, l) => Math.Abs(i - l));
        var flow = new RandomFlow(1, 0.5, 0.5);
        FlowHistory history = flow.Simulate(time, seed: 1);
        TrackSet tracks = Tracers.Advect(history, 2, 0.1, seed: 1);
        var lagrangian = new LagrangianFilter(flow, 0.1);
        TrackFold fold = TrackFold.Split(tracks, folds: 2)[0];
        var partly = new PartlyObservedModel(
            (x, y, p) => [p[0] * y[0], p[1] * x[0]],
            2,
            [1],
            [1],
            MultivariateGaussian.Independent([0], [1])
        );
        var bowl = Field.From(axis, axis, (x, y) => x * x + y * y - 4);
        var ocean = new QgModel(points: 16);
        var kdv = new KdvModel(2, 0.1);
        FourierField[] fields = [.. turns.Select(z => FourierField.From(1, (_, _) => z))];
        GriddedDensity density = GriddedDensity.From(axis, gaussian.Density);
        string samples = Path.Combine(AppContext.BaseDirectory, "Data", "NetCdf", "Files");
        VelocityMaps maps = VelocityMaps.Read(Path.Combine(samples, "maps-odd.nc"), u: "u_split");

        // The order matters: a call is made with the first values of each type that work.
        return
        [
            0.5,
            1.0,
            0.05,
            -1.0,
            2,
            1,
            0,
            16,
            false,
            "a",
            new Complex(1, 1),
            new byte[2],
            new SeededRandom(1),
            pair,
            new[] { 1.0 },
            axis,
            record.Values,
            flow.Equilibrium.Mean.ToArray(),
            rows,
            rows[..2],
            new[] { rows },
            new[] { (0.5, 0.5) },
            turns,
            kdv.RandomStart(1),
            eye,
            eye.ToArray(),
            time,
            record,
            new[] { record.Between(0, 2) },
            new UncertainSeries([0, 1], pair, pair),
            bowl,
            new[] { bowl, bowl },
            gaussian,
            joint,
            MultivariateGaussian.Independent([0], [1]),
            flow.Equilibrium,
            new GammaDistribution(2, 1),
            density,
            ode,
            new Lorenz63(),
            new Lorenz96(dimension: 16),
            OdeModel.Scalar((_, x) => -x),
            ode.Solve(pair, time),
            ode.Solve(pair, new TimeGrid(end: 9, step: 1)),
            ode.SolveEnsemble(rows, time),
            new SdeModel(
                2,
                1,
                (_, x) => x,
                (_, _) =>
                    [
                        [1],
                        [1],
                    ]
            ),
            CubicModel.Bimodal,
            new MultiplicativeNoiseModel(density, 1),
            WanderingLevelModel.Fit(record.Values[..100], longestLead: 2),
            new[] { (gaussian, 0.5) },
            ShortSeries(),
            new SteppedRecord(ShortSeries()),
            model,
            sensor,
            kalman,
            kalman.Smooth(rows),
            problem,
            problem.Model,
            problem.Sensor,
            new ParticleFilter(20),
            EnsembleKalmanFilter.SquareRoot(5),
            EnsembleKalmanFilter.PerturbedObservations(5),
            localisation,
            EnsembleKalmanFilter.Local(5, localisation),
            (Func<int, int, double>)((i, l) => Math.Abs(i - l)),
            new ParticleFilter(20).Run(problem, rows, seed: 1),
            flow,
            history,
            history.At(0),
            new FlowBelief(flow, flow.Equilibrium),
            lagrangian,
            lagrangian.Run(tracks),
            new LaunchPlanner(lagrangian.Run(tracks).At(1), tracerNoise: 0.1, duration: 0.25),
            tracks,
            tracks[0],
            new[] { new Track("a", pair, pair, pair) { IsGeographic = true } },
            new MapProjection(0, 0),
            tracks[0].At(0),
            DateTime.UnixEpoch,
            new TrackWindow(tracks, (0, 0), side: 100, DateTime.UnixEpoch, steps: 2, step: 0.5),
            new SeaSettings(1, 1, 1, 1, 1),
            Tracers.Advect(history, 5, 0.1, seed: 1),
            fold,
            new[] { fold.FilterErrors(lagrangian) },
            new[] { ((0.5, 0.5), joint) },
            new[] { (0.5, true) },
            (Func<Move, (double, double)>)(_ => (0, 0)),
            new GriddedFlow([0, 1], [bowl, bowl], [bowl, bowl]),
            maps,
            maps.U[0],
            partly,
            new ParameterProblem(partly, record.Between(0, 2)),
            new MarkovChains([rows, rows]),
            Eddies.Find(bowl, 0, periodic: false)[0],
            Eddies.Follow([0, 1], _ => bowl, 0, periodic: false)[0],
            process,
            spinning,
            OrnsteinUhlenbeck.Calibrate(record.Values, 0.1).Mean,
            fields,
            fields[0],
            SurrogateField.Calibrate(fields, 0.1),
            ocean,
            ocean.RandomStart(1),
            kdv,
            (Func<double, double>)(x => 1 + x * x),
            (Func<double, double, double>)((a, b) => a + b),
            new Func<double, double, double>[] { (_, _) => 1 },
            (Func<double[], double>)(x => x[0]),
            (Func<double[], double[]>)(x => x),
            (Func<double, double[], double[]>)((_, x) => x),
            (Func<double, double[], double[][]>)(
                (_, _) =>
                    [
                        [1, 0],
                        [0, 1],
                    ]
            ),
            (Func<double[], double, double, SeededRandom, double[]>)((x, _, _, _) => x),
            (Func<double[], double[], double[], double[]>)((x, y, _) => [y[0], x[0]]),
            (Func<int, LinearModel>)(_ => model),
            (Func<int, LinearSensor>)(_ => sensor),
            (Func<int, int, FlowMode>)((_, _) => new(1, 1)),
            (Func<int, int, Complex>)((m, n) => new(m, n)),
            (Func<double, Field>)(_ => bowl),
            (Func<Move, bool>)(_ => true),
        ];
    }

    private static TimeSeries ShortSeries()
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, "date,value\n2020-01,1\n2020-02,3\n2020-03,2\n");
            return TimeSeries.Read(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
