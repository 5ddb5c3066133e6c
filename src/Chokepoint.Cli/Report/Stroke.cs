namespace Chokepoint.Cli.Report;

internal readonly record struct Point(double X, double Y)
{
    public static Point operator +(Point left, Point right) => new(left.X + right.X, left.Y + right.Y);

    public static Point operator -(Point left, Point right) => new(left.X - right.X, left.Y - right.Y);

    public static Point operator *(double factor, Point point) => new(factor * point.X, factor * point.Y);

    public double Length => Math.Sqrt(X * X + Y * Y);
}

/// <summary>An arc on the page.</summary>
/// <param name="Bend">How many lanes it bows to the side.</param>
internal readonly record struct Stroke(Point From, Point To, double Bend)
{
    private const double WidestLane = 26;

    public bool IsDot => From == To;

    /// <summary>As SVG path data.</summary>
    public Html Path
    {
        get
        {
            Point step = To - From;
            if (Bend == 0 || IsDot)
                return $"M{From.X} {From.Y}l{step.X} {step.Y}";
            Point control = 0.5 * step + Bend * Math.Min(0.3, WidestLane / step.Length) * new Point(-step.Y, step.X);
            return $"M{From.X} {From.Y}q{control.X} {control.Y} {step.X} {step.Y}";
        }
    }

    public static Stroke Dot(Point at) => new(at, at, 0);
}
