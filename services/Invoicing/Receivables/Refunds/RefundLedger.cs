namespace Billing.Invoicing.Receivables.Refunds;

/// <summary>The refunds of the supplies that one transaction has locked, with what it has done to them.</summary>
internal sealed class RefundLedger
{
    private readonly Dictionary<string, Refund> _refunds = [];
    private readonly Dictionary<string, List<object>> _events = [];
    private readonly HashSet<string> _storedIds = [];
    private readonly List<Refund> _withdrawn = [];
    private readonly List<Refund> _moved = [];

    public IEnumerable<Refund> NewlyOwed => _refunds.Values.Where(refund => !_storedIds.Contains(refund.Id));

    /// <summary>Stored refunds that are no longer owed.</summary>
    public IReadOnlyList<Refund> Withdrawn => _withdrawn;

    /// <summary>Those that are new or have changed, each with what it adds to its history.</summary>
    public IEnumerable<(Refund Refund, List<object> Events)> Changed =>
        _events.Select(changed => (_refunds[changed.Key], changed.Value));

    /// <summary>Each refund as it stood just after it was paid, or its payment was taken back, in that order.</summary>
    public IReadOnlyList<Refund> Moved => _moved;

    public Refund this[string id] => _refunds[id];

    public void AddStored(IEnumerable<Refund> refunds)
    {
        foreach (var refund in refunds.Where(refund => _storedIds.Add(refund.Id)))
        {
            _refunds[refund.Id] = refund;
        }
    }

    public Refund? Find(string id) => _refunds.GetValueOrDefault(id);

    /// <summary>A supply's refunds, paid or not, oldest first.</summary>
    public List<Refund> FindAll(string supply) =>
        [
            .. _refunds
                .Values.Where(refund => refund.SupplyKey == supply)
                .OrderBy(refund => refund.Since)
                .ThenBy(refund => refund.Id, StringComparer.Ordinal),
        ];

    public void Owe(Refund refund)
    {
        _refunds[refund.Id] = refund;
        Record(refund.Id, new RefundOwed(refund.Bill, refund.Amount));
    }

    public void Pay(string id, RefundPaid payment) => _moved.Add(Record(id, payment));

    public void Link(string id, string? movementId) => Record(id, new RefundLinked(movementId));

    /// <summary>Takes its payment back, so that it is owed again.</summary>
    /// <param name="iban">The customer's today.</param>
    public void Reverse(string id, LocalDate on, string reason, string? iban)
    {
        var refund = _refunds[id];
        var paidOn = refund.RequiredPayment.On;
        _moved.Add(Record(id, new RefundReversed(LocalDate.Max(on, paidOn), paidOn, refund.Amount, reason, iban)));
    }

    public void Lower(Refund refund, decimal by)
    {
        if (by == refund.Amount)
        {
            Withdraw(refund.Id);
        }
        else
        {
            Record(refund.Id, new RefundOwed(refund.Bill, refund.Amount - by));
        }
    }

    /// <summary>Stops owing a refund, if there is one and it is neither paid nor with the bank.</summary>
    /// <returns>The amount that is no longer owed.</returns>
    public decimal Withdraw(string id)
    {
        if (Find(id) is not { IsFree: true } refund)
        {
            return 0;
        }

        if (refund.HasHistory)
        {
            Record(id, new RefundOwed(refund.Bill, Amount: 0));
            return refund.Amount;
        }

        _refunds.Remove(id);
        _events.Remove(id);
        if (_storedIds.Contains(id))
        {
            _withdrawn.Add(refund);
        }

        return refund.Amount;
    }

    public Refund Record(string id, IRefundEvent happened)
    {
        _refunds[id] = _refunds[id].Apply(happened);
        _events[id] = [.. _events.GetValueOrDefault(id, []), happened];
        return _refunds[id];
    }
}
