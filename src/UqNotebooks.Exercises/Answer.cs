using System.Globalization;

namespace UqNotebooks.Display;

/// <summary>The result of an exercise's function for one input, as a list of numbers.</summary>
internal readonly record struct Answer(double[] Values)
{
    private const int MostShownInFull = 4;

    public static implicit operator Answer(double value) => new([value]);

    public static implicit operator Answer(double[]? values) => new(values ?? []);

    public static implicit operator Answer((double First, double Second) pair) => new([pair.First, pair.Second]);

    public static implicit operator Answer((double First, double Second, double Third) triple) =>
        new([triple.First, triple.Second, triple.Third]);

    /// <summary>Whether this answer has as many numbers as the one wanted, each close enough.</summary>
    /// <param name="wanted">The answer to compare with.</param>
    /// <param name="tolerance">
    /// The error allowed, relative to the size of each wanted number, or to 1 if that is larger.
    /// </param>
    public bool Matches(Answer wanted, double tolerance) =>
        Values.Length == wanted.Values.Length && FirstMismatch(wanted, tolerance) < 0;

    /// <summary>Says how this answer differs from one that it does not match.</summary>
    public string ContrastWith(Answer wanted, double tolerance)
    {
        int count = Values.Length;
        if (count != wanted.Values.Length)
        {
            return FormattableString.Invariant($"{count} number(s) where {wanted.Values.Length} were expected");
        }

        int at = FirstMismatch(wanted, tolerance);
        double givenThere = Values[at];
        double wantedThere = wanted.Values[at];

        // To five digits, a near miss would look the same as the number wanted.
        bool isNearMiss = Math.Abs(givenThere - wantedThere) < 1e-4 * Math.Abs(wantedThere);
        string format = isNearMiss ? "G10" : "G5";
        string Text(params double[] values) =>
            string.Join(", ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));

        if (count == 1)
        {
            return $"{Text(givenThere)} where {Text(wantedThere)} was expected";
        }

        if (count <= MostShownInFull)
        {
            return $"({Text(Values)}) where ({Text(wanted.Values)}) was expected";
        }

        return FormattableString.Invariant(
            $"{Text(givenThere)} at position {at} where {Text(wantedThere)} was expected"
        );
    }

    /// <summary>The position of the first number that is too far from the one wanted, or −1.</summary>
    private int FirstMismatch(Answer wanted, double tolerance)
    {
        for (int i = 0; i < Values.Length; i++)
        {
            if (!Agree(Values[i], wanted.Values[i], tolerance))
            {
                return i;
            }
        }

        return -1;
    }

    private static bool Agree(double given, double wanted, double tolerance)
    {
        // Equals, unlike ==, matches NaN with NaN, which is how some mistakes are recognised.
        if (given.Equals(wanted))
        {
            return true;
        }

        double allowed = tolerance * Math.Max(1, Math.Abs(wanted));
        return double.IsFinite(wanted) && Math.Abs(given - wanted) <= allowed;
    }
}
