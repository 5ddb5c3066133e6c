using System.Globalization;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;

namespace Chokepoint.Analyses.Declarations;

/// <summary>The checked options of one run, with defaults filled in.</summary>
public sealed class OptionValues
{
    private readonly SortedDictionary<string, string> values = new(StringComparer.Ordinal);

    /// <exception cref="InputException">Names every bad option at once.</exception>
    public OptionValues(Analysis analysis, IEnumerable<KeyValuePair<string, string>> given)
    {
        var unused = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (KeyValuePair<string, string> pair in given)
            unused[pair.Key] = pair.Value;

        List<string> faults = [], names = [];
        foreach (AnalysisOption option in analysis.Options)
        {
            names.Add(option.Name);
            string? text = unused.TryGetValue(option.Name, out string? value) ? value : option.Default;
            unused.Remove(option.Name);
            if (text is null && option.IsRequired)
                faults.Add($"{analysis.Name} needs {option.Name}: {option.Allowed}.");
            else if (text is not null && option.Normalise(text) is { } normal)
                values[option.Name] = normal;
            else if (text is not null)
                faults.Add($"{option.Name} is {Phrase.Quoted(text)}, but must be {option.Allowed}.");
        }

        foreach (string name in unused.Keys)
            faults.Add($"{analysis.Name} has no option {Phrase.Quoted(name)}; it takes {string.Join(", ", names)}.");
        if (faults.Count > 0)
            throw new InputException(ErrorCode.BadOption, string.Join(" ", faults));
    }

    public string? Text(AnalysisOption option) => values.TryGetValue(option.Name, out string? value) ? value : null;

    public decimal? Number(AnalysisOption option) => Text(option) is { } text ? decimal.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>The value in <see cref="Quantity"/> units.</summary>
    public long? Amount(AnalysisOption option) => Number(option) is { } number ? Quantity.FromDecimal(number) : null;

    public long? Whole(AnalysisOption option) => (long?)Number(option);

    public double? Real(AnalysisOption option) => (double?)Number(option);

    public string ToJson() => FlatJson.WriteObject(values);

    /// <summary>The options that say what is asked, as opposed to how long to spend on it.</summary>
    public string ToQuestion()
    {
        var question = new SortedDictionary<string, string>(values, StringComparer.Ordinal);
        question.Remove(AnalysisOption.TimeLimit.Name);
        return FlatJson.WriteObject(question);
    }
}
