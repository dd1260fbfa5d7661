using UqNotebooks.Display;

namespace UqNotebooks.Tests.Display;

public class TableTests
{
    [Fact]
    public void A_table_aligns_numbers_and_marks_what_is_missing()
    {
        Table table = new Table("Case", "Value")
            .Row("a", -1e-17)
            .Row("bb", 12.346)
            .Row("c", null)
            .Row("d, e", double.PositiveInfinity)
            .Format("F2");
        Assert.Equal("Case  Value\na      0.00\nbb    12.35\nc         –\nd, e      ∞", table.ToString());
    }

    [Fact]
    public void A_short_row_is_refused() => Expect.Refused("cells", () => new Table("a", "b").Row(1), "headings has 2");
}
