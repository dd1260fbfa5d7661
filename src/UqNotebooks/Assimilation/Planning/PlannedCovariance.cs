using System.Runtime.CompilerServices;
using UqNotebooks.Flows;
using UqNotebooks.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace UqNotebooks.Assimilation;

/// <summary>
/// The covariance R that a flow will have once the planned drifters have reported, and what more drifters would gain.
/// Neither depends on what they report (lesson 19). As in the filter, R is held as a root C, with R = CᵀC.
/// </summary>
internal sealed class PlannedCovariance
{
    // The root is rounded to 1e-16 of the spread. A reading this much sharper leaves a gain about seven digits.
    private const double MostSharpness = 1e9;

    // This many sites share one product of matrices.
    private const int Batch = 128;

    private readonly RandomFlow _flow;
    private readonly Block _root;

    private PlannedCovariance(RandomFlow flow, Block root, double velocityError)
    {
        _flow = flow;
        _root = root;
        VelocityError = velocityError;
    }

    /// <summary>√Rᵒ: the standard deviation of the error in a drifter's u, and in its v.</summary>
    public double VelocityError { get; }

    private int Dimension => _flow.Dimension;

    public static PlannedCovariance Of(FlowBelief belief, double tracerNoise, double duration)
    {
        // Rᵒ = σₓ² / T
        double velocityError = tracerNoise / Math.Sqrt(duration);

        double spread = Math.Sqrt(belief.State.Covariance.Trace());
        bool isResolved = double.IsNormal(velocityError) && spread / velocityError <= MostSharpness;
        if (!isResolved)
        {
            throw Guard.Error(
                nameof(tracerNoise),
                $"tracerNoise is {tracerNoise} and duration is {duration}, a velocity error of {velocityError:G3}.",
                $"Rounding hides that beside the belief's spread of {spread:G3}. Check the units, or allow more noise."
            );
        }

        return new(belief.Mean.Flow, Block.Of(belief.State.Cholesky.Transpose()), velocityError);
    }

    /// <summary>The expected gain of each site, if it alone had a drifter.</summary>
    public double[] GainOfEach((double X, double Y)[] sites)
    {
        using var work = Work.Begin("Finding the expected gains", sites.Length);
        var basis = new FlowBasis(_flow);
        var transposedRoot = new Block(Dimension, Dimension);
        transposedRoot.CopyTransposed(_root);
        var rows = new Block(2 * Math.Min(Batch, sites.Length), Dimension);
        var loadings = new Block(rows.Rows, Dimension);
        var gains = new double[sites.Length];
        for (int first = 0; first < sites.Length; first += Batch)
        {
            int count = Math.Min(Batch, sites.Length - first);
            for (int i = 0; i < count; i++)
            {
                WriteRows(basis, sites[first + i], rows.Row(2 * i), rows.Row(2 * i + 1));
            }

            // A = P(x) Cᵀ / √Rᵒ, so that A Aᵀ = P R Pᵀ T / σₓ²
            BlockAlgebra.Multiply(rows, 2 * count, transposedRoot, loadings);
            for (int i = 0; i < count; i++)
            {
                // gain(x) = ½ ln det(I + A Aᵀ)
                gains[first + i] = LogDeterminant(loadings.Row(2 * i), loadings.Row(2 * i + 1)) / 2;
            }

            work.Advance(count);
        }

        return gains;
    }

    /// <summary>The expected gain of drifters at all the sites together.</summary>
    public double GainOfAll((double X, double Y)[] sites)
    {
        // gain = ½ ln det(I + G R Gᵀ T / σₓ²) = ½ ln(det R_f / det R_a)
        return sites.Length == 0 ? 0 : KalmanGainOf(sites).LogShrinkage();
    }

    /// <summary>The covariance after a drifter at each site has reported.</summary>
    public PlannedCovariance After((double X, double Y)[] sites)
    {
        if (sites.Length == 0)
        {
            return this;
        }

        var root = new Block(Dimension, Dimension);
        root.CopyFrom(_root);

        // R_a = (I − K G) R_f
        KalmanGainOf(sites).ShrinkCovariance(root);
        return new(_flow, root, VelocityError);
    }

    // ln det(I + A Aᵀ), where A has the rows a and b. The plain (1 + a·a)(1 + b·b) − (a·b)² loses its digits if a and b
    // are long and nearly parallel. So b is split into parts along a and across it, and only positive terms are added.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogDeterminant(ReadOnlySpan<double> a, Span<double> b)
    {
        double aa = Rows.Dot(a, a);
        double bb = Rows.Dot(b, b);

        // b ← b − (a·b / a·a) a
        double along = aa > 0 ? Rows.Dot(a, b) / aa : 0;
        Rows.Add(b, -along, a);
        double acrossSquared = Rows.Dot(b, b);

        // det(I + A Aᵀ) = 1 + a·a + b·b + (a·a) |b across a|²
        return Log1p(aa + bb + aa * acrossSquared);
    }

    // K = R_f Gᵀ (G R_f Gᵀ + Rᵒ)⁻¹, where G stacks every site's P(x)
    private KalmanGain KalmanGainOf((double X, double Y)[] sites)
    {
        using var work = Work.Begin("Adding the planned drifters", sites.Length);
        var basis = new FlowBasis(_flow);
        var gain = new KalmanGain(Dimension);

        // K depends neither on the mean nor on the readings, so zeros stand in for both.
        var mean = new double[Dimension];
        foreach (var site in sites)
        {
            WriteRows(basis, site, gain.Add(value: 0, number: 0), gain.Add(value: 0, number: 1));
            if (gain.IsBatchFull)
            {
                gain.Factor(mean, _root);
            }

            work.Advance();
        }

        gain.Factor(mean, _root);
        return gain;
    }

    // The two rows of P(x) / √Rᵒ
    private void WriteRows(FlowBasis basis, (double X, double Y) site, Span<double> forU, Span<double> forV)
    {
        basis.MoveTo(site.X, site.Y);
        basis.VelocityRow(component: 0, scale: 1 / VelocityError, forU);
        basis.VelocityRow(component: 1, scale: 1 / VelocityError, forV);
    }
}
