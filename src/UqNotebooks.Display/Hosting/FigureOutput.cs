using System.Net;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace UqNotebooks.Display;

/// <summary>How a figure reaches a notebook, with no need of a network or of require.js.</summary>
internal static class FigureOutput
{
    private const string PlotlyFile = "plotly-2.28.0.min.js";
    private const string Ready = "UqNotebooks is ready.";
    private const string NotDrawn = "To see it, trust this notebook, or run its cell again in Jupyter or VS Code.";

    private static DisplayedValue? _scriptCarrier;
    private static bool _online;

    /// <summary>The forms that a figure is sent in, beside its description.</summary>
    public static Form<GenericChart>[] Forms
    {
        get
        {
            var json = new Form<GenericChart>("application/vnd.plotly.v1+json", chart =>
                FigureJson.Of(chart).ToJsonString()
            );
            var html = new Form<GenericChart>("text/html", Html);
            var sentence = new Form<GenericChart>("text/markdown", chart => MarkdownText.Escape(StandIn(chart)));
            return Hosts.Current switch
            {
                Host.Command => [json],

                // VS Code draws the JSON, and Jupyter the HTML. VS Code's Restricted Mode can show only the sentence.
                Host.CourseKernel => [.. SharingTheJson(json, html), sentence],

                // It would send the JSON as a string, which a front end prefers to the HTML and then cannot draw.
                _ => [html],
            };
        }
    }

    /// <summary>
    /// Shows the set-up cell's message. The stock kernel serves no plotly.js, so there it carries a copy.
    /// </summary>
    public static void Greet()
    {
        _online = false;
        if (Hosts.Current == Host.StockKernel)
        {
            _scriptCarrier = KernelInvocationContext.Current?.Display(
                Greeting(PlotlyScript()),
                "text/html",
                "text/plain"
            );
        }
        else
        {
            KernelInvocationContext.Current?.DisplayAs(value: Ready, mimeType: "text/plain");
        }
    }

    public static void GoOnline()
    {
        _online = Hosts.Current == Host.StockKernel;
        _scriptCarrier?.Update(Greeting(""));
    }

    public static string Html(GenericChart chart)
    {
        JsonObject figure = FigureJson.Of(chart);
        if (_online && !figure.ContainsKey("frames"))
        {
            return Plotly.NET.Interactive.Formatters.toInteractiveHTML(chart);
        }

        return Html(chart, figure.ToJsonString());
    }

    /// <summary>
    /// The kernel writes a value's forms in turn, and the HTML holds the JSON, which is most of a large figure's work.
    /// So the first form hands it to the second. It is used only once, since a chart can be changed in place.
    /// </summary>
    private static Form<GenericChart>[] SharingTheJson(Form<GenericChart> json, Form<GenericChart> html)
    {
        var handedOn = new ConditionalWeakTable<GenericChart, string>();
        string WriteJson(GenericChart chart)
        {
            string text = json.Write(chart);
            handedOn.AddOrUpdate(chart, text);
            return text;
        }

        string WriteHtml(GenericChart chart) =>
            handedOn.Remove(chart, out string? text) ? Html(chart, text) : html.Write(chart);

        return [json with { Write = WriteJson }, html with { Write = WriteHtml }];
    }

    private static string Html(GenericChart chart, string json)
    {
        string id = $"uq-{Guid.NewGuid():N}";
        string description = WebUtility.HtmlEncode(FigureJson.Describe(chart));
        string attributes = $"id=\"{id}\" class=\"uq-figure\" role=\"figure\" aria-label=\"{description}\"";
        string definition = Resource(typeof(FigureOutput), "draw-figure.js");

        // System.Text.Json escapes '<', so no label can close the script.
        string call = $"drawFigure(\"{id}\", {json}, \"{PlotlyFile}\");";

        // An untrusted notebook loses the script and keeps the sentence.
        return $$"""
            <div style="width:100%"><div {{attributes}}>{{description}} {{NotDrawn}}</div></div>
            <script>(function () { {{definition}} {{call}} })();</script>
            """;
    }

    private static string StandIn(GenericChart chart) => $"{FigureJson.Describe(chart)} {NotDrawn}";

    private static Markup Greeting(string script) => new($"<p>{Ready}</p>{script}", Ready);

    // With define, module and exports hidden, the bundle sets window.Plotly even where require.js is loaded.
    private static string PlotlyScript() =>
        $$"""
            <script>if (!window.uqPlotly) { (function (define, module, exports) {
            {{Resource(typeof(GenericChart), $"Plotly.NET.{PlotlyFile}")}}
            }).call(window); window.uqPlotly = window.Plotly; }</script>
            """;

    private static string Resource(Type owner, string name)
    {
        using Stream? stream = owner.Assembly.GetManifestResourceStream(name);
        if (stream is null)
        {
            string? package = owner.Assembly.GetName().Name;
            throw new InvalidOperationException(
                $"{package} does not hold {name}. Use the pinned version of that package."
            );
        }

        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
