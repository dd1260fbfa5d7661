namespace UqNotebooks.Course.Book;

/// <summary>The subjects under which the sidebar and the front page list the lessons.</summary>
internal static class Outline
{
    private static readonly (string FirstLesson, string Name)[] Subjects =
    [
        ("00", "Measuring uncertainty"),
        ("04", "Following it through a model"),
        ("06", "Reducing it with data"),
        ("10", "Drawing conclusions"),
        ("13", "Cheap random models"),
        ("15", "Your own data"),
        ("17", "Beyond the paper"),
        ("21", "More lessons"),
    ];

    public static IEnumerable<IGrouping<string, ShownLesson>> Of(IEnumerable<ShownLesson> lessons) =>
        lessons.GroupBy(lesson =>
            Subjects.Last(subject => string.CompareOrdinal(subject.FirstLesson, lesson.Number) <= 0).Name
        );
}
