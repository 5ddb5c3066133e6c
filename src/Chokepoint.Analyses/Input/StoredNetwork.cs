using System.Globalization;
using Chokepoint.Analyses.Storage;
using Chokepoint.Analyses.Text;

namespace Chokepoint.Analyses.Input;

/// <summary>A row of flow.Network.</summary>
public sealed record StoredNetwork(long Id, string Name)
{
    public static StoredNetwork? TryFind(Session session, string name)
    {
        // The second query covers collations that tell cases apart.
        List<StoredNetwork> exact = Query(session, " WHERE Name = @p0", name);
        return exact.Count > 0 ? exact[0] : Query(session, "").Find(network => network.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    public static StoredNetwork Find(Session session, string name)
    {
        if (TryFind(session, name) is { } found)
            return found;
        var names = new List<string>();
        foreach (StoredNetwork network in Query(session, ""))
            names.Add(network.Name);
        string remedy = names.Count == 0 ? " There are none yet: import one first." : Spelling.Suggest(name, names);
        throw new InputException(ErrorCode.UnknownNetwork, $"There is no network {Phrase.Quoted(name)}.{remedy}");
    }

    private static List<StoredNetwork> Query(Session session, string filter, params object?[] arguments)
    {
        var networks = new List<StoredNetwork>();
        foreach (object?[] row in session.Rows($"SELECT NetworkId, Name FROM flow.Network{filter} ORDER BY NetworkId", arguments))
            networks.Add(new StoredNetwork(Convert.ToInt64(row[0], CultureInfo.InvariantCulture), (string)row[1]!));
        return networks;
    }
}
