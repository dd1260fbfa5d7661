namespace UqNotebooks.Assimilation;

/// <summary>What every filter says about observations of the wrong shape.</summary>
internal static class ObservationErrors
{
    public static ArgumentException Empty(string name) =>
        Guard.Error(name, $"{name} is empty. Pass a row for each time; a row of NaN gives a pure forecast.");

    public static ArgumentException WrongLength(string name, int step, int length, int expected)
    {
        const string Cure = "Pass a row for each time, with NaN for a missing number.";
        return Guard.Error(name, $"{name}[{step}] has {length} value(s) but the sensor reads {expected}. {Cure}");
    }
}
