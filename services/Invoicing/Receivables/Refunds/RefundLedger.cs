namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>The refunds that one transaction has loaded, with those that it has come to owe or has withdrawn.</summary>
internal sealed class RefundLedger
{
    private readonly Dictionary<string, Refund> _stored = [];
    private readonly Dictionary<string, Refund> _newlyOwed = [];
    private readonly List<Refund> _withdrawn = [];

    public IEnumerable<Refund> NewlyOwed => _newlyOwed.Values;

    /// <summary>Stored refunds that are no longer owed.</summary>
    public IReadOnlyList<Refund> Withdrawn => _withdrawn;

    public void AddStored(IEnumerable<Refund> refunds)
    {
        foreach (var refund in refunds)
        {
            _stored[refund.Id] = refund;
        }
    }

    public void Owe(Refund refund) => _newlyOwed[refund.Id] = refund;

    /// <returns>The stored refund, unless there is none or it has been paid.</returns>
    public Refund? FindUnpaid(string id) => _stored.GetValueOrDefault(id) is { Paid: false } refund ? refund : null;

    public List<Refund> ListUnpaid(SupplyId supply) =>
        [.. _stored.Values.Concat(NewlyOwed).Where(refund => refund.Supply == supply && !refund.Paid)];

    /// <returns>The refund, now paid.</returns>
    public Refund Pay(Refund refund, RefundPaid payment)
    {
        var paid = refund.Pay(payment);
        _stored[paid.Id] = paid;
        return paid;
    }

    /// <summary>Stops owing a refund, if there is one and it has not been paid yet.</summary>
    /// <returns>The amount that is no longer owed.</returns>
    public decimal Withdraw(string id)
    {
        if (_newlyOwed.Remove(id, out var newlyOwed))
        {
            return newlyOwed.Amount;
        }

        if (FindUnpaid(id) is not { } stored)
        {
            return 0;
        }

        _stored.Remove(id);
        _withdrawn.Add(stored);
        return stored.Amount;
    }
}
