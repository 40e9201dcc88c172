using Billing.Invoicing.Accounts;
using Billing.Invoicing.Bills;
using Billing.Pricing;
using Billing.Pricing.Offers;

namespace Billing.Invoicing.Issuing.Items;

/// <summary>
/// A deposit goes on the first bill on which it is owed. It comes back, with legal interest, on the closing bill or
/// once it is no longer owed.
/// </summary>
internal static class Deposits
{
    /// <summary>The quote that a deposit of some months' cost needs, if this bill is to charge one.</summary>
    public static OpeningQuote? QuoteFor(
        DraftBill draft,
        LocalDate runDay,
        IReadOnlyDictionary<OfferRef, Offer> offers
    ) =>
        ToCharge(draft, runDay, offers) is { Months: not null }
            ? new OpeningQuote(runDay, draft.Account.Supply!.TermsOn(runDay))
            : null;

    /// <summary>Only a closing bill waits for what a deposit lacks. Any other leaves it to the next.</summary>
    public static (IReadOnlyList<BillItem> Items, IReadOnlyList<string> WaitsFor) ItemsFor(
        DraftBill draft,
        IssuingBatch till
    )
    {
        var (account, terms) = (draft.Account, draft.Account.Supply!.TermsOn(till.Today));
        if (account.Deposit is not { } held)
        {
            return (
                ToCharge(draft, till.Today, till.Offers) is { } rule
                && Charge(rule, terms, account) is { Amount: > 0 } item
                    ? [item]
                    : [],
                []
            );
        }

        if (
            draft.Kind != BillKind.Closing
            && !IsWaived(account)
            && till.Offers[terms.Offer].Deposit?.IsOwedOn(terms) != false
        )
        {
            return ([], []);
        }

        var (items, waitsFor) = Return(held, terms, account, till);
        return (items, draft.Kind == BillKind.Closing ? waitsFor : []);
    }

    private static bool IsWaived(Account account) =>
        account.Takeover?.Deposit == 0 || account.Waivers.Contains(new Waiver(OneOffKind.Deposit));

    private static Deposit? ToCharge(DraftBill draft, LocalDate day, IReadOnlyDictionary<OfferRef, Offer> offers) =>
        draft.Account is { Deposit: null, Supply: { } supply } account
        && !(supply.End < day)
        && !IsWaived(account)
        && offers[supply.TermsOn(day).Offer].Deposit is { } rule
        && rule.IsOwedOn(supply.TermsOn(day))
            ? rule
            : null;

    private static BillItem? Charge(Deposit rule, Terms terms, Account account)
    {
        var offer = Sources.Offer(terms.Offer);
        Input[]? factors =
            rule.Months is not { } months
                ?
                [
                    new("kw", terms.Kw, InputKind.Contract, Sources.Contract(account.Supply!)),
                    new(
                        "per_kw",
                        (terms.Bonus == SocialBonus.None ? null : rule.PerKwWithBonus) ?? rule.PerKw!.Value,
                        InputKind.Contract,
                        offer
                    ),
                ]
            : account.Outlook?.Opening is { } quote
                ?
                [
                    new("months", months, InputKind.Contract, offer),
                    new("quoted_month", quote.Gross, InputKind.Amount, Sources.Contract(account.Supply!)),
                ]
            : null;
        return factors is [var a, var b]
            ? new BillItem(
                "deposit",
                OneOffKind.Deposit,
                "security deposit",
                Round.Cents(a.Value * b.Value),
                null,
                $"{a.Name} * {b.Name}",
                factors
            )
            : null;
    }

    /// <summary>Simple interest, for each day before the bill's own, at that day's rate over 365.</summary>
    private static (IReadOnlyList<BillItem> Items, IReadOnlyList<string> WaitsFor) Return(
        HeldDeposit held,
        Terms terms,
        Account account,
        IssuingBatch till
    )
    {
        var spans =
            held.Since < till.Today
                ? till.Rates.Find(
                    "LEGAL_INTEREST",
                    Quota.Ratio,
                    terms,
                    new DayRange(held.Since, till.Today.PlusDays(-1))
                )
                : [];
        if (spans.Any(span => span.Rate is null))
        {
            return (
                [],
                [
                    .. spans
                        .Where(span => span.Rate is null)
                        .Select(span => $"the rate LEGAL_INTEREST (ratio) for {span.Days}"),
                ]
            );
        }

        var deposit = new Input("deposit", held.Amount, InputKind.Amount, $"bills?pod={account.Supply!.Id.Pod}");
        var interest = new BillItem(
            "deposit-interest",
            OneOffKind.DepositInterest,
            $"legal interest on the deposit since {held.Since.Iso()}",
            -Round.Cents(held.Amount * spans.Sum(span => span.Rate!.Value.Value * span.Days.Count) / 365),
            null,
            $"-deposit * ({string.Join(" + ", spans.Select((span, n) => $"LEGAL_INTEREST_{n + 1} * {span.Days.Count}"))}) / 365",
            [
                deposit,
                .. spans.Select(
                    (span, n) =>
                        new Input($"LEGAL_INTEREST_{n + 1}", span.Rate!.Value.Value, InputKind.Rate, span.Rate.Source)
                ),
            ]
        );
        var back = new BillItem(
            "deposit",
            OneOffKind.DepositReturn,
            "return of the security deposit",
            -Round.Cents(held.Amount),
            null,
            "-deposit",
            [deposit]
        );
        return (interest.Amount == 0 ? [back] : [back, interest], []);
    }
}
