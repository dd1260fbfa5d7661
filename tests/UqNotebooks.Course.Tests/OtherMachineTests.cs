using System.Diagnostics;
using System.Text;

namespace UqNotebooks.Course.Tests;

/// <summary>Machines unlike the one that runs the tests, as far as they can be imitated.</summary>
public class OtherMachineTests
{
    [Needs(Tool.Unix)]
    public async Task With_only_a_later_SDK_the_first_command_says_what_to_install()
    {
        // An installation whose one SDK is this machine's, under the name of a later one.
        using ScratchCourse scratch = await ScratchCourse.CreateAsync();
        string real = Path.GetDirectoryName(Shell.Dotnet)!;
        string later = Directory.CreateDirectory(Path.Combine(scratch.Folder.Root, "dotnet", "sdk")).Parent!.FullName;
        File.Copy(Shell.Dotnet, Path.Combine(later, "dotnet"));
        Directory.CreateSymbolicLink(Path.Combine(later, "host"), Path.Combine(real, "host"));
        Directory.CreateSymbolicLink(
            Path.Combine(later, "sdk", "11.0.100"),
            Directory.GetDirectories(Path.Combine(real, "sdk"), "10.*")[0]
        );

        string[] firstCommand = ["run", "--project", "src/UqNotebooks.Course"];
        (int exitCode, string output) = await Wait.ForExitAsync(
            Shell.Command(Repository.Course.Root, Path.Combine(later, "dotnet"), firstCommand)
        );
        Assert.NotEqual(0, exitCode);
        Assert.Matches(@"needs the \.NET 10 SDK.*download/dotnet/10\.0", output);
    }

    [Theory]
    [InlineData(65001, 850)]
    [InlineData(850, 850)]
    [InlineData(65001, 932)]
    [InlineData(1252, 1252)]
    public void A_programs_output_is_read_in_UTF_8_or_in_the_consoles_code_page(int written, int console)
    {
        const string Folder = @"C:\Users\José\.nuget";
        static Encoding CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.UTF8;
        Assert.Equal(Folder, Shell.Decode(CodePage(written).GetBytes(Folder), CodePage(console)));
    }

    [Fact]
    public async Task A_path_with_accents_survives_a_console_whose_code_page_cannot_hold_it()
    {
        using ScratchCourse course = await ScratchCourse.CreateAsync();
        course.Add("01-any", "1");
        string packages = Path.Combine(course.Folder.Root, "José Żółw");
        string cached = (await Repository.RunnerAsync()).Tool.Assembly;
        string withinCache = cached[cached.IndexOf("microsoft.dotnet-interactive", StringComparison.Ordinal)..];
        AtomicFile.Write(Path.Combine(packages, withinCache), "stands in for the kernel");

        // On Unix this sets the console's encoding, as the code page does on Windows.
        ProcessStartInfo setup = course.Command("setup");
        setup.Environment["LC_ALL"] = "en_US.ISO-8859-1";
        setup.Environment["NUGET_PACKAGES"] = packages;
        await Wait.ForSuccessAsync(setup);
        Assert.Contains(
            @"Jos\u00E9 \u017B\u00F3\u0142w",
            await File.ReadAllTextAsync(course.KernelSpec),
            StringComparison.Ordinal
        );
    }
}
