using System.CommandLine;
using Chokepoint.Analyses;
using Chokepoint.Analyses.Input;
using Chokepoint.Cli.Output;
using Chokepoint.Data.Files;

namespace Chokepoint.Cli.Commands;

/// <summary>The flags that name input files and say how to read them.</summary>
internal sealed class InputFileOptions
{
    private readonly Dictionary<InputTable, Option<string?>> paths =
        Inputs.All.ToDictionary(table => table, table => new Option<string?>("--" + table.Name) { Description = table.Description, HelpName = "file" });

    private readonly Option<DecimalMark?> decimalMark = new("--decimal") { Description = "The decimal mark, where a file leaves it in doubt.", HelpName = "point|comma" };
    private readonly Option<string?> encoding = new("--encoding") { Description = "The files' encoding, if not Unicode or Windows-1252." };
    private readonly MapOption map = new("Headers of your own, such as from=Upstream,capacity=\"Max flow\".");

    public InputFileOptions(Command command)
    {
        foreach (Option option in paths.Values.Concat<Option>([map, decimalMark, encoding]))
            command.Options.Add(option);
    }

    public bool AreGiven(ParseResult parsed) => paths.Values.Any(option => parsed.GetValue(option) is not null);

    public string FirstName(ParseResult parsed) => Path.GetFileNameWithoutExtension(paths.Values.Select(parsed.GetValue).First(path => path is not null)!);

    public NetworkFiles Read(ParseResult parsed, Terminal terminal)
    {
        if (!AreGiven(parsed))
            throw new InputException(ErrorCode.BadOption, $"Give at least one file: {string.Join(", ", paths.Values.Select(option => option.Name))}.");
        using ProgressLine progress = terminal.StartProgress();
        var files = new NetworkFiles(new ReadOptions
        {
            DecimalMark = parsed.GetValue(decimalMark),
            Encoding = parsed.GetValue(encoding) is { } name ? NetworkFiles.EncodingNamed(name) : null,
            Map = map.Read(parsed),
            Progress = share => progress.Report(share, "reading"),
        });
        foreach ((InputTable table, Option<string?> option) in paths)
        {
            if (parsed.GetValue(option) is { } path)
                files.Read(table, path);
        }

        return files;
    }
}
