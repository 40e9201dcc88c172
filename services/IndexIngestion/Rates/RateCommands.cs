using Billing.Inputs;
using Billing.Platform.Storage;
using Billing.Pricing.Rates;
using Billing.ServiceDefaults.Files;
using Marten;

namespace Billing.IndexIngestion.Rates;

/// <param name="Changes">Against the rates in force now or, once confirmed, against those in force then.</param>
/// <param name="Far">The changes that look like a slip of unit.</param>
internal sealed record Proposal(
    string Id,
    string FileName,
    ProposalStatus Status,
    LocalDate ReceivedOn,
    LocalDate? ConfirmedOn,
    IReadOnlyList<RateChange> Changes,
    IReadOnlyList<Row<Component>> Components,
    IReadOnlyList<RateChange> Far
)
{
    public static Proposal From(RateImport import, IReadOnlyList<RateImport> all, RateSettings settings)
    {
        var book = RateImport.BuildRateBook(
            all.Where(other => import.Confirmed is null || other.Confirmed?.Sequence < import.Confirmed.Sequence)
        );
        var changes = book.Of(import.Received.Rates);
        return new Proposal(
            import.Id,
            import.Received.FileName,
            import.Status,
            import.Received.On,
            import.Confirmed?.On,
            changes,
            book.Of(import.Received.Components),
            changes.FindAll(change => change.IsFar(settings.SlipFactor))
        );
    }
}

internal static class RateCommands
{
    /// <summary>Every import, under one lock: their order decides which rate wins.</summary>
    public static async Task<IReadOnlyList<RateImport>> LockAll(UnitOfWork work)
    {
        await work.Lock("rates");
        return await work.Session.Query<RateImport>().ToListAsync();
    }

    public static async Task<List<string>> Propose(
        UnitOfWork work,
        FileRecord file,
        RatesContent content,
        LocalDate today,
        RateSettings settings
    )
    {
        var all = await LockAll(work);
        if (all.Any(each => each.Id == file.Id) || content.Rows == 0)
        {
            return [];
        }

        var import = new RateImport(file.Id, new RatesReceived(file.Name, today, content.Rates, content.Components));
        work.Append(import, [import.Received]);

        // What ships with a new installation needs no confirming. What ships with a later release does, as it may
        // replace the operator's own.
        if (
            file.Shipped
            && !all.Any(each =>
                each.Confirmed is not null
                && (content.Rates.Count > 0 ? each.Received.Rates.Count : each.Received.Components.Count) > 0
            )
        )
        {
            Confirm(work, import, all, today);
            return [];
        }

        work.Publish(new RatesProposed(file.Id, content.Rates, content.Components));
        var proposal = Proposal.From(import, all, settings);
        return
        [
            $"{proposal.Changes.Count + proposal.Components.Count} changes wait to be confirmed at /api/rates/proposals/{file.Id}",
            .. proposal.Far.Take(20).Select(Describe),
        ];
    }

    public static RateImport Confirm(UnitOfWork work, RateImport import, IReadOnlyList<RateImport> all, LocalDate today)
    {
        var confirmed = import with
        {
            Confirmed = new RatesConfirmed(all.Count(each => each.Confirmed is not null) + 1, today),
        };
        work.Append(confirmed, [confirmed.Confirmed]);
        work.Publish(confirmed.ToPublication());
        return confirmed;
    }

    public static string Describe(RateChange far) =>
        $"line {far.Line}: {far.Component} ({far.Quota.Word()}) of {far.Class} is {far.After.Plain()}, "
        + (far.Nearest is { } near ? $"far from the last value, {near.Plain()}" : "which is no fraction")
        + ": check its unit";
}
