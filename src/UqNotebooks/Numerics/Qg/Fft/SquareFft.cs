using System.Numerics;
using System.Runtime.CompilerServices;

namespace UqNotebooks.Numerics;

/// <summary>Unscaled two-dimensional FFTs of N × N numbers, for a state's way into a run and out of it.</summary>
internal static class SquareFft
{
    /// <summary>From values [j][i], where i counts along x and j along y, to amplitudes [m][n].</summary>
    public static Complex[][] Forward(Complex[][] values) => Transform(FftPlan.Forward(values.Length), values);

    /// <summary>From amplitudes [m][n] to values [j][i].</summary>
    public static Complex[][] Inverse(Complex[][] amplitudes) =>
        Transform(FftPlan.Inverse(amplitudes.Length), amplitudes);

    /// <summary>N × N zeros.</summary>
    public static Complex[][] Zeros(int size)
    {
        var lines = new Complex[size][];
        for (int line = 0; line < size; line++)
        {
            lines[line] = new Complex[size];
        }

        return lines;
    }

    private static Complex[][] Transform(FftPlan plan, Complex[][] lines)
    {
        Complex[][] halfWay = TransformLines(plan, lines);
        Complex[][] crosswise = Transposed(halfWay);
        return TransformLines(plan, crosswise);
    }

    private static Complex[][] Transposed(Complex[][] lines)
    {
        Complex[][] result = Zeros(lines.Length);
        for (int i = 0; i < lines.Length; i++)
        {
            for (int j = 0; j < lines.Length; j++)
            {
                result[j][i] = lines[i][j];
            }
        }

        return result;
    }

    /// <summary>Transforms each line. Copying takes most of the time, so wider vectors would gain little.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[][] TransformLines(FftPlan plan, Complex[][] lines)
    {
        int size = plan.Size;
        int[] inputRows = [.. Enumerable.Range(0, size).Select(plan.Row)];
        int[] outputRows = [.. Enumerable.Range(0, size).Select(plan.OutputRow)];
        var strip = new ComplexLanes<TwoLanes>[size];
        Complex[][] result = Zeros(size);
        for (int line = 0; line < size; line += 2)
        {
            for (int entry = 0; entry < size; entry++)
            {
                strip[inputRows[entry]][0] = lines[line][entry];
                strip[inputRows[entry]][1] = lines[line + 1][entry];
            }

            StripFft<TwoLanes>.Transform(plan, strip);
            for (int entry = 0; entry < size; entry++)
            {
                result[line][entry] = strip[outputRows[entry]][0];
                result[line + 1][entry] = strip[outputRows[entry]][1];
            }
        }

        return result;
    }
}
