using Billing.Inputs;
using Billing.Supplies.FirstDays;
using Billing.Supplies.Handovers;
using Billing.Supplies.Offers;
using Billing.Supplies.SupplyContracts;

namespace Billing.Supplies.Corrections;

/// <summary>Decides whether an entry of a contract's history may be taken back.</summary>
internal sealed class TakeBackRules(ContractHistory history)
{
    private readonly SupplyContract _contract = history.Replay();

    /// <summary>Whether it is of a kind to take back. What the contract would then be may still forbid it.</summary>
    public bool IsOpen(int entry) => history.Stands(entry) && FindObstacle(entry) is null;

    /// <param name="atPod">Every contract of the POD, this one too.</param>
    public Decision Decide(EntryTakenBack takeBack, IReadOnlyList<SupplyContract> atPod, OfferCatalogue offers)
    {
        var entry = takeBack.Entry;
        if (entry < 1 || entry > history.Count)
        {
            return Decision.Refused($"the history has no entry {entry}");
        }

        if (!history.Stands(entry))
        {
            return Decision.Nothing;
        }

        var wrongReason = SupplyOrders.Text("reason", takeBack.Reason);
        if (FindObstacle(entry) is { } obstacle)
        {
            return Decision.FromChecks([obstacle, wrongReason]);
        }

        var after = history.With([takeBack]).Replay();
        var overlaps = Amendments.FindOverlaps(after.Days, atPod.Where(other => other.Id != after.Id));
        var newGaps = FindGaps(after, takeBack.On, offers).Except(FindGaps(_contract, takeBack.On, offers));
        return Decision.FromChecks([wrongReason, .. overlaps, .. newGaps], takeBack);
    }

    private string? FindObstacle(int entry)
    {
        if (entry < _contract.SignedAt)
        {
            return $"entry {entry} is of an earlier signing, which was withdrawn";
        }

        var action = history.Entries.First(earlier => history.PartsOf(earlier).Contains(entry));
        if (action != entry)
        {
            return $"entry {entry} is part of entry {action}: take that one back";
        }

        if (_contract.Withdrawn && history[entry] is not (SupplyWithdrawn or SupplyVoided))
        {
            return _contract.WhyNotInForce;
        }

        return CheckKind(entry);
    }

    private string? CheckKind(int entry) =>
        history[entry] switch
        {
            SupplyStarted => "a signing is not taken back: correct its offer or its first day, or void the supply",
            FirstDayCorrected => "a corrected first day is not taken back: correct it again",
            TermsChanged changed when !_contract.IsOffices(changed) =>
                "the SII's files are not taken back: enter a change of terms from the same day",
            EntryTakenBack takeBack when !CanBePutBack(takeBack.Entry) =>
                $"entry {takeBack.Entry} cannot be put back: enter it again",
            SupplyEnded or SupplyWithdrawn or SupplyVoided or TermsChanged or HourlyDeclined or CustomerChanged => null,
            AddressCorrected or MailForwarded or OpeningReadingTaken => null,
            NoticeGiven or ItemAdded or Waived or OfferCorrected or EntryTakenBack => null,
            _ => $"entry {entry} cannot be taken back",
        };

    /// <summary>Not if it starts or stops a whole supply, which has checks of its own.</summary>
    private bool CanBePutBack(int entry) =>
        history[entry] is not (SupplyWithdrawn or SupplyVoided) && history.FindHandoverWith(entry) is null;

    /// <summary>What the terms need and the contract lacks, as when a later entry rested on this one.</summary>
    private static IEnumerable<string> FindGaps(SupplyContract contract, LocalDate today, OfferCatalogue offers)
    {
        var supply = contract.ToSupply();
        var holder = contract.Holder;
        var termsAhead = supply.Terms.Where(terms => terms.From > today).Append(supply.TermsOn(today)).ToList();
        if (holder.Iban is null && termsAhead.Exists(terms => terms.Payment == Payment.DirectDebit))
        {
            yield return "the supply would pay by direct-debit with no iban: change the payment first";
        }

        if (holder.Email is null && termsAhead.Exists(terms => terms.Delivery == Delivery.Email))
        {
            yield return "the supply would have delivery by email with no email: change the delivery first";
        }

        foreach (var cause in OfferCorrection.FindUnpricedTerms(supply, offers))
        {
            yield return cause;
        }
    }
}
