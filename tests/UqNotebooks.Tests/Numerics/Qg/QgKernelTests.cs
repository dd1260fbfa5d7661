using System.Numerics;
using System.Runtime.InteropServices;
using MathNet.Numerics.IntegralTransforms;
using UqNotebooks.Numerics;
using UqNotebooks.Turbulence;

namespace UqNotebooks.Tests.Numerics;

public class QgKernelTests
{
    public static TheoryData<int> Sizes => [16, 32, 64, 128];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void The_square_FFT_agrees_with_MathNet(int size)
    {
        var random = new SeededRandom(size);
        Complex[] Line(int _) => [.. random.Normals(size).Select(real => new Complex(real, random.Normal()))];
        Complex[][] lines = [.. Enumerable.Range(0, size).Select(Line)];
        Assert.InRange(LargestGap(PlainQg.Transform(lines, Fourier.Forward), SquareFft.Forward(lines)), 0, 1e-11);
        Assert.InRange(LargestGap(PlainQg.Transform(lines, Fourier.Inverse), SquareFft.Inverse(lines)), 0, 1e-11);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Every_width_agrees_with_the_plain_step(int size)
    {
        var model = new QgModel(size);
        var plain = new PlainQg(model.Constants, model.RandomStart(1).Spectrum, model.RandomStart(2, 1e-6).Spectrum);
        IQgKernel[] kernels = EveryWidth(model.Constants, plain.Spectrum);
        for (int step = 0; step < 5; step++)
        {
            double courant = plain.Step();
            Assert.All(kernels, kernel => Assert.Equal(courant, kernel.Step(threads: 1), 1e-12));
        }

        // The amplitudes are about 1e-6.
        Assert.All(kernels, kernel => Assert.InRange(LargestGap(plain.Spectrum, kernel.Spectrum()), 0, 1e-19));
    }

    [Theory]
    [InlineData(16, 1)]
    [InlineData(32, 1)]
    [InlineData(64, 2)]
    [InlineData(128, 2)]
    [InlineData(128, 3)]
    [InlineData(128, 4)]
    public void Every_width_and_thread_count_gives_the_bits_of_one_lane_on_one_thread(int size, int threads)
    {
        var model = new QgModel(size);
        Complex[][] start = model.RandomStart(seed: 1).Spectrum;
        long[] expected = BitsOfARun(new QgKernel<OneLane>(model.Constants, start), threads: 1);
        Assert.All(EveryWidth(model.Constants, start), kernel => Assert.Equal(expected, BitsOfARun(kernel, threads)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 29)]
    [InlineData(16, 16)]
    public void A_NaN_in_any_wave_reaches_the_Courant_number(int m, int n)
    {
        var model = new QgModel(points: 32);
        Complex[][] start = model.RandomStart(seed: 1).Spectrum;
        start[m][n] = double.NaN;
        Assert.All(EveryWidth(model.Constants, start), kernel => Assert.Equal(double.NaN, kernel.Step(threads: 1)));
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var model = new QgModel(points: 64);
        var kernel = new QgKernel<FourLanes>(model.Constants, model.RandomStart(seed: 1).Spectrum);
        kernel.Step(threads: 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        kernel.Step(threads: 1);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static IQgKernel[] EveryWidth(QgConstants constants, Complex[][] start) =>
        [
            new QgKernel<TwoLanes>(constants, start),
            new QgKernel<FourLanes>(constants, start),
            new QgKernel<EightLanes>(constants, start),
        ];

    /// <summary>Each step's Courant number, and then the last spectrum.</summary>
    private static long[] BitsOfARun(IQgKernel kernel, int threads)
    {
        double[] courants = [.. Enumerable.Range(0, 20).Select(_ => kernel.Step(threads))];
        Complex[] spectrum = [.. kernel.Spectrum().SelectMany(column => column)];
        return [.. MemoryMarshal.Cast<double, long>(courants), .. MemoryMarshal.Cast<Complex, long>(spectrum)];
    }

    private static double LargestGap(Complex[][] expected, Complex[][] actual) =>
        expected.Zip(actual, (a, b) => a.Zip(b, (x, y) => (x - y).Magnitude).Max()).Max();
}
