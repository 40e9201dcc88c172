using Billing.Invoicing.Receivables.Debts;

namespace Billing.Invoicing.Receivables.Payments;

/// <summary>
/// The payments of the supplies that one transaction has locked, with what it has done to them. A payment that is keyed
/// by hand and the same money from the bank are twins, in whichever order they come: only the first counts.
/// </summary>
internal sealed class PaymentLedger
{
    private const int MostDaysBetweenTwins = 10;

    private readonly ReceivablesLedger _ledger;
    private readonly Dictionary<string, PaymentRecord> _payments = [];
    private readonly Dictionary<SupplyId, List<string>> _idsBySupply = [];
    private readonly Dictionary<string, List<object>> _steps = [];

    public PaymentLedger(ReceivablesLedger ledger, IEnumerable<PaymentRecord> stored)
    {
        _ledger = ledger;
        foreach (var payment in stored)
        {
            Keep(payment);
        }
    }

    /// <summary>Those that are new or have changed, each with what it adds to its history.</summary>
    public IEnumerable<(PaymentRecord Payment, List<object> Steps)> Changed =>
        _steps.Select(changed => (_payments[changed.Key], changed.Value));

    public PaymentRecord this[string id] => _payments[id];

    public PaymentRecord? Find(string id) => _payments.GetValueOrDefault(id);

    public List<PaymentRecord> FindAll(SupplyId supply) =>
        _idsBySupply.GetValueOrDefault(supply, []).ConvertAll(id => _payments[id]);

    /// <summary>
    /// Pays the supply, beginning with the debt that is named, unless that money has paid it already.
    /// </summary>
    public PaymentRecord Take(PaymentRecord payment, SupplyId supply, string? namedDebtId)
    {
        var named = payment with { Supply = supply, NamedDebt = namedDebtId };
        if (FindTwin(named) is not { } twin)
        {
            return Record(_ledger.Pay(named, supply, namedDebtId));
        }

        Record(twin with { Twin = named.Id });
        return Record(named with { Status = PaymentStatus.Merged, Twin = twin.Id });
    }

    /// <summary>
    /// The payment of the other origin that is the same money: the nearest in time, if several could be.
    /// </summary>
    public PaymentRecord? FindTwin(PaymentRecord payment) =>
        FindAll(payment.MatchedSupply())
            .Where(other => other is { Status: PaymentStatus.Matched, Twin: null } && other.IsKeyed != payment.IsKeyed)
            .Where(other => other.Amount == payment.Amount && payment.On.DaysFrom(other.On) <= MostDaysBetweenTwins)
            .Where(other => !IsForAnotherOpenBill(payment, other))
            .OrderByDescending(other => other.NamedDebt == payment.NamedDebt)
            .ThenBy(other => payment.On.DaysFrom(other.On))
            .ThenBy(other => other.Id, StringComparer.Ordinal)
            .FirstOrDefault();

    /// <summary>Takes these records back. A twin that is not among them joins another, or counts by itself.</summary>
    public void Withdraw(IEnumerable<string> ids, LocalDate on, string reason)
    {
        List<PaymentRecord> withdrawn = [.. ids.Select(id => _payments[id]).Where(payment => payment.Stands)];

        // Those that do not count go first, so that none is paid only to be reversed.
        foreach (var payment in withdrawn.OrderByDescending(payment => payment.Status == PaymentStatus.Merged))
        {
            Withdraw(_payments[payment.Id], on, reason);
        }

        foreach (var twin in withdrawn.Select(payment => payment.Twin).OfType<string>())
        {
            CountOnce(_payments[twin]);
        }

        foreach (var supply in withdrawn.Select(payment => payment.MatchedSupply()).Distinct())
        {
            new CreditClearing(_ledger[supply], _ledger.Refunds, _ledger.Today).TakeBackSetOffs();
            new NamedBills(_ledger[supply], FindAll(supply), _ledger.Today).KeepPaid();
        }
    }

    /// <summary>The payment stands as it is, on the source and the movement that this draft of it has.</summary>
    public void Reattribute(PaymentRecord draft)
    {
        if (_payments[draft.Id].Movement != draft.Movement)
        {
            Record(_payments[draft.Id] with { Source = draft.Source, Movement = draft.Movement });
        }
    }

    /// <summary>Twins are two payments after all, so both count.</summary>
    public void Part(PaymentRecord payment, string reason)
    {
        foreach (var twin in new[] { payment, _payments[payment.Twin ?? ""] })
        {
            Record(StandAlone(twin) with { PartedFrom = twin.Twin, Note = reason });
        }
    }

    private void Withdraw(PaymentRecord payment, LocalDate on, string reason)
    {
        if (!payment.Stands)
        {
            return;
        }

        var alone = payment with { Twin = null };
        var neverCounted = alone with { Status = PaymentStatus.Dismissed, Note = reason };
        Record(payment.Status == PaymentStatus.Merged ? neverCounted : _ledger.Reverse(alone, on, reason));
        if (payment.Twin is not { } twinId)
        {
            return;
        }

        var twin = _payments[twinId] with { Twin = null };
        if (twin.Status == PaymentStatus.Merged)
        {
            Take(twin, twin.MatchedSupply(), twin.NamedDebt);
        }
        else
        {
            Record(twin);
        }
    }

    /// <summary>
    /// A payment that has lost its twin may have kept out another, which counts too. Both are in the books, so the one
    /// that was keyed is reversed.
    /// </summary>
    private void CountOnce(PaymentRecord payment)
    {
        if (payment is not { Status: PaymentStatus.Matched, Twin: null, PartedFrom: null })
        {
            return;
        }

        if (FindTwin(payment) is { PartedFrom: null } other && other.NamedDebt == payment.NamedDebt)
        {
            var keyed = payment.IsKeyed ? payment : other;
            Record(_ledger.Reverse(keyed, _ledger.Today, "the bank has shown the same money"));
        }
    }

    private PaymentRecord StandAlone(PaymentRecord payment)
    {
        var alone = payment with { Twin = null };
        return payment.Status == PaymentStatus.Merged
            ? _ledger.Pay(alone, alone.MatchedSupply(), alone.NamedDebt)
            : alone;
    }

    /// <summary>
    /// Equal instalments may well be paid within days of each other, each under its own bill's number.
    /// </summary>
    private bool IsForAnotherOpenBill(PaymentRecord payment, PaymentRecord other)
    {
        if (payment.NamedDebt is not { } named || (other.NamedDebt ?? other.EnteredFor) is null)
        {
            return false;
        }

        return other.NamedDebt != named
            && _ledger[payment.MatchedSupply()].Find(named) is { } debt
            && debt.Open >= payment.Amount
            && !HasPaidInto(debt, other);
    }

    private static bool HasPaidInto(Debt debt, PaymentRecord payment) =>
        debt.Receipts.Any(receipt => receipt.Payment == payment.Id);

    private PaymentRecord Record(PaymentRecord payment)
    {
        var isJustKeyed = payment.IsKeyed && !_payments.ContainsKey(payment.Id);
        var step = new PaymentStep(payment.Status, _ledger.Today, isJustKeyed ? "entered by hand" : payment.Note);
        _steps[payment.Id] = [.. _steps.GetValueOrDefault(payment.Id, []), step];
        Keep(payment);
        return payment;
    }

    private void Keep(PaymentRecord payment)
    {
        if (!_payments.ContainsKey(payment.Id))
        {
            var supply = payment.MatchedSupply();
            _idsBySupply.TryAdd(supply, []);
            _idsBySupply[supply].Add(payment.Id);
        }

        _payments[payment.Id] = payment;
    }
}
