using Billing.Platform.Messaging;

namespace Billing.Platform.DryRuns;

/// <summary>
/// Bounds a dry run's time, locks and memory: it follows the first PODs through all the services, and counts the rest.
/// </summary>
/// <param name="followed">Those that the services before this one have taken up.</param>
internal sealed class DryRunCoverage(IEnumerable<string> followed)
{
    public const int MostPods = 500;

    public HashSet<string> Followed { get; } = [.. followed];

    public HashSet<string> NotFollowed { get; } = [];

    /// <param name="key">A supply's id, or a POD. The supplies of one POD are followed together.</param>
    public bool TryFollow(string key)
    {
        var pod = ToPod(key);
        if (Followed.Count < MostPods && !NotFollowed.Contains(pod))
        {
            Followed.Add(pod);
        }

        PassOver(key);
        return Followed.Contains(pod);
    }

    /// <summary>Counts the key's POD, unless it is followed already.</summary>
    public void PassOver(string key)
    {
        var pod = ToPod(key);
        if (!Followed.Contains(pod))
        {
            NotFollowed.Add(pod);
        }
    }

    /// <returns>The message with only what is about the followed PODs, or null if nothing is left of it.</returns>
    public object? KeepFollowed(object message)
    {
        // Proposed rates change no amount, and would set off a trial of their own on the whole portfolio.
        if (message is RatesProposed)
        {
            return null;
        }

        if (MessageParts.From(message) is not { } parts)
        {
            return message;
        }

        var keys = parts.Keys.Where(TryFollow).ToList();
        return keys.Count == 0 ? null : parts.Only(keys);
    }

    private static string ToPod(string key) => SupplyId.TryParse(key, null, out var id) ? id.Pod.ToString() : key;
}
