using Chokepoint.Analyses.Declarations;
using Chokepoint.Analyses.Input;
using Chokepoint.Analyses.Runs;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;
using Chokepoint.Solvers;
using Chokepoint.Solvers.Selection;

namespace Chokepoint.Analyses.Selection;

public sealed class SelectionAnalysis : Analysis
{
    private const double NotableShare = 0.8;

    private static readonly AnalysisOption MaxProducts = new("max-products", OptionType.Number,
        "Also choose a set of at most this many products or, where they have weights, of at most this total weight.");

    private static readonly Column StepNo = new("StepNo", ColumnType.Whole, "The step, from 1.");
    private static readonly Column ProductCount = new("ProductCount", ColumnType.Whole, "How many products are in the set.");
    private static readonly Column CoveredValue = new("CoveredValue", ColumnType.Quantity, "The value of the orders that the set fills completely.");
    private static readonly Column CoveredShare = new("CoveredShare", ColumnType.Real, "That value as a share of all orders' value.");

    public static readonly Table SelectionStep = new("SelectionStep", "The chain of nested sets. No set of the same weight as one of them covers more.",
    [
        StepNo,
        new("Lambda", ColumnType.Real, "The value that the step adds for each unit of weight; NULL if it adds no weight.", IsNullable: true),
        ProductCount,
        new("Weight", ColumnType.Quantity, "The set's total weight."),
        CoveredValue,
        CoveredShare,
    ]);

    public static readonly Table SelectedProduct = new("SelectedProduct", "The products in the order that they enter; with max-products, just the chosen ones.",
    [
        StepNo with { Description = "The step at which the product enters the chain." },
        new("ProductKey", ColumnType.Key, "The product."),
        new("Name", ColumnType.Text, "Its name.", IsNullable: true),
    ]);

    public override string Name => "selection";

    public override int Position => 140;

    public override string Question => "Which products, offered together, fill the most order value completely?";

    public override IReadOnlyList<AnalysisOption> Options => [AnalysisOption.TimeLimit, MaxProducts];

    public override Table Summary { get; } = new("SelectionSummary", "The set chosen for max-products, or else the end of the chain.",
    [
        new("OrderCount", ColumnType.Whole, "How many orders have a positive total."),
        new("TotalValue", ColumnType.Quantity, "Their value."),
        ProductCount,
        CoveredValue,
        CoveredShare,
        new("UpperBound", ColumnType.Quantity, "No set within max-products covers more than this."),
    ]);

    public override IReadOnlyList<Table> Tables => [SelectionStep, SelectedProduct];

    public override IReadOnlyDictionary<string, string> Example => new Dictionary<string, string>();

    public override Computation Load(NetworkReader reader, OptionValues options)
    {
        var orders = NamedOrderBook.Read(reader);
        return (host, result) =>
        {
            if (orders.LeftOut > 0)
                result.Warnings.Add($"Left out {Phrase.Count(orders.LeftOut, "order")} whose total is not positive.");
            List<SelectionStep> chain;
            try
            {
                chain = SelectionChain.Find(orders.Book, host);
            }
            catch (OverflowException)
            {
                throw reader.Error(ErrorCode.TooLargeToBeExact, "the order values and product weights have too many digits to be compared exactly. Round them, or use a larger unit.");
            }

            long total = chain.Count == 0 ? 0 : chain[chain.Count - 1].Value;
            ProductChoice? choice = options.Amount(MaxProducts) is { } limit ? LimitedSelection.Choose(orders.Book, chain, limit, host) : null;
            AddChain(result, orders, chain, choice, total);
            long covered = choice?.Value ?? total, bound = choice?.UpperBound ?? total;
            result.IsProven = covered == bound;
            result.Summary.Add(
            [
                orders.Book.OrderCount, Quantity.ToDecimal(total), result[SelectedProduct].Rows.Count, Quantity.ToDecimal(covered), Share(covered, total), Quantity.ToDecimal(bound),
            ]);
        };
    }

    public override string Describe(AnalysisResult result)
    {
        ResultTable steps = result[SelectionStep];
        if (steps.Rows.Count == 0)
            return "No order has a positive total, so there is nothing to select.";
        int last = steps.Rows.Count - 1, notable = 0;
        while ((double)steps[notable, "CoveredShare"]! < NotableShare)
            notable++;
        string Finding(ResultTable table, int row) => $"{Prose.Number(table[row, "ProductCount"])} of the {Prose.Number(steps[last, "ProductCount"])} products "
            + $"fill orders worth {Prose.Percent((double)table[row, "CoveredShare"]!)} of the total.";
        return Equals(result.Summary[0, "ProductCount"], steps[last, "ProductCount"]) ? "The best " + Finding(steps, notable) : "The chosen " + Finding(result.Summary, 0);
    }

    private static double Share(long value, long total) => total == 0 ? 0 : StoredValue.Tidy((double)value / total);

    private static void AddChain(AnalysisResult result, NamedOrderBook orders, List<SelectionStep> chain, ProductChoice? choice, long total)
    {
        bool[] isListed = Filled.With(choice is null, orders.Keys.Length);
        foreach (int product in choice?.Products ?? [])
            isListed[product] = true;
        SelectionStep before = new([], 0, 0);
        for (int i = 0, count = 0; i < chain.Count; before = chain[i++])
        {
            SelectionStep step = chain[i];
            double? lambda = step.Weight == before.Weight ? null : StoredValue.Tidy((double)(step.Value - before.Value) / (step.Weight - before.Weight));
            result[SelectionStep].Add([i + 1, lambda, count += step.Products.Count, Quantity.ToDecimal(step.Weight), Quantity.ToDecimal(step.Value), Share(step.Value, total)]);
            foreach (int product in step.Products)
            {
                if (isListed[product])
                    result[SelectedProduct].Add([i + 1, orders.Keys[product], orders.Names[product]]);
            }
        }
    }
}
