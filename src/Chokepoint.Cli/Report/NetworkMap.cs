namespace Chokepoint.Cli.Report;

/// <summary>Draws the network once for the whole page, and over it the rows of each result.</summary>
internal sealed class NetworkMap(Atlas atlas)
{
    private const int MostLabelledNodes = 150, MostStrokes = 150_000, MostTooltips = 1000, LongestLabel = 24, Thicknesses = 8;
    private const double LetterWidth = 6.6, LetterHeight = 13;

    private bool IsSmall => atlas.Labels.Count <= MostLabelledNodes;

    /// <summary>What every map on the page refers to.</summary>
    public Html Definitions() => $"""
        <svg class="definitions" aria-hidden="true"><defs>
        <path id="arcs" d="{(IsSmall ? atlas.Arcs : atlas.Links).Take(MostStrokes).Select(stroke => stroke.Path)}"/>
        <g id="nodes">{(IsSmall ? Nodes() : [])}</g>
        </defs></svg>
        """;

    public Html Draw(string legend, params IEnumerable<Html> layers) => $"""
        <figure class="map{(IsSmall ? "" : " large")}">
        <svg viewBox="0 0 {NodeLayout.Width} {atlas.Layout.Height}" role="img" aria-label="Map. {legend}"><use href="#arcs" class="arcs"/>{layers}<use href="#nodes" class="nodes"/></svg>
        <div class="zoom"><button data-zoom="in" aria-label="Zoom in">+</button><button data-zoom="out" aria-label="Zoom out">−</button><button data-zoom="marks">Findings</button><button data-zoom="whole">Whole</button></div>
        <figcaption>{legend}{Caveats()}</figcaption>
        </figure>
        """;

    /// <summary>Arcs or nodes that all stand out alike.</summary>
    /// <param name="style">A class of the style sheet.</param>
    public Html Marks(IEnumerable<Row> rows, string style, Func<Row, string> tooltip) => Layer(style, [.. rows.Select(row => (row, IsSmall ? 7.0 : 6.0))], tooltip);

    /// <summary>Arcs that are as thick as a column is large.</summary>
    public Html Weighted(IEnumerable<Row> rows, string column, string style, string noun)
    {
        (Row Row, double Size)[] sized = [.. rows.Select(row => (row, Math.Abs(row.Number(column)))).Where(pair => pair.Item2 > 0).OrderByDescending(pair => pair.Item2).Take(MostStrokes)];
        double Thickness(double size) => 1 + Math.Ceiling(Thicknesses * size / sized[0].Size) * (IsSmall ? 1.25 : 0.5);
        return Layer(style, [.. sized.Select(pair => (pair.Row, Thickness(pair.Size)))], row => $"{row.Name}: {noun} {row.Shown(column).TrimStart('-')}");
    }

    // Beyond the first marks, those of one thickness share a path, since a browser slows with every element.
    private Html Layer(string style, (Row Row, double Thickness)[] marks, Func<Row, string> tooltip)
    {
        IEnumerable<Html> shared = marks.Skip(MostTooltips).GroupBy(mark => mark.Thickness, mark => StrokeOf(mark.Row).Path)
            .Select(group => Html.Of($"""<path stroke-width="{group.Key}" d="{group}"/>"""));
        IEnumerable<Html> single = marks.Take(MostTooltips).Select(mark => (mark, Stroke: StrokeOf(mark.Row))).Select(pair => Html.Of(
            $"""<path stroke-width="{pair.mark.Thickness * (pair.Stroke.IsDot ? 2.6 : 1)}" d="{pair.Stroke.Path}"><title>{tooltip(pair.mark.Row)}</title></path>"""));
        return $"""<g class="marks {style}">{shared}{single}</g>""";
    }

    // A large map has one straight line for all the arcs between two nodes.
    private Stroke StrokeOf(Row row) => IsSmall ? atlas.StrokeOf(row) : atlas.StrokeOf(row) with { Bend = 0 };

    private string Caveats() => (atlas.Layout.UsesCoordinates ? "" : " The nodes have no coordinates, so they are laid out by their links.")
        + (atlas.ArcCount > MostStrokes ? " The network is too large for every arc to be drawn." : "")
        + (atlas.HasChanged ? " The network has changed since some of these runs." : "");

    // A label takes the first side of its node where it covers no other.
    private IEnumerable<Html> Nodes()
    {
        var taken = new List<(Point Centre, double Width)>();
        for (int node = 0; node < atlas.Labels.Count; node++)
        {
            Point at = atlas.Layout[node];
            string label = atlas.Labels[node].Length > LongestLabel ? string.Concat(atlas.Labels[node].EnumerateRunes().Take(LongestLabel - 1)) + "…" : atlas.Labels[node];
            double width = LetterWidth * label.Length;
            yield return $"""<path d="{Stroke.Dot(at).Path}"/>""";
            foreach (double lines in (double[])[-1, 1])
            {
                Point centre = new(Math.Clamp(at.X, width / 2, NodeLayout.Width - width / 2), at.Y + lines * LetterHeight);
                if (taken.Exists(other => Math.Abs(other.Centre.Y - centre.Y) < LetterHeight && Math.Abs(other.Centre.X - centre.X) < (other.Width + width) / 2))
                    continue;
                taken.Add((centre, width));
                yield return $"""<text x="{centre.X}" y="{at.Y}" dy="{lines * 1.1 + 0.35}em">{label}</text>""";
                break;
            }
        }
    }
}
