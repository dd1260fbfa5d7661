using Xunit.Abstractions;

[assembly: TestCollectionOrderer("UqNotebooks.Course.Tests.WholeCourseLast", "UqNotebooks.Course.Tests")]

namespace UqNotebooks.Course.Tests;

/// <summary>
/// Puts last the tests that run every lesson, and so fill every core. The others often wait for a browser or a kernel,
/// which leaves a core for the checks that CI starts beside them.
/// </summary>
public sealed class WholeCourseLast : ITestCollectionOrderer
{
    public const string Collection = "The whole course";

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(tests => tests.DisplayName == Collection);
}
