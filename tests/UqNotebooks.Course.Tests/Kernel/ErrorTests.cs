namespace UqNotebooks.Course.Tests;

[Collection(RunningKernel.Shared)]
public class ErrorTests(RunningKernel kernel)
{
    public static TheoryData<string, string> Slips { get; } =
        new()
        {
            { "double x = 2; x ** 2", "Math.Pow" },
            { "double x = 2; var y = 3 * x**x;", "Math.Pow" },
            { "Math.Sqrt(2 ** 3)", "Math.Pow" },
            { "double x = 2; x ^ 2", "Math.Pow" },
            { "double[] a = [1]; a * 2", "a.Select" },
            { "double[] a = [1]; 2.5 - a", "a.Select" },
            { "double[] a = [1]; a + a", "a.Zip" },
            { "double[] a = [1]; -a", "a.Select" },
            { "var a = new List<int>(); a *= 2;", "a.Select" },
            { "new[] { 1.0 }.Select(x => x) / 2", "a.Select" },
            { "var a = 1\nvar b = 2;", "semicolon" },
            { "double a = 1 // one\na + 1", "semicolon" },
            { "var a = 1", "semicolon" },
            { "Console.WriteLine(1)\nConsole.WriteLine(2)", "semicolon" },
            { "print(1)", "Console.WriteLine" },
            { "neverDeclared = 3;", "declared with var" },
        };

    private readonly JupyterClient _client = kernel.Client;

    [Fact]
    public void A_compiler_error_is_shown_once_with_its_line_and_place()
    {
        Exchange cell = _client.Run("#!time\n\n/* 𝜎 */ int n = \"text\";");
        Assert.Single(cell.Outputs);
        Assert.Matches("""^Line 3: error CS0029: .*\n    /\* 𝜎 \*/ int n = "text";\n {20}\^$""", cell.Error);
    }

    [Fact]
    public void An_exception_is_shown_once_with_the_learners_lines_and_no_others()
    {
        _client.Run("Gaussian Belief(double variance)\n{\n    return new Gaussian(0, variance);\n}");
        Exchange cell = _client.Run("var fine = Belief(1);\nvar wrong = Belief(-1);");
        Assert.Single(cell.Outputs);
        Assert.Equal(
            [
                "ArgumentException: variance is -1. Pass a finite number above zero. (Parameter 'variance')",
                "  at line 3 of an earlier cell, in Belief",
                "  at line 2: var wrong = Belief(-1);",
            ],
            cell.Error.Split('\n')
        );
        Assert.Equal("ArgumentException", cell.Reply.Text("ename"));
    }

    [Theory]
    [InlineData("throw new Exception(\"outer\", new FormatException(\"inner\"));", "Caused by FormatException: inner")]
    [InlineData("await Task.Delay(1);\nthrow new Exception(\"inner\");", "at line 2: throw")]
    [InlineData("class Mine() : Exception(\"inner\");\nthrow new Mine();", "Mine: inner")]
    [InlineData("Task.Run(() => throw new Exception(\"in\" + \"ner\")).Wait();", "(inner)")]
    [InlineData("#!fsharp\nfailwith \"inner\" |> ignore", "Exception: inner")]
    public void Other_exceptions_lose_their_stacks_too(string code, string expected)
    {
        string error = _client.Run(code).Error;
        Assert.Contains(expected, error, StringComparison.Ordinal);
        Assert.DoesNotMatch("Microsoft|Submission|System\\.|End of", error);
    }

    [Theory]
    [InlineData("var a = 1;\nint b = \"text\";", "Line 2 of imported code: error CS0029")]
    [InlineData("var a = 1;\nthrow new Exception(\"mine\");", "Exception: mine\n  at line 2 of imported code")]
    public void A_fault_in_an_imported_file_fails_the_cell(string file, string expected)
    {
        File.WriteAllText(Path.Combine(kernel.Course.Folder.Notebooks, "faulty.csx"), file);
        Assert.StartsWith(expected, _client.Run("#!import faulty.csx").Error, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Slips))]
    public void A_slip_from_Python_gets_one_line_of_cure(string code, string cure) =>
        Assert.Contains(cure, Assert.Single(Hints(_client.Run(code))), StringComparison.Ordinal);

    [Theory]
    [InlineData("int n = \"text\";")]
    [InlineData("\"text\" * 2")]
    [InlineData("double[] a = [1]; a == 2")]
    [InlineData("Math.Max(1 2)")]
    [InlineData("true ^ 1")]
    public void Another_error_gets_no_false_cure(string code) => Assert.Empty(Hints(_client.Run(code)));

    [Theory]
    [InlineData("Use(new Reading(1))")]
    [InlineData("readings.Add(new Reading(1));")]
    [InlineData("List<Reading> copy = readings;")]
    [InlineData("readings.AddRange(new[] { new Reading(1) });")]
    [InlineData("readings[0] == new Reading(1)")]
    [InlineData("(Reading)boxed")]
    public void A_type_declared_again_is_explained(string code)
    {
        const string Declaration = "record Reading(int Value);";
        _client.Run(Declaration);
        _client.Run("int Use(Reading r) => 1; var readings = new List<Reading>(); object boxed = new Reading(0);");
        _client.Run(Declaration);
        Exchange cell = _client.Run(code);
        Assert.Contains("declared again", Assert.Single(Hints(cell)), StringComparison.Ordinal);
        Assert.DoesNotContain("PublicKeyToken", cell.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_cures_do_not_depend_on_the_compilers_language()
    {
        using JupyterClient german = kernel.StartAnother(("LC_ALL", "de_DE.UTF-8"));
        foreach (object[] slip in Slips)
        {
            Assert.Contains(
                (string)slip[1],
                Assert.Single(Hints(german.Run((string)slip[0]))),
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public void A_warning_is_shown_and_the_cell_runs()
    {
        Exchange cell = _client.Run("void F() { int unused; }\n1");
        Assert.Matches("^Line 1: warning CS0168", cell.Stream("stderr"));
        Assert.Equal("1", cell.Value);
    }

    private static IEnumerable<string> Hints(Exchange cell) =>
        cell.Error.Split('\n').Where(line => line.StartsWith("Hint: ", StringComparison.Ordinal));
}
