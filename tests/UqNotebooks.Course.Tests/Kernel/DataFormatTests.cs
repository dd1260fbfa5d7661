namespace UqNotebooks.Course.Tests;

/// <summary>setup.csx names neither PureHDF nor ExcelDataReader, so the kernel must find them by itself.</summary>
[Collection(RunningKernel.Shared)]
public class DataFormatTests(RunningKernel kernel)
{
    [Theory]
    [InlineData("NetCdf/Files/series-netcdf4.nc", "packed", "1 2 NaN 4 5")]
    [InlineData("Reading/Workbooks/from-1904.xlsx", "sst", "1.234 -2 NaN 4.25")]
    public void A_cell_reads_a_format_that_needs_a_package(string file, string column, string values)
    {
        string path = Path.Combine(Repository.Course.Root, "tests", "UqNotebooks.Tests", "Data", file);
        Exchange cell = kernel.Client.Run(
            $$"""
            TimeSeries.Read(@"{{path}}", "{{column}}").Values
                .Select(value => FormattableString.Invariant($"{value}"))
                .Aggregate((text, value) => text + " " + value)
            """
        );
        Assert.Equal(values, cell.Value);
    }
}
